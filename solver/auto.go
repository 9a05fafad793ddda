package solver

import (
	"context"
	"errors"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/dfs"
	"github.com/sudokutrace/sudokutrace/solver/internal/directed"
	"github.com/sudokutrace/sudokutrace/solver/internal/lanes"
	"github.com/sudokutrace/sudokutrace/solver/internal/learning"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

// These say how much work a search without learning gets before learning has a
// turn. A million is about a millisecond.
const (
	// Learning soon overtakes it at finding up to fewSolutions solutions.
	findWork, fewSolutions = 500_000, 2
	// Learning is slower at counting more.
	countWork = 10_000_000
	// A trace of learning is harder to follow.
	traceWork = 10_000_000
	// The failure-directed search of a variant has this much for its first turn.
	variantWork = 40_000_000
)

const (
	// The trial before a trace has shown enough once it has this many solutions.
	maxTrialSolutions = 100
	// Where another engine takes turns with learning, its turns come to be this many
	// times as long.
	turnRatio = 8
)

// searchAuto is the engine for Auto. It starts with the fastest search that fits the
// board, since most need no more. It then turns to learning, which one bad early guess
// cannot trap.
func searchAuto(run *search.Run, b board.Board) {
	if !lanes.Fits(&b) || len(run.ValueOrder) > 0 {
		searchModel(run, model.Compile(b))
		return
	}
	// Learning soon solves a 9x9 board on which depth-first search thrashes, but is far
	// slower on one that is simply hard.
	team := lanes.NewTeam(run, &b)
	defer team.Close()
	alternate(run, team.Search, func() model.Model { return model.Compile(b) }, lanes.MaxSoloWork, lanes.MaxSoloWork)
}

// searchModel is searchAuto for any model.
func searchModel(run *search.Run, m model.Model) {
	if m.HasSystem() && len(run.ValueOrder) == 0 {
		// On a variant, learning makes fewer guesses but pays several times as much for each.
		alternate(run, directed.New(run, m).Search, func() model.Model { return m }, variantWork, 0)
		return
	}
	work := int64(findWork)
	if run.MaxSolutions > fewSolutions {
		work = countWork
	}
	if cutShort := run.Attempt(work, func() { dfs.Search(run, m, dfs.HiddenSingles) }); cutShort {
		restartWithLearning(run, m, search.NoWorkLimit)
	}
}

// alternate has an engine that can go on where it stopped take ever longer turns with
// learning, which starts afresh each time and gets at least leastWork.
func alternate(run *search.Run, resume func(), compile func() model.Model, firstWork, leastWork int64) {
	for work := firstWork; ; work *= 2 {
		cutShort := run.Attempt(work, resume)
		if cutShort {
			cutShort = restartWithLearning(run, compile(), max(work/turnRatio, leastWork))
		}
		if !cutShort {
			return
		}
	}
}

// restartWithLearning searches from the start again, and reports whether the
// limit on its work cut it short. If so, or if another budget stops it with fewer
// solutions, the earlier findings stand.
func restartWithLearning(run *search.Run, m model.Model, work int64) (cutShort bool) {
	before := run.Findings
	run.Findings = search.Findings{}
	cutShort = run.Attempt(work, func() { learning.Search(run, m) })
	if cutShort || run.Count < before.Count {
		run.Findings = before
	}
	return cutShort
}

// chooseTraceStrategy stands in for Auto in a trace, whose strategy must be named
// before its first event. It picks hidden singles if a short trial of it ends.
func chooseTraceStrategy(ctx context.Context, b board.Board, opts Options) (Strategy, error) {
	trial := search.NewRun(ctx, search.Goal{
		MaxSolutions: uint64(trialSolutions(opts)),
		ValueOrder:   opts.ValueOrder,
		Yield:        opts.Yield,
	}, nil)
	cutShort := trial.Attempt(traceWork, func() { dfs.Search(trial, model.Compile(b), dfs.HiddenSingles) })
	if cutShort {
		return Learning, nil
	}
	if err := trial.Finish(); !errors.Is(err, search.ErrEnough) {
		return HiddenSingles, err
	}
	return HiddenSingles, nil
}

func trialSolutions(opts Options) uint8 {
	return uint8(min(opts.goal().MaxSolutions, maxTrialSolutions))
}
