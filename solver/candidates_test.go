package solver_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
)

func valuesIn(b board.Board, solutions [][]uint8) []board.Values {
	sets := make([]board.Values, len(b.Cells))
	for _, solution := range solutions {
		for cell, value := range solution {
			sets[cell] |= board.Only(value)
		}
	}
	return sets
}

func TestCandidatesAgreeWithOracle(t *testing.T) {
	boards, r := mixedVariants(9, 10), testboard.Rand(9)
	for range 10 {
		for _, size := range smallVariants {
			boards = append(boards, testboard.Random(r, board.Squarest(size.side), size.filled))
		}
	}
	for _, b := range append(boards, testboard.Line(".")) {
		got, err := solver.Candidates(t.Context(), b, solver.Options{})
		want := valuesIn(b, testboard.Solutions(b, math.MaxInt))
		if err != nil || !slices.Equal(got.Possible, want) || slices.Max(got.Undecided) != 0 || (got.Outcome() == solver.Solved) != (want[0] != 0) {
			t.Fatalf("%v: got %+v and %v, want %v", b, got, err, want)
		}
	}
}

func TestCandidatesLeaveUndecidedWhatTheBudgetDoes(t *testing.T) {
	b := testboard.Line(testboard.Many)
	want := valuesIn(b, solve(t, b, solver.Options{MaxSolutions: math.MaxUint64, ListSolutions: true}).Solutions)
	for _, guesses := range []uint64{1, 30, 60} {
		got, err := solver.Candidates(t.Context(), b, solver.Options{MaxGuesses: guesses})
		if err != nil || got.Limit != solver.GuessLimit || slices.Max(got.Undecided) == 0 || got.Outcome() == solver.Unsolvable {
			t.Fatalf("%d guesses: %+v, %v", guesses, got, err)
		}
		for cell, possible := range got.Possible {
			if possible&^want[cell] != 0 || want[cell]&^(possible|got.Undecided[cell]) != 0 || possible&got.Undecided[cell] != 0 {
				t.Errorf("%d guesses, cell %d: %b and undecided %b, want %b", guesses, cell, possible, got.Undecided[cell], want[cell])
			}
		}
	}
}

func TestCandidatesCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := solver.Candidates(ctx, testboard.Blank(board.Squarest(36)), solver.Options{Yield: func() error { cancel(); return nil }})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("error %v", err)
	}
}
