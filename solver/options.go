package solver

import (
	"fmt"
	"time"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

// Options say how to search, and how far. The zero value finds one solution in
// the fastest way, with no budget.
type Options struct {
	Strategy Strategy
	// MaxSolutions stops the search at this many; 0 means 1. Ask for 2 to
	// learn whether a solution is unique.
	MaxSolutions uint64
	// ListSolutions keeps the solutions after the first, which are otherwise
	// only counted.
	ListSolutions bool
	// ValueOrder is the order in which a cell's values are tried: each of the
	// board's values once. Empty means the strategy's own order.
	ValueOrder []uint8
	// MaxGuesses and TimeLimit are budgets; 0 is no limit.
	MaxGuesses uint64
	TimeLimit  time.Duration
	// Explain fills [Result.Conflict] for an unsolvable board. That may take
	// what is left of the time limit, and is neither traced nor counted in Stats.
	Explain bool
	// Symbols has the character of each value from 1 up, for the sentences of
	// a [Human] trace. Values that it lacks are written as numbers.
	Symbols string
	// Yield, unless nil, is called after about every millisecond of search, so
	// that a scheduler can share the cores. The search waits for it, with its
	// clock stopped, and ends with its error. A batch calls it concurrently.
	Yield func() error
}

// A Strategy is what a search infers after each assignment, and where it
// guesses. Each of the depth-first ones adds to the one before it.
type Strategy uint8

// The strategies.
const (
	Auto            Strategy = iota // whatever serves the puzzle and the call best
	Backtracking                    // tries every value in each blank in turn
	ForwardChecking                 // strikes each value from its peers, and guesses where fewest are left
	NakedSingles                    // fills each cell that has one candidate left
	HiddenSingles                   // places each value that has one place left in a unit
	PreemptiveSets                  // strikes candidates by locked candidates and preemptive sets
	Learning                        // learns a nogood from each contradiction, jumps back and restarts
	Human                           // takes the easiest step that a person could, and guesses only if there is none
)

// An OptionError says which field of [Options] or [Tracer] cannot be used, and why.
type OptionError struct {
	Field   string
	message string
}

func (e *OptionError) Error() string { return e.message }

func optionErrorf(field, format string, args ...any) error {
	return &OptionError{Field: field, message: fmt.Sprintf(format, args...)}
}

// validate checks the options for use on a board of the given side.
func (o Options) validate(side int) error {
	if _, known := engines[o.Strategy]; !known {
		return optionErrorf("Strategy", "there is no strategy %d", o.Strategy)
	}
	if o.TimeLimit < 0 {
		return optionErrorf("TimeLimit", "the time limit of %v is negative", o.TimeLimit)
	}
	var listed board.Values
	for _, value := range o.ValueOrder {
		if value < 1 || int(value) > side {
			return optionErrorf("ValueOrder", "the value order has %d, but values run from 1 to %d", value, side)
		}
		if listed.Has(value) {
			return optionErrorf("ValueOrder", "the value order has %d twice", value)
		}
		listed |= board.Only(value)
	}
	if missing := board.UpTo(side) &^ listed; listed != 0 && missing != 0 {
		return optionErrorf("ValueOrder", "the value order lacks %d: list each value from 1 to %d once", missing.Min(), side)
	}
	return nil
}

func (o Options) goal() search.Goal {
	return search.Goal{
		MaxSolutions: max(o.MaxSolutions, 1),
		List:         o.ListSolutions,
		ValueOrder:   o.ValueOrder,
		MaxGuesses:   o.MaxGuesses,
		TimeLimit:    o.TimeLimit,
		Yield:        o.Yield,
		Symbols:      o.Symbols,
	}
}
