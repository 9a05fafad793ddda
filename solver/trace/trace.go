package trace

import (
	"time"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// An Event is one step of a search. Its Kind says which other fields it uses.
type Event struct {
	// Sequence is the position in the full trace, from 1, at any [Detail].
	Sequence uint64
	// Depth is the number of guesses open after the event.
	Depth int
	Kind  Kind

	Value        uint8
	Cell         board.Cell
	Unit         board.Unit
	Values       board.Values
	Number       uint64
	Cells        []board.Cell
	Sources      []board.Cell
	Alternatives []uint8
	Facts        []Fact
	Nogoods      []uint64
	Deduction    *Deduction
	// Rule is the number of one of the board's rules, from 1, or 0 for none.
	Rule     uint16
	Equation *Equation
}

// A Fact is that Cell is assigned Value or, if Excluded, that Value is not
// among its candidates.
type Fact struct {
	Cell     board.Cell
	Value    uint8
	Excluded bool
}

// Stats counts the work of a search.
type Stats struct {
	Guesses      uint64 // values tried at branching cells
	Backtracks   uint64 // guesses taken back
	Forced       uint64 // assignments that were no guess
	Eliminations uint64 // candidates struck by propagation
	MaxDepth     int    // the most guesses open at once
	// Time is the time spent searching, without that spent delivering events.
	Time time.Duration
}
