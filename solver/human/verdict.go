package human

import (
	"context"
	"errors"

	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/enum"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

// A Verdict is how many solutions a puzzle has.
type Verdict uint8

// The verdicts.
const (
	Unique     Verdict = iota + 1 // exactly one
	Multiple                      // two or more
	Unsolvable                    // none
	Undecided                     // the time ran out before that was known
)

// String returns a name such as "unique".
func (v Verdict) String() string {
	return enum.Name(v, []string{Unique: "unique", Multiple: "multiple", Unsolvable: "unsolvable", Undecided: "undecided"})
}

// countSolutions validates a call, and searches for two solutions.
func countSolutions(ctx context.Context, b board.Board, opts Options) (solver.Result, error) {
	return solver.Solve(ctx, b, solver.Options{MaxSolutions: 2, TimeLimit: opts.TimeLimit, Yield: opts.Yield})
}

func verdictOf(count solver.Result) Verdict {
	switch {
	case count.Unique():
		return Unique
	case count.Count > 1:
		return Multiple
	case count.Exhausted:
		return Unsolvable
	}
	return Undecided
}

// runAfter starts a run with the time that counting the solutions has left.
func runAfter(ctx context.Context, count solver.Result, opts Options) *search.Run {
	return search.NewRun(ctx, search.Goal{MaxSolutions: 1, TimeLimit: opts.timeLeft(count.Stats.Time), Yield: opts.Yield}, nil)
}

// finish ends a run. A spent time limit is no error: it shows in the answer.
func finish(run *search.Run) error {
	if err := run.Finish(); !errors.Is(err, search.ErrTime) {
		return err
	}
	return nil
}
