package freetext

import (
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lazy"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
)

// framedCells cuts a framed row in which a blank is only space. The frame may
// enclose each cell, or each box. A pane is what lies between two bars.
func framedCells(text string, number int) ([]cell.Token, bool) {
	if !strings.ContainsAny(text, paneBars) {
		return nil, false
	}
	if trimmed := strings.TrimSpace(text); !strings.Contains(trimmed, " ") && strings.Count(trimmed, "|") >= cell.ClassicSide-1 {
		fields := cell.Fields(text, number, "|") // "5|3|||7", like CSV
		hasEmpty := slices.ContainsFunc(fields, cell.Token.IsEmpty) && !strings.ContainsAny(text, cell.Blanks)
		return fields, hasEmpty && (cell.SideOf(len(fields)) > 0 || slices.ContainsFunc(fields[1:len(fields)-1], cell.Token.IsEmpty))
	}
	panes := splitPanes(text, number)
	if len(panes) < 2 {
		return openFramedCells(text, number)
	}
	if cells, ok := cellPerPane(panes); ok {
		return cells, true
	}
	if strings.ContainsAny(text, cell.Blanks+"0") {
		return nil, false
	}
	for _, layout := range boxLayouts {
		if cells, ok := layout.cut(panes); ok {
			return cells, true
		}
	}
	return nil, false
}

// openRow matches "5 3   |   7   |", a 9x9 row with no bar at either end.
var openRow = lazy.Regexp(`^ *([1-9 ] [1-9 ] [1-9 ]) \| ([1-9 ] [1-9 ] [1-9 ]) \| ([1-9 ] [1-9 ] [1-9 ]) *$`)

func openFramedCells(text string, number int) ([]cell.Token, bool) {
	text += "      " // an editor may have trimmed the last box
	boxes := openRow().FindStringSubmatchIndex(text)
	if boxes == nil {
		return nil, false
	}
	cells := make([]cell.Token, cell.ClassicSide)
	for i := range cells {
		at := boxes[2+i/3*2] + i%3*2
		cells[i] = cell.Token{Text: strings.TrimSpace(text[at : at+1]), Position: format.Position{Line: number, Column: at + 1}}
		if i > 0 && i%3 == 0 {
			cells[i].Bar = cell.BarWeight('|')
		}
	}
	return cells, true
}

const paneBars = "|" + string(plain.HeavyBar)

var paneBreaks = cell.NewCharSet(paneBars)

// splitPanes returns the panes of a row that has a bar at each end.
func splitPanes(text string, number int) []cell.Token {
	text = strings.TrimRight(text, " ")
	panes := cell.Words(text, number, paneBreaks)
	if len(panes) > 0 && panes[0].Bar == 0 && strings.TrimSpace(panes[0].Text) == "" {
		panes = panes[1:] // the indent
	}
	if len(panes) == 0 || panes[0].Bar == 0 || strings.TrimRightFunc(text, paneBreaks.Has) == text {
		return nil
	}
	return panes
}

// cellPerPane reads "| 5 | 3 |   |   | 7 |", as in a table of Markdown.
func cellPerPane(panes []cell.Token) ([]cell.Token, bool) {
	longest := 1
	if len(panes) > cell.ClassicSide {
		longest = 2
	}
	cells := slices.Clone(panes)
	for i, pane := range panes {
		pane.Column += max(0, strings.IndexFunc(pane.Text, func(r rune) bool { return r != ' ' }))
		pane.Text = strings.TrimSpace(strings.ReplaceAll(pane.Text, "&nbsp;", ""))
		cells[i] = unmarked(pane)
	}
	slips := cell.Count(cells, func(c cell.Token) bool { return c.Len() > longest })
	return cells, len(cells) >= 4 && slips == 0 || len(cells) >= cell.ClassicSide && slips == 1
}

// A boxLayout is a way to space the cells of a box within one pane.
type boxLayout struct {
	// margin is the number of spaces at each end, and pitch the distance from
	// one cell to the next.
	margin, pitch int
}

var boxLayouts = []boxLayout{
	{margin: 0, pitch: 1}, // |53 | 7 |   |
	{margin: 1, pitch: 2}, // | 5 3   |   7   |       |
	{margin: 1, pitch: 4}, // | 5   3     |     7     |           |
	{margin: 1, pitch: 3}, // | 5  3    |    7    |         |
}

// cut returns the cells of a row, and whether it has this layout.
func (l boxLayout) cut(panes []cell.Token) ([]cell.Token, bool) {
	width := panes[0].Len()
	span := width - 2*l.margin - 1 // from the first cell to the last
	perBox := span/l.pitch + 1
	// The usual layout may have oblong boxes. With the others, a row that has no
	// blank would too easily pass for a wider one.
	fits := perBox == len(panes) && perBox >= 3 && (l.pitch > 1 || perBox == 3) || l.pitch == 2 && perBox >= 2 && perBox <= len(panes)+1
	if !fits || span%l.pitch != 0 {
		return nil, false
	}
	var cells []cell.Token
	for _, pane := range panes {
		chars := cell.Chars(pane)
		if len(chars) != width {
			return nil, false
		}
		chars[l.margin].Bar = pane.Bar
		for i, char := range chars {
			char.Text = strings.TrimSpace(char.Text)
			if i >= l.margin && (i-l.margin)%l.pitch == 0 {
				cells = append(cells, char)
			} else if char.Text != "" {
				return nil, false
			}
		}
	}
	return cells, true
}
