package solver_test

import (
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
)

func BenchmarkHiddenSingles(b *testing.B) {
	testboard.BenchmarkSets(b, func(b *testing.B, boards []board.Board) {
		ctx, opts := b.Context(), solver.Options{Strategy: solver.HiddenSingles, MaxSolutions: 2}
		for _, puzzle := range boards {
			if result, err := solver.Solve(ctx, puzzle, opts); err != nil || result.Count == 0 {
				b.Fatal(result, err)
			}
		}
	})
}
