// Package trace describes the steps of a search. Together they are a proof:
// each carries the reason why it follows from the board before it.
package trace

import (
	"time"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/enum"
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
}

// A Kind is what an [Event] does, and why.
type Kind uint8

// Assignments: Cell takes Value and loses its other candidates.
const (
	Guess        Kind = iota + 1 // Alternatives are to be tried next
	NakedSingle                  // it is the cell's last candidate
	HiddenSingle                 // it has no other place in Unit
	NogoodSingle                 // nogood Number would hold without it
)

// Propagations: each of Cells loses those of Values that it has.
const (
	Peer             Kind = iota + 16 // the one source holds the value
	LockedCandidates                  // in Unit the value fits only Sources, which all see Cells
	PreemptiveSet                     // in Unit, k Sources have only these k Values
	NogoodStrike                      // nogood Number, whose other facts are in Sources, would hold with it
)

// Contradictions: the board as it stands cannot be completed.
const (
	NoCandidate Kind = iota + 32 // the one of Cells has no candidate left
	NoPlace                      // Value has no place left in Unit
	Duplicate                    // the two Cells of Unit both hold Value
	NogoodHolds                  // every fact of nogood Number, in Cells, holds
)

// The other kinds of event.
const (
	Backtrack Kind = iota + 48 // the guess Cell = Value and all after it are taken back
	Solution                   // the board is solution Number
	Nogood                     // Facts, from now on nogood Number, hold together in no solution left
	Restart                    // restart Number gives up the open guesses; the backtracks follow
	Forget                     // Nogoods are no longer in force
)

var kindNames = []string{
	Guess: "guess", NakedSingle: "naked single", HiddenSingle: "hidden single", NogoodSingle: "nogood single",
	Peer: "peer", LockedCandidates: "locked candidates", PreemptiveSet: "preemptive set", NogoodStrike: "nogood strike",
	NoCandidate: "no candidate", NoPlace: "no place", Duplicate: "duplicate", NogoodHolds: "nogood holds",
	Backtrack: "backtrack", Solution: "solution", Nogood: "nogood", Restart: "restart", Forget: "forget",
}

// String returns a name such as "hidden single".
func (k Kind) String() string { return enum.Name(k, kindNames) }

// A Fact is that Cell is assigned Value or, if Excluded, that Value is not
// among its candidates.
type Fact struct {
	Cell     board.Cell
	Value    uint8
	Excluded bool
}

// A Detail selects the events of a trace. Each level leaves out more.
type Detail uint8

// The levels of detail.
const (
	Full        Detail = iota // every event
	Assignments               // no propagations and no nogoods: enough to draw the board
	Guesses                   // no forced assignments either: the search tree alone
)

// Shows reports whether events of a kind appear at this level.
func (d Detail) Shows(k Kind) bool {
	switch k {
	case Peer, LockedCandidates, PreemptiveSet, NogoodStrike, Nogood, Forget:
		return d == Full
	case NakedSingle, HiddenSingle, NogoodSingle:
		return d != Guesses
	default:
		return true
	}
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
