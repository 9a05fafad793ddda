package notation

import (
	"math"
	"slices"
)

// A source yields the sorted lines of a text or a document.
type source interface {
	// read appends the next lines, if any. It may do so along with an error.
	read(lines []line) ([]line, error)
}

// A lineKind is the part that a line plays.
type lineKind uint8

const (
	end     lineKind = iota // past the last line
	gap                     // an empty line, rule or comment: a grid may go on after it
	title                   // other text: no grid goes on after it
	row                     // cells that may be a row of a grid
	whole                   // cells that can only be a puzzle
	settled                 // a puzzle that is already read, or refused
)

// A line is what a line of text, or an array of JSON, holds by itself.
type line struct {
	kind   lineKind
	number int
	cells  []token
	// text is the folded line of a row or a title.
	text string
	// boxWidth is the number of cells between the bars of a frame, or 0.
	boxWidth int
	// spaced cells stand apart, so they may be longer than one character.
	spaced bool
	// tabbed rows may have lost their last, empty cells to an editor.
	tabbed bool
	// labeled cells were picked out from among other words.
	labeled bool
	// faint rows, such as ",,,," or "----", may be blanks or mere decoration.
	faint bool
	// found is the result of a settled line.
	found finding
	// terms come from the document around the line.
	terms terms
}

func settle(found finding) line { return line{kind: settled, number: found.line, found: found} }

func (l line) width() int { return len(l.cells) }

func (l line) hasLetter() bool {
	return slices.ContainsFunc(l.cells, func(cell token) bool { return hasLetter(cell.text) })
}

// repeats counts the givens that are like an earlier one. A row has none.
func repeats(cells []token) int {
	seen, n := map[string]bool{}, 0
	for _, cell := range cells {
		if seen[cell.text] {
			n++
		}
		seen[cell.text] = !cell.isBlank()
	}
	return n
}

// squareRoot returns the side of the board that has n cells, or 0.
func squareRoot(n int) int {
	if side := int(math.Sqrt(float64(n))); side*side == n {
		return side
	}
	return 0
}

// all reports whether every item passes a test.
func all[T any](items []T, test func(T) bool) bool { return count(items, test) == len(items) }

func count[T any](items []T, test func(T) bool) int {
	n := 0
	for _, item := range items {
		if test(item) {
			n++
		}
	}
	return n
}
