package notation

import (
	"regexp"
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
)

// framedCells cuts a framed row in which a blank is only space. The frame may
// enclose each cell, or each box.
func framedCells(text string, number int) ([]token, bool) {
	if !strings.ContainsAny(text, "|"+string(plain.HeavyBar)) {
		return nil, false
	}
	if trimmed := strings.TrimSpace(text); !strings.Contains(trimmed, " ") && strings.Count(trimmed, "|") >= 8 {
		fields := splitFields(text, number, "|") // "5|3|||7", like CSV
		hasEmpty := slices.ContainsFunc(fields, isEmpty) && !strings.ContainsAny(text, blanks)
		return fields, hasEmpty && (squareRoot(len(fields)) > 0 || slices.ContainsFunc(fields[1:len(fields)-1], isEmpty))
	}
	panes := splitPanes(text, number)
	if len(panes) < 2 {
		return openFramedCells(text, number)
	}
	if cells, ok := cellPerPane(panes); ok {
		return cells, true
	}
	if strings.ContainsAny(text, blanks+"0") {
		return nil, false
	}
	return boxPerPane(panes)
}

// openRow matches "5 3   |   7   |", a 9x9 row with no bar at either end.
var openRow = regexp.MustCompile(`^ *([1-9 ] [1-9 ] [1-9 ]) \| ([1-9 ] [1-9 ] [1-9 ]) \| ([1-9 ] [1-9 ] [1-9 ]) *$`)

func openFramedCells(text string, number int) ([]token, bool) {
	text += "      " // an editor may have trimmed the last box
	boxes := openRow.FindStringSubmatchIndex(text)
	if boxes == nil {
		return nil, false
	}
	cells := make([]token, classic.Side())
	for i := range cells {
		at := boxes[2+i/3*2] + i%3*2
		cells[i] = token{text: strings.TrimSpace(text[at : at+1]), position: position{number, at + 1}}
		if i > 0 && i%3 == 0 {
			cells[i].bar = barWeight('|')
		}
	}
	return cells, true
}

var paneBreaks = newCharSet("|" + string(plain.HeavyBar))

// splitPanes returns what lies between the bars of a row that has one at each
// end.
func splitPanes(text string, number int) []token {
	text = strings.TrimRight(text, " ")
	panes := splitWords(text, number, paneBreaks)
	if len(panes) > 0 && panes[0].bar == 0 && strings.TrimSpace(panes[0].text) == "" {
		panes = panes[1:] // the indent
	}
	if len(panes) == 0 || panes[0].bar == 0 || strings.TrimRightFunc(text, paneBreaks.has) == text {
		return nil
	}
	return panes
}

func cellPerPane(panes []token) ([]token, bool) {
	longest := 1
	if len(panes) > 9 {
		longest = 2
	}
	cells := slices.Clone(panes)
	for i, pane := range panes {
		cells[i].text = unmarked(strings.TrimSpace(pane.text))
		cells[i].column += max(0, strings.IndexFunc(pane.text, func(r rune) bool { return r != ' ' }))
	}
	slips := count(cells, func(cell token) bool { return cell.length() > longest })
	return cells, len(cells) >= 4 && slips == 0 || len(cells) >= 9 && slips == 1
}

// boxPerPane reads "| 5 3   |   7   |       |" and "|53 | 7 |   |".
func boxPerPane(panes []token) ([]token, bool) {
	width := panes[0].length()
	padded := width%2 == 1 && width >= 5 && width/2 <= len(panes)+1
	if !padded && (width != 3 || len(panes) != 3) {
		return nil, false
	}
	var cells []token
	for _, pane := range panes {
		chars := splitChars(pane)
		if len(chars) != width {
			return nil, false
		}
		for i, char := range chars {
			char.text = strings.TrimSpace(char.text)
			if padded && i == 1 {
				char.bar = pane.bar
			}
			if !padded || i%2 == 1 {
				cells = append(cells, char)
			} else if char.text != "" {
				return nil, false
			}
		}
	}
	return cells, true
}
