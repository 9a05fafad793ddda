package solver_test

import (
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
)

// eachSet runs a benchmark on each public 9x9 set, and reports its time a puzzle.
func eachSet(b *testing.B, solveAll func(*testing.B, []board.Board)) {
	for _, name := range testboard.NineSets {
		b.Run(name, func(b *testing.B) {
			boards := testboard.NineSet(b, name)
			for b.Loop() {
				solveAll(b, boards)
			}
			b.ReportMetric(b.Elapsed().Seconds()*1e6/float64(b.N*len(boards)), "µs/puzzle")
		})
	}
}

func BenchmarkHiddenSingles(b *testing.B) {
	eachSet(b, func(b *testing.B, boards []board.Board) {
		ctx, opts := b.Context(), solver.Options{Strategy: solver.HiddenSingles, MaxSolutions: 2}
		for _, puzzle := range boards {
			if result, err := solver.Solve(ctx, puzzle, opts); err != nil || result.Count == 0 {
				b.Fatal(result, err)
			}
		}
	})
}
