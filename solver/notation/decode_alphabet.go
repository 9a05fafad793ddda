package notation

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// An alphabet has one character for each value of a board.
type alphabet struct {
	symbols string
	// xIsBlank is set if x fills the blanks although X is among the symbols.
	xIsBlank bool
}

// valueIn returns the value of a symbol, in either case, or 0.
func valueIn(symbols string, r rune) uint8 {
	i := strings.IndexRune(symbols, r)
	if i < 0 && unicode.IsLetter(r) {
		i = max(strings.IndexRune(symbols, unicode.ToLower(r)), strings.IndexRune(symbols, unicode.ToUpper(r)))
	}
	if i < 0 {
		return 0
	}
	return uint8(utf8.RuneCountInString(symbols[:i]) + 1)
}

// A census counts the kinds of character in a board's cells.
type census struct {
	zeros, exes, blanks  int
	digits, upper, lower int
	highestLetter        int
	hasLists             bool
}

func takeCensus(cells []token) census {
	var c census
	for _, cell := range cells {
		if cell.text == "" {
			c.blanks++
		}
		c.hasLists = c.hasLists || cell.length() > 1 && !cell.isBlank()
		for _, r := range cell.text {
			switch rank := letterRank(r); {
			case r == '0':
				c.zeros++
			case isDigit(r):
				c.digits++
			case r == 'x' || r == 'X':
				c.exes++
			case blankChars.has(r):
				c.blanks++
			case rank > 0 && r >= 'a':
				c.lower, c.highestLetter = c.lower+1, max(c.highestLetter, rank)
			case rank > 0:
				c.upper, c.highestLetter = c.upper+1, max(c.highestLetter, rank)
			}
		}
	}
	return c
}

// alphabetOf tells the symbols from the cells: letters alone, 1-9 then letters,
// or 0-9 then letters.
func (h Hints) alphabetOf(cells []token, side int) (alphabet, *Error) {
	if h.Symbols != "" {
		return alphabet{symbols: h.Symbols}, nil
	}
	c := takeCensus(cells)
	// A symbol is given at most once in a row, so one that is more common is the blank.
	a := alphabet{xIsBlank: c.exes > side && c.blanks == 0 && !c.hasLists}
	hasLastSymbol := c.highestLetter == side-len(digits) // as G is of 1-9A-G
	zeroIsBlank := side <= classic.Side() || (c.zeros > side || hasLastSymbol) && c.blanks == 0 && !a.xIsBlank && !c.hasLists
	zeroIsValue := c.zeros > 0 && !zeroIsBlank
	order := digits + letters
	switch {
	case c.upper+c.lower > 0 && c.digits == 0 && side <= len(letters) && (!zeroIsValue || c.highestLetter >= side-len(digits)):
		order = letters
	case zeroIsValue && hasLastSymbol:
		zero := slices.IndexFunc(cells, func(cell token) bool { return strings.Contains(cell.text, "0") })
		return a, errorAt(cells[zero].position,
			"both 0 and %c appear beside other blanks, which is one symbol too many: set the symbols", order[side-1])
	case zeroIsValue, side == len(order)+1 && c.zeros == 0:
		order = "0" + order
	}
	if side > len(order) {
		return a, errorAt(cells[0].position, "a %dx%[1]d board has no usual symbols: write spaced numbers, or set the symbols", side)
	}
	if a.symbols = order[:side]; c.lower > 0 && c.upper == 0 {
		a.symbols = strings.ToLower(a.symbols)
	}
	return a, nil
}

func (a alphabet) isBlank(cell token) bool {
	if !cell.isBlank() {
		return false
	}
	return a.xIsBlank && letterRank(cell.char()) > 0 ||
		!strings.ContainsFunc(cell.text, func(r rune) bool { return valueIn(a.symbols, r) > 0 })
}

// decode reads cells that are symbols and blanks, or else lists of candidates.
// It refuses a mixture, where "12" is more likely a slip than a list.
func (a alphabet) decode(cells []token, shape board.Shape) (board.Board, *Error) {
	if !slices.ContainsFunc(cells, a.isBlank) {
		return a.decodeLists(cells, shape)
	}
	b := board.Board{Shape: shape, Cells: make([]uint8, len(cells))}
	for i, cell := range cells {
		if a.isBlank(cell) {
			continue
		}
		if b.Cells[i] = valueIn(a.symbols, cell.char()); b.Cells[i] == 0 {
			return b, a.unknown(cell)
		}
	}
	return b, nil
}

func (a alphabet) decodeLists(cells []token, shape board.Shape) (board.Board, *Error) {
	marks := make([]board.Values, len(cells))
	for i, cell := range cells {
		for _, r := range cell.text {
			value := valueIn(a.symbols, r)
			if value == 0 || marks[i].Has(value) {
				return board.Board{}, a.unknown(cell)
			}
			marks[i] |= board.Only(value)
		}
	}
	return boardOfMarks(shape, marks), nil
}

func (a alphabet) unknown(cell token) *Error {
	return errorAt(cell.position, "%s is neither a blank nor one of the symbols %s", quote(cell.text), a.symbols)
}

// boardOfMarks makes a given of each cell that has one candidate.
func boardOfMarks(shape board.Shape, marks []board.Values) board.Board {
	b := board.Board{Shape: shape, Cells: make([]uint8, len(marks))}
	for i, candidates := range marks {
		if candidates.Len() == 1 {
			b.Cells[i] = candidates.Min()
		} else {
			b.Marks = marks
		}
	}
	return b
}
