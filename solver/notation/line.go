package notation

import "slices"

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
	// blanks are the kinds that a row has.
	blanks markSet
	// found is the result of a settled line.
	found finding
	// terms come from the document around the line.
	terms terms
}

func settle(found finding) line { return line{kind: settled, number: found.line, found: found} }

func (l line) width() int { return len(l.cells) }

func (l line) hasLetter() bool {
	return slices.ContainsFunc(l.cells, token.hasLetter)
}
