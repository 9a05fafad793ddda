// Package patterntest makes positions on which to try techniques, and judges
// their deductions without knowing any technique.
package patterntest

import (
	"iter"
	"math/rand/v2"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

// Start returns the first position of a board, with a run that has no limits.
func Start(tb testing.TB, b board.Board) *pattern.Position {
	return pattern.NewPosition(search.NewRun(tb.Context(), search.Goal{MaxSolutions: 1}, nil), b)
}

// Puzzle returns a random puzzle and its only solution. Givens are taken away
// for as long as a short search can tell that the solution stays unique.
func Puzzle(tb testing.TB, r *rand.Rand, shape board.Shape) (puzzle board.Board, solution []uint8) {
	tb.Helper()
	const seedShare, patience = 0.15, 20
	full, err := solver.Solve(tb.Context(), testboard.Solvable(r, shape, seedShare), solver.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	puzzle, solution = testboard.Blank(shape), full.Solutions[0]
	copy(puzzle.Cells, solution)
	opts := solver.Options{Strategy: solver.HiddenSingles, MaxSolutions: 2, MaxGuesses: patience}
	for _, c := range r.Perm(len(solution)) {
		puzzle.Cells[c] = 0
		if result, err := solver.Solve(tb.Context(), puzzle, opts); err != nil || !result.Unique() {
			puzzle.Cells[c] = solution[c]
		}
	}
	return puzzle, solution
}

// Positions yields, with their solution, positions on the way through some
// random puzzles. Each has had its singles placed, and has lost a few more false
// candidates than the one before.
func Positions(tb testing.TB, r *rand.Rand, shape board.Shape, puzzles int) iter.Seq2[*pattern.Position, []uint8] {
	return func(yield func(*pattern.Position, []uint8) bool) {
		for range puzzles {
			puzzle, solution := Puzzle(tb, r, shape)
			p := Start(tb, puzzle)
			for !p.Solved() {
				if !yield(p, solution) {
					return
				}
				for range len(solution) / 4 {
					c, value := r.IntN(len(solution)), uint8(r.IntN(p.Side)+1)
					if value != solution[c] {
						p.Strike(board.Cell(c), value)
					}
				}
				placeSingles(p)
			}
		}
	}
}

func placeSingles(p *pattern.Position) {
	for progress := true; progress; {
		progress = false
		for single := range pattern.NakedSingles(p) {
			p.Place(single.Cell, single.Value)
			progress = true
		}
		for single := range pattern.HiddenSingles(p) {
			p.Place(single.Cell, single.Value)
			progress = true
		}
	}
}
