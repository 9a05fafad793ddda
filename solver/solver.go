// Package solver solves Sudoku puzzles from 1x1 to 64x64, and can show every
// step of the search. It is deterministic: time limits aside, the same board
// and options give the same result and the same trace on every machine.
//
// Package [board] describes puzzles, and package notation reads them from text.
package solver

import (
	"context"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/deduce"
	"github.com/sudokutrace/sudokutrace/solver/internal/dfs"
	"github.com/sudokutrace/sudokutrace/solver/internal/learning"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

// An engine explores a valid board until nothing is left or the run stops.
type engine func(*search.Run, board.Board)

var engines = map[Strategy]engine{
	Auto:            searchAuto,
	Backtracking:    depthFirst(Backtracking),
	ForwardChecking: depthFirst(ForwardChecking),
	NakedSingles:    depthFirst(NakedSingles),
	HiddenSingles:   depthFirst(HiddenSingles),
	PreemptiveSets:  depthFirst(PreemptiveSets),
	Learning:        searchLearning,
	Human:           deduce.Search,
}

// inferences has the depth-first strategies, which are those that can resume.
var inferences = map[Strategy]dfs.Inference{ //nolint:exhaustive // the other strategies are left out on purpose
	Backtracking:    dfs.Backtracking,
	ForwardChecking: dfs.ForwardChecking,
	NakedSingles:    dfs.NakedSingles,
	HiddenSingles:   dfs.HiddenSingles,
	PreemptiveSets:  dfs.PreemptiveSets,
}

func depthFirst(strategy Strategy) engine {
	inference := inferences[strategy]
	return func(run *search.Run, b board.Board) { dfs.Search(run, model.Compile(b), inference) }
}

func searchLearning(run *search.Run, b board.Board) { learning.Search(run, model.Compile(b)) }

// Solve searches for a board's solutions. Its error is a [*board.Error], an
// [*OptionError], the context's, or the one that [Options.Yield] returned.
// Neither an unsolvable puzzle nor a spent budget is an error.
func Solve(ctx context.Context, b board.Board, opts Options) (Result, error) {
	if err := validate(b, opts); err != nil {
		return Result{}, err
	}
	return solveValid(ctx, b, opts)
}

func solveValid(ctx context.Context, b board.Board, opts Options) (Result, error) {
	run := search.NewRun(ctx, opts.goal(), nil)
	engines[opts.Strategy](run, b)
	return finish(ctx, run, b, opts)
}

func validate(b board.Board, opts Options) error {
	err := b.Validate()
	if opts.Strategy == Human {
		err = b.ValidateClassic("the human strategy")
	}
	if err != nil {
		return err
	}
	return opts.validate(b.Shape.Side())
}
