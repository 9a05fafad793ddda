package solver

import (
	"context"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/dfs"
	"github.com/sudokutrace/sudokutrace/solver/internal/lanes"
	"github.com/sudokutrace/sudokutrace/solver/internal/learning"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

// How much work a plain search gets before learning takes over. A million is
// about a millisecond.
const (
	// Learning soon overtakes plain search at finding a solution or two,
	findPatience = 500_000
	// but is slower at counting, and harder to follow.
	countPatience = 10_000_000
	tracePatience = 10_000_000
	// A trace's trial run has shown enough once it has this many solutions.
	trialSolutions = 100
)

// quickest is the engine for Auto: a plain search, since most boards need no
// more, and then learning, which has no heavy tail.
func quickest(run *search.Run, b board.Board) {
	run.Patience = findPatience
	if run.MaxSolutions > 2 {
		run.Patience = countPatience
	}
	if lanes.Fits(&b) && len(run.ValueOrder) == 0 {
		run.Patience = max(run.Patience, lanes.MaxSoloWork)
		lanes.Search(run, b)
	} else {
		dfs.Search(run, b, dfs.HiddenSingles)
	}
	count, solutions := run.Count, run.Solutions
	if !run.StartOver() {
		return
	}
	learning.Search(run, b)
	if run.Count < count { // a budget ran out before learning had caught up
		run.Count, run.Solutions = count, solutions
	}
}

// clearest picks the strategy for a trace, which must be named before its first
// event: hidden singles, unless a short trial of it does not pay off.
func clearest(ctx context.Context, b board.Board, opts Options) Strategy {
	goal := search.Goal{MaxSolutions: min(opts.goal().MaxSolutions, trialSolutions), ValueOrder: opts.ValueOrder, Patience: tracePatience}
	trial := search.NewRun(ctx, goal, nil)
	if dfs.Search(trial, b, dfs.HiddenSingles); trial.StartOver() {
		return Learning
	}
	return HiddenSingles
}
