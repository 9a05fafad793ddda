package model_test

import (
	"slices"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/condition"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
)

// The oracle cannot search large boards, but it can say that a grid is a solution.
func TestNoConditionStrikesASolution(t *testing.T) {
	r := testboard.Rand(1)
	for _, side := range []int{9, 16} {
		for _, kind := range board.RuleKinds() {
			full := testboard.Variant(r, board.Squarest(side), 1, board.Jigsaw, kind, board.Cage)
			b := testboard.Blank(full.Shape)
			b.Rules = slices.DeleteFunc(slices.Clone(full.Rules), func(rule board.Rule) bool { return !testboard.Obeys(full.Cells, full, rule) })
			m := model.Compile(b)
			if !m.IsSolution(full.Cells) {
				t.Fatalf("%v does not solve %v", full.Cells, b.Rules)
			}
			for round := range 8 {
				grid := m.NewGrid()
				for cell, value := range full.Cells {
					others := m.All
					for range round % 4 {
						others &= board.Values(r.Uint64())
					}
					grid.Put(board.Cell(cell), condition.Set(others|board.Only(value)))
				}
				for i := range m.System.Conditions {
					c := &m.System.Conditions[i]
					isWrong := func(s condition.Strike) bool { return board.Values(s.Lost).Has(full.Cells[s.Cell]) }
					if grid.Refutes(c) || !grid.Apply(c) || slices.ContainsFunc(grid.Log, isWrong) {
						t.Fatalf("%+v, of the rules %v, rules out %v", c, b.Rules, full.Cells)
					}
				}
			}
		}
	}
}

func TestInniesAreDerived(t *testing.T) {
	// Two cages fill the first box but for r3c3, which is then 45 - 20 - 18.
	b := testboard.Blank(board.Squarest(9))
	b.Rules = []board.Rule{
		{Kind: board.Cage, Cells: []board.Cell{0, 1, 2, 9}, Number: 20},
		{Kind: board.Cage, Cells: []board.Cell{10, 11, 18, 19}, Number: 18},
	}
	m := model.Compile(b)
	grid := m.NewGrid()
	if !grid.Apply(&m.System.Conditions[0]) || grid.At(20) != condition.Only(7) {
		t.Errorf("r3c3 has the candidates %09b", grid.At(20))
	}
}

func TestLeftoversAreDerived(t *testing.T) {
	// The first region is the first row, with r2c1 in place of r1c4.
	b := testboard.Blank(board.Squarest(4))
	b.Rules = []board.Rule{{Kind: board.Jigsaw, Numbers: []int{1, 1, 1, 2, 1, 2, 2, 2, 3, 3, 4, 4, 3, 3, 4, 4}}}
	b.Cells[3] = 2
	m := model.Compile(b)
	grid := m.NewGrid()
	if !grid.Apply(&m.System.Conditions[0]) || grid.At(4) != condition.Only(2) {
		t.Errorf("r2c1 has the candidates %04b", grid.At(4))
	}
}
