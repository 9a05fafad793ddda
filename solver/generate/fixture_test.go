package generate_test

import (
	"slices"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/generate"
)

func shape(height, width int) board.Shape { return board.Shape{BoxHeight: height, BoxWidth: width} }

// puzzles returns all that a request asks for.
func puzzles(t *testing.T, req generate.Request) (all []generate.Puzzle) {
	t.Helper()
	summary, err := generate.Puzzles(t.Context(), req, func(some []generate.Puzzle) error {
		all = append(all, some...)
		return nil
	})
	if err != nil || len(all) != max(req.Count, 1) || summary != (generate.Summary{Found: len(all), LastDraft: all[len(all)-1].Draft}) {
		t.Fatalf("%+v: %d puzzles, %+v, %v", req, len(all), summary, err)
	}
	return all
}

// An oracle returns up to two solutions of a board.
type oracle func(board.Board) [][]uint8

func naive(b board.Board) [][]uint8 { return testboard.Solutions(b, 2) }

// learning serves the boards that are too large for the naive oracle.
func learning(t *testing.T) oracle {
	return func(b board.Board) [][]uint8 {
		found, err := solver.Solve(t.Context(), b, solver.Options{Strategy: solver.Learning, MaxSolutions: 2, ListSolutions: true})
		if err != nil {
			t.Fatal(err)
		}
		return found.Solutions
	}
}

func (o oracle) wantOnly(t *testing.T, b board.Board, solution []uint8) {
	t.Helper()
	if found := o(b); len(found) != 1 || !slices.Equal(found[0], solution) {
		t.Fatalf("%v has the solutions %v, want only %v", b, found, solution)
	}
}

// wantMinimal fails if a given can go with those that match it, unless one of them
// is kept.
func (o oracle) wantMinimal(t *testing.T, b board.Board, s generate.Symmetry, kept []uint8) {
	t.Helper()
	for cell, value := range b.Cells {
		matching := matches(s, b.Shape.Side(), cell)
		if value == 0 || kept != nil && slices.ContainsFunc(matching, func(c int) bool { return kept[c] != 0 }) {
			continue
		}
		without := b
		without.Cells = slices.Clone(b.Cells)
		for _, c := range matching {
			without.Cells[c] = 0
		}
		if len(o(without)) < 2 {
			t.Fatalf("%v does not need the givens in cells %v", b, matching)
		}
	}
}

// matches returns the cells to which a symmetry takes a cell, and that cell.
func matches(s generate.Symmetry, side, cell int) []int {
	top, left := cell/side, cell%side
	bottom, right := side-1-top, side-1-left
	return append(map[generate.Symmetry][]int{
		generate.NoSymmetry: nil,
		generate.Rotate180:  {bottom*side + right},
		generate.Rotate90:   {left*side + bottom, bottom*side + right, right*side + top},
		generate.Mirror:     {top*side + right},
		generate.Flip:       {bottom*side + left},
		generate.Diagonal:   {left*side + top},
	}[s], cell)
}
