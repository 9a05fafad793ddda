// Package human solves as a person would, by techniques that have names. It
// rates puzzles on the scale of Sudoku Explainer, and gives hints.
package human

import (
	"slices"
	"time"

	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// Options bound the work of a call. The zero value sets no limit.
type Options struct {
	// TimeLimit covers the whole call; 0 is no limit.
	TimeLimit time.Duration
	// Yield, unless nil, is called after about every millisecond of work, as
	// that of solver.Options is.
	Yield func() error
}

// timeLeft returns the limit for the rest of a call. It is 0 only if the call has none.
func (o Options) timeLeft(spent time.Duration) time.Duration {
	if o.TimeLimit == 0 {
		return 0
	}
	return max(o.TimeLimit-spent, time.Nanosecond)
}

// Techniques returns the name of every technique, family by family.
func Techniques() []trace.Technique { return slices.Clone(technique.All) }
