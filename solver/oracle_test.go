package solver_test

import (
	"bytes"
	"fmt"
	"slices"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
)

var everyStrategy = slices.Concat([]solver.Strategy{solver.Auto, solver.Learning}, depthFirst)

func TestStrategiesAgreeWithOracle(t *testing.T) {
	const limit = 200
	for _, kind := range testboard.Kinds {
		t.Run(fmt.Sprint(kind.Shape), func(t *testing.T) {
			t.Parallel()
			r, unsolvable := testboard.Rand(1), 0
			for range 80 {
				b := testboard.Random(r, kind.Shape, kind.Filled)
				want := testboard.Solutions(b, limit)
				if len(want) == 0 {
					unsolvable++
				}
				for _, strategy := range everyStrategy {
					got := solve(t, b, solver.Options{Strategy: strategy, MaxSolutions: limit, ListSolutions: true})
					if got.Count != uint64(len(want)) || got.Exhausted != (len(want) < limit) {
						t.Fatalf("strategy %v on %v: %d solutions, exhausted %t; want %d", strategy, b, got.Count, got.Exhausted, len(want))
					}
					checkSolutions(t, b, got)
				}
			}
			if kind.Shape.Side() > 2 && (unsolvable == 0 || unsolvable == 80) {
				t.Errorf("%d of 80 boards are unsolvable: the sample tests only one outcome", unsolvable)
			}
		})
	}
}

// checkSolutions wants as many different, right solutions as were counted.
func checkSolutions(t *testing.T, b board.Board, result solver.Result) {
	t.Helper()
	distinct := slices.CompactFunc(slices.SortedFunc(slices.Values(result.Solutions), bytes.Compare), bytes.Equal)
	if uint64(len(distinct)) != result.Count {
		t.Fatalf("%v: %d different solutions listed, %d counted", b, len(distinct), result.Count)
	}
	for _, solution := range distinct {
		if !testboard.Solves(solution, b) {
			t.Fatalf("%v does not solve %v", solution, b)
		}
	}
}

func TestEveryShape(t *testing.T) {
	r := testboard.Rand(2)
	for height := 1; height <= board.MaxSide; height++ {
		for width := 1; height*width <= board.MaxSide; width++ {
			b := testboard.Solvable(r, board.Shape{BoxHeight: height, BoxWidth: width}, 0.85)
			if result := solve(t, b, solver.Options{}); result.Count != 1 || !testboard.Solves(result.Solutions[0], b) {
				t.Errorf("boxes of %dx%d: %+v", height, width, result)
			}
		}
	}
}

func TestKnownCounts(t *testing.T) {
	for puzzle, want := range map[string]uint64{
		testboard.Many:         2718,
		testboard.Impossible:   0,
		testboard.EasySolution: 1,
		"..1..4.....2.2..":     2,
		"................":     288,
		".":                    1,
	} {
		for _, strategy := range everyStrategy {
			if strategy == solver.Backtracking && puzzle == testboard.Many {
				continue // takes seconds
			}
			got := solve(t, testboard.Line(puzzle), solver.Options{Strategy: strategy, MaxSolutions: 10_000})
			if got.Count != want || !got.Exhausted || len(got.Solutions) != int(min(want, 1)) {
				t.Errorf("strategy %v on %s: %+v, want %d solutions", strategy, puzzle, got, want)
			}
		}
	}
}
