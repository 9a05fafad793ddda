package format

import (
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/internal/clean"
	"github.com/sudokutrace/sudokutrace/solver/board"
)

// Classic is the shape of a 9x9 board.
var Classic = board.Shape{BoxHeight: 3, BoxWidth: 3}

// Digits are the symbols of a 9x9 board.
const Digits = "123456789"

// A Puzzle is what every format yields: a board with whatever else was said
// about it, or the reason why it cannot be read.
type Puzzle struct {
	// Line is where the puzzle begins.
	Line    int
	Board   board.Board
	Symbols string
	// Clean, unless empty, stands in for Board and Symbols until [Puzzle.Decode].
	// It is a clean line, which can mostly be handed on as it is.
	Clean string
	// Placed lists the cells that a player filled.
	Placed []board.Cell
	// Said is what the text says beside the cells. A format only collects it:
	// the package rules decides what it means.
	Said []Statement
	Err  *Error
}

// A Statement is a named value beside a puzzle, such as a column of its record.
// A title or a comment is a statement without a name.
type Statement struct {
	Name, Value string
	// Items are those of a list of rules with their cells, in place of Value.
	Items []Value
	// IsCut is set if the value was too long to be kept whole.
	IsCut bool
}

func withoutTitles(said []Statement) []Statement {
	return slices.DeleteFunc(said, func(s Statement) bool { return s.Name == "" })
}

// Failed returns a puzzle that cannot be read.
func Failed(err *Error) Puzzle { return Puzzle{Line: err.Line, Err: err} }

// Failf is Failed with a formatted cause.
func Failf(at Position, format string, args ...any) Puzzle {
	return Failed(Errorf(at, format, args...))
}

// MovedDown returns the puzzle as it lies in a text that has so many more lines above it.
func (p Puzzle) MovedDown(lines int) Puzzle {
	p.Line += lines
	if p.Err != nil {
		p.Err = Errorf(Position{Line: p.Err.Line + lines}, "%s", p.Err.Cause)
	}
	return p
}

// Decode fills Board and Symbols from Clean, if that is set.
func (p *Puzzle) Decode() {
	if cells, ok := clean.Decode(p.Clean); ok {
		p.Board, p.Symbols, p.Clean = board.Board{Shape: Classic, Cells: cells}, Digits, ""
	}
}

// Side returns that of the board, or 0 if there is none.
func (p *Puzzle) Side() int {
	if p.Clean != "" {
		return Classic.Side()
	}
	return p.Board.Shape.Side()
}

// Givens counts the cells that are not blank.
func (p *Puzzle) Givens() int {
	p.Decode()
	n := 0
	for _, value := range p.Board.Cells {
		if value != 0 {
			n++
		}
	}
	return n
}

// IsLikely reports whether a board without a telling name is a puzzle: it has rules,
// or else givens that do not clash as those of a mask or a table of counts would.
func (p *Puzzle) IsLikely() bool {
	return p.Err == nil && (len(p.Board.Rules) > 0 || p.Givens() > 0 && p.Side() >= 4 && p.Board.Validate() == nil)
}

// IsFull reports whether the puzzle has a board without blanks.
func (p Puzzle) IsFull() bool {
	return p.Err == nil && !strings.ContainsAny(p.Clean, ".0") && !slices.Contains(p.Board.Cells, 0)
}

// Extends reports whether a board has all the givens of another.
func (p Puzzle) Extends(other Puzzle) bool {
	p.Decode()
	other.Decode()
	return slices.EqualFunc(p.Board.Cells, other.Board.Cells, func(own, given uint8) bool { return given == 0 || own == given })
}

// Solves reports whether a board fills the blanks of another.
func (p Puzzle) Solves(other Puzzle) bool {
	return p.IsFull() && !other.IsFull() && other.Givens() > 0 && p.Extends(other)
}

// Place makes a given of a cell.
func (p *Puzzle) Place(cell board.Cell, value uint8) {
	p.Board.Cells[cell] = value
	if p.Board.Marks != nil {
		p.Board.Marks[cell] = p.Board.Candidates(cell)
	}
}

// Restrict leaves a blank cell only those of its candidates that are allowed.
func (p *Puzzle) Restrict(cell board.Cell, allowed board.Values) {
	p.Decode()
	b := &p.Board
	if b.Cells[cell] != 0 {
		return
	}
	if b.Marks == nil {
		marks := make([]board.Values, len(b.Cells))
		for i := range marks {
			marks[i] = b.Candidates(board.Cell(i))
		}
		b.Marks = marks
	}
	b.Marks[cell] &= allowed
}

// BoardOfCandidates returns the board of a text that lists the candidates of
// every cell. Such a text writes a given as a cell with one candidate.
func BoardOfCandidates(shape board.Shape, candidates []board.Values) board.Board {
	b := board.Board{Shape: shape, Cells: make([]uint8, len(candidates))}
	for i, values := range candidates {
		if values.Len() == 1 {
			b.Cells[i] = values.Min()
		} else {
			b.Marks = candidates
		}
	}
	return b
}
