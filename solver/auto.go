package solver

import (
	"context"
	"errors"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/dfs"
	"github.com/sudokutrace/sudokutrace/solver/internal/lanes"
	"github.com/sudokutrace/sudokutrace/solver/internal/learning"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

// How much work a plain search gets before learning has a turn. A million is
// about a millisecond.
const (
	// Learning soon overtakes plain search at finding a solution or two,
	findPatience = 500_000
	// but is slower at counting, and harder to follow.
	countPatience = 10_000_000
	tracePatience = 10_000_000
	// A trace's trial run has shown enough once it has this many solutions.
	trialSolutions = 100
	// On 9x9, learning's turns are this many times shorter than the lanes'.
	lanesShare = 8
)

// quickest is the engine for Auto: a plain search, since most boards need no
// more, and then learning, which has no heavy tail.
func quickest(run *search.Run, b board.Board) {
	if lanes.Fits(&b) && len(run.ValueOrder) == 0 {
		lanesAndLearning(run, b)
		return
	}
	patience := int64(findPatience)
	if run.MaxSolutions > 2 {
		patience = countPatience
	}
	if run.Attempt(patience, func() { dfs.Search(run, b, dfs.HiddenSingles) }) {
		learnAfresh(run, b, 0)
	}
}

// lanesAndLearning has the two take ever longer turns. Learning soon frees a 9x9
// board on which the lanes thrash, but is far slower on one that is simply hard.
func lanesAndLearning(run *search.Run, b board.Board) {
	team := lanes.NewTeam(run, &b)
	defer team.Close()
	for patience := int64(lanes.MaxSoloWork); run.Attempt(patience, team.Search); patience *= 2 {
		if !learnAfresh(run, b, max(patience/lanesShare, lanes.MaxSoloWork)) {
			return
		}
	}
}

// learnAfresh starts the search again with learning, and reports whether its
// patience, unless 0, ran out. What was found before stands unless it is bettered.
func learnAfresh(run *search.Run, b board.Board, patience int64) (cutShort bool) {
	before := run.Findings
	run.Findings = search.Findings{}
	cutShort = run.Attempt(patience, func() { learning.Search(run, b) })
	if cutShort || run.Count < before.Count {
		run.Findings = before
	}
	return cutShort
}

// clearest picks the strategy for a trace, which must be named before its first
// event: hidden singles, unless a short trial of it does not pay off.
func clearest(ctx context.Context, b board.Board, opts Options) (Strategy, error) {
	trial := search.NewRun(ctx, search.Goal{
		MaxSolutions: min(opts.goal().MaxSolutions, trialSolutions),
		ValueOrder:   opts.ValueOrder,
		Yield:        opts.Yield,
	}, nil)
	if trial.Attempt(tracePatience, func() { dfs.Search(trial, b, dfs.HiddenSingles) }) {
		return Learning, nil
	}
	if err := trial.Finish(); !errors.Is(err, search.ErrEnough) {
		return HiddenSingles, err
	}
	return HiddenSingles, nil
}
