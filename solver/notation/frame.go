package notation

import (
	"regexp"
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// framedCells cuts a framed row in which a blank is only space. The frame may
// enclose each cell, or each box.
func framedCells(text string, number int) ([]token, bool) {
	if !strings.ContainsAny(text, "|"+string(heavyBar)) {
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

var paneBreaks = newCharSet("|" + string(heavyBar))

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

// boxWidth returns the number of cells between the heaviest bars of a row, or 0
// unless they are evenly set. Without bars, wider spaces may serve.
func boxWidth(cells []token, bySpacing bool) int {
	if len(cells) < 2 {
		return 0
	}
	bySpacing = bySpacing && all(cells, func(cell token) bool { return cell.length() == 1 }) &&
		all(cells[1:], func(cell token) bool { return cell.bar == 0 })
	weights := make([]int, len(cells))
	for i := 1; i < len(cells); i++ {
		if weights[i] = cells[i].bar; bySpacing {
			weights[i] = cells[i].column - cells[i-1].column
		}
	}
	return period(weights)
}

// period returns the even distance between the heaviest of the dividers that
// precede each item, or 0. Dividers between all items draw no boxes.
func period(weights []int) int {
	heaviest := slices.Max(weights)
	distance := slices.Index(weights, heaviest)
	if distance < 2 || len(weights)%distance != 0 {
		return 0
	}
	for i := 1; i < len(weights); i++ {
		if (weights[i] == heaviest) != (i%distance == 0) {
			return 0
		}
	}
	return distance
}

// dividers returns a bit for each cell that has a bar before it, or that begins
// a group such as "53.".
func (l line) dividers() (bits uint64) {
	isGrouped := !l.spaced && !strings.Contains(l.text, "+")
	for i := 1; i < min(l.width(), board.MaxSide); i++ {
		if l.cells[i].bar > 0 || isGrouped && l.cells[i].column > l.cells[i-1].column+1 {
			bits |= 1 << i
		}
	}
	return bits
}

// checkBars returns an error for a row that is divided where most rows are not,
// since its cells may have slipped. One that only lacks a bar has not.
func checkBars(rows []gridRow) *Error {
	tally, usual := map[uint64]int{}, uint64(0)
	for _, r := range rows {
		bits := r.dividers()
		if tally[bits]++; 2*tally[bits] > len(rows) {
			usual = bits
		}
	}
	for i, r := range rows {
		if bits := r.dividers(); usual != 0 && bits&^usual != 0 && usual&^bits != 0 {
			return errorAt(r.cells[0].position, "row %d is not divided into boxes where the other rows are: a cell may have slipped", i+1)
		}
	}
	return nil
}

// drawnShape returns the boxes that a grid's frame draws, or the zero Shape.
func drawnShape(rows []gridRow) (board.Shape, *Error) {
	side, width := len(rows), rows[0].boxWidth
	dividers := make([]int, side)
	for i, r := range rows {
		if i > 0 && r.afterGap {
			dividers[i] = 1
		}
		if r.boxWidth != width || width > 0 && side%width != 0 {
			width = 0
		}
	}
	switch height := period(dividers); {
	case height*width == side:
		return board.Shape{BoxHeight: height, BoxWidth: width}, nil
	case squareRoot(side) > 0 || height+width == 0: // half a frame does not outweigh square boxes
		return board.Shape{}, nil
	case height == 0:
		return board.Shape{BoxHeight: side / width, BoxWidth: width}, nil
	case width == 0:
		return board.Shape{BoxHeight: height, BoxWidth: side / height}, nil
	default:
		return board.Shape{}, errorAt(position{line: rows[0].number},
			"the frame draws boxes of %dx%d, which do not suit a %dx%d board: set the box shape", height, width, side, side)
	}
}
