package dfs

import (
	"fmt"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

// BenchmarkGuess times a guess and its inference on boards too hard to finish.
func BenchmarkGuess(b *testing.B) {
	for _, side := range []int{9, 25, 36, 64} {
		for i, name := range []string{"forward-checking", "naked-singles", "hidden-singles"} {
			b.Run(fmt.Sprintf("%d/%s", side, name), func(b *testing.B) {
				r := testboard.Rand(1)
				var boards []board.Board
				for _, filled := range []float64{0, 0.1, 0.2, 0.3} {
					boards = append(boards, testboard.Solvable(r, board.Squarest(side), filled))
				}
				var guesses uint64
				for b.Loop() {
					for _, puzzle := range boards {
						run := search.NewRun(b.Context(), search.Goal{MaxSolutions: 1 << 60, MaxGuesses: 20_000}, nil)
						Search(run, model.Compile(puzzle), ForwardChecking+Inference(i))
						guesses += run.Guesses
					}
				}
				b.ReportMetric(float64(b.Elapsed())/float64(guesses), "ns/guess")
			})
		}
	}
}
