package solver

import (
	"context"
	"errors"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/learning"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A Result is what a search found.
type Result struct {
	// Solutions has the first solution or, with [Options.ListSolutions], each
	// one found. A solution is its cells' values, row by row.
	Solutions [][]uint8
	// Count is the number of solutions found: all that exist if Exhausted.
	Count uint64
	// Exhausted is set if the search ran to its end, and was stopped neither
	// by a budget nor by [Options.MaxSolutions].
	Exhausted bool
	// Limit is the budget that cut the search short, if one did.
	Limit Limit
	Stats trace.Stats
	// Conflict has, with [Options.Explain], givens of an unsolvable board that
	// cannot all hold, though they can once any one is dropped. It is empty if
	// the time ran out first, or if the pencil marks alone cannot hold.
	Conflict []board.Cell
	// ConflictRules has the numbers, from 1, of the rules that belong to Conflict:
	// it is these and those givens together that cannot all hold. To drop a rule is
	// to stop asking for it, which brings no boxes back and puts no pair of cells
	// under a negative rule.
	ConflictRules []int
}

// Outcome reports whether the puzzle has a solution.
func (r Result) Outcome() Outcome {
	switch {
	case r.Count > 0:
		return Solved
	case r.Exhausted:
		return Unsolvable
	}
	return Undecided
}

// Unique reports whether the puzzle was proved to have exactly one solution.
func (r Result) Unique() bool { return r.Count == 1 && r.Exhausted }

// An Outcome is whether a puzzle has a solution.
type Outcome uint8

// The outcomes of a search.
const (
	Solved     Outcome = iota + 1
	Unsolvable         // proved so; never for want of budget
	Undecided          // a budget ran out before any solution was found
)

// A Limit is a budget that can cut a search short.
type Limit uint8

// The budgets.
const (
	NoLimit    Limit = iota
	GuessLimit       // [Options.MaxGuesses]
	TimeLimit        // [Options.TimeLimit]
	EventLimit       // [Tracer.MaxEvents]
)

// finish ends a run. Running out of budget is a result, and being cancelled is
// an error.
func finish(ctx context.Context, run *search.Run, b board.Board, opts Options) (Result, error) {
	stop := run.Finish()
	limit, err := limitOf(stop)
	if err != nil {
		return Result{}, err
	}
	result := Result{Solutions: run.Solutions, Count: run.Count, Exhausted: stop == nil, Limit: limit, Stats: run.Stats}
	if opts.Explain && result.Outcome() == Unsolvable {
		return explain(ctx, result, b, opts)
	}
	return result, nil
}

// limitOf tells a spent budget from an error, among the reasons for which a run stops.
func limitOf(stop error) (Limit, error) {
	switch {
	case errors.Is(stop, search.ErrEnough):
		return NoLimit, nil
	case errors.Is(stop, search.ErrGuesses):
		return GuessLimit, nil
	case errors.Is(stop, search.ErrTime):
		return TimeLimit, nil
	case errors.Is(stop, search.ErrEvents):
		return EventLimit, nil
	}
	return NoLimit, stop
}

func explain(ctx context.Context, result Result, b board.Board, opts Options) (Result, error) {
	goal := search.Goal{MaxSolutions: 1, Yield: opts.Yield}
	if opts.TimeLimit > 0 {
		goal.TimeLimit = max(opts.TimeLimit-result.Stats.Time, 1)
	}
	run := search.NewRun(ctx, goal, nil)
	if len(b.Rules) > 0 {
		result.Conflict, result.ConflictRules = blameVariant(run, b)
	} else {
		result.Conflict = learning.MinimalCore(run, model.Compile(b))
	}
	if err := run.Finish(); err != nil && !errors.Is(err, search.ErrTime) {
		return Result{}, err
	}
	return result, nil
}
