package xml

import (
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
)

// translate rewrites the values that only one program's files have. Attribute is
// empty for the text of an element.
func translate(root, element, attribute, value string) (newName, newValue string) {
	switch {
	case element == "game" && attribute == "data":
		return "puzzle", openSudokuGivens(value)
	case root != "ksudoku":
	case element == "values" && attribute == "":
		return "", kSudokuCells(value)
	case element == "graph" && (attribute == "type" || attribute == "specific-type") && value != "custom":
		return "variant", value // "sudoku" and "Plain", or "roxdoku", "XSudoku" and so on
	case element == "graph" && attribute == "name":
		return "variant", value + " layout" // even "6x6" has its cells in an order of its own
	}
	return attribute, value
}

// openSudokuGivens returns the puzzle in what OpenSudoku exports: a version,
// then "value|notes|editable|" for each cell. Other data it returns as it is.
func openSudokuGivens(data string) string {
	rest, ok := strings.CutPrefix(data, "version: ")
	if !ok || rest == "" {
		return data
	}
	fields := strings.Split(strings.Trim(rest[1:], " \n|"), "|")
	if len(fields) != 3*cell.ClassicSize {
		return data
	}
	var givens strings.Builder
	for i := 0; i < len(fields); i += 3 {
		if fields[i+2] == "1" {
			fields[i] = "0"
		}
		givens.WriteString(fields[i])
	}
	return givens.String()
}

// kSudokuCells rewrites KSudoku's cells, which have "_" for a blank, "b" for 1,
// "c" for 2 and so on, in the symbols that it shows: digits up to 9x9, and
// letters from A above.
func kSudokuCells(values string) string {
	first := '1'
	if len(values) > cell.ClassicSize {
		first = 'A'
	}
	return strings.Map(func(r rune) rune {
		if r < 'b' || r > 'z' {
			return r
		}
		return first + r - 'b'
	}, values)
}
