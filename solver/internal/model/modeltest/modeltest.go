// Package modeltest makes models that are not classic boards, for the tests of
// the engines, and solves them with code too plain to share a fault with any.
package modeltest

import (
	"math/rand/v2"
	"slices"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
)

// The kinds of unit that classic boards lack.
const (
	diagonal = board.Box + 1 + iota
	cage
)

// Variants are kinds of layout, each with a share of givens at which the oracle
// is quick and the engines still have to guess.
var Variants = []struct {
	Name   string
	Side   int
	Filled float64
	Units  func(*rand.Rand) []model.Unit
}{
	{"jigsaw", 6, 0.25, func(r *rand.Rand) []model.Unit { return jigsaw(r, 6) }},
	{"no boxes", 5, 0.35, func(*rand.Rand) []model.Unit { return classic(5)[:10] }},
	{"diagonals", 6, 0.2, func(*rand.Rand) []model.Unit { return slices.Concat(classic(6), Diagonals(6)) }},
	{"cages", 6, 0.25, func(r *rand.Rand) []model.Unit { return slices.Concat(Cages(r, 6, 3), classic(6)) }},
	{"diagonals and cages", 9, 0.4, func(r *rand.Rand) []model.Unit {
		return slices.Concat(classic(9), Cages(r, 9, 4), Diagonals(9))
	}},
}

func classic(side int) []model.Unit { return model.ClassicUnits(board.Squarest(side)) }

// jigsaw returns rows, columns, and regions made by trading cells between boxes.
// The cells of a trade hold one value in some grid, which so stays a solution.
func jigsaw(r *rand.Rand, side int) []model.Unit {
	units, grid := classic(side), testboard.Full(r, board.Squarest(side)).Cells
	regions := units[2*side:]
	for range side * side {
		a, b := &regions[r.IntN(side)].Cells[r.IntN(side)], &regions[r.IntN(side)].Cells[r.IntN(side)]
		if grid[*a] == grid[*b] {
			*a, *b = *b, *a
		}
	}
	for _, region := range regions {
		slices.Sort(region.Cells)
	}
	return units
}

// Diagonals returns the two long diagonals.
func Diagonals(side int) []model.Unit {
	units := []model.Unit{{Name: board.Unit{Kind: diagonal, Number: 1}}, {Name: board.Unit{Kind: diagonal, Number: 2}}}
	for row := range side {
		units[0].Cells = append(units[0].Cells, board.Cell(row*side+row))
		units[1].Cells = append(units[1].Cells, board.Cell(row*side+side-1-row))
	}
	return units
}

// Cages returns n units that are smaller than a house, and may overlap.
func Cages(r *rand.Rand, side, n int) []model.Unit {
	units := make([]model.Unit, n)
	for i := range units {
		units[i].Name = board.Unit{Kind: cage, Number: uint8(i + 1)}
		for _, cell := range r.Perm(side * side)[:2+r.IntN(side-2)] {
			units[i].Cells = append(units[i].Cells, board.Cell(cell))
		}
		slices.Sort(units[i].Cells)
	}
	return units
}

// Puzzle returns a model that may have no solution, one or many. It keeps about
// the given share of a solution if there is one, and may add a given at random.
func Puzzle(r *rand.Rand, side int, units []model.Unit, filled float64) model.Model {
	m := model.Model{Layout: model.NewLayout(side, units), Givens: make([]uint8, side*side)}
	for _, solution := range Solutions(m, units, 1) {
		names := r.Perm(side)
		for cell, value := range solution {
			if r.Float64() < filled {
				m.Givens[cell] = uint8(names[value-1] + 1)
			}
		}
	}
	cell := board.Cell(r.IntN(m.Size))
	if value := uint8(r.IntN(side) + 1); allowed(m.Givens, units, m.All)[cell].Has(value) {
		m.Givens[cell] = value
	}
	return m
}

// Solutions returns up to limit solutions of a model without pencil marks, in
// ascending order. It reads the units as they were given, not their layout.
func Solutions(m model.Model, units []model.Unit, limit int) [][]uint8 {
	var found [][]uint8
	cells := slices.Clone(m.Givens)
	var fill func()
	fill = func() {
		values, blank := allowed(cells, units, m.All), -1
		for cell, value := range cells {
			if value == 0 && (blank < 0 || values[cell].Len() < values[blank].Len()) {
				blank = cell
			}
		}
		if blank < 0 {
			found = append(found, slices.Clone(cells))
			return
		}
		for value := range values[blank].All() {
			if len(found) < limit {
				cells[blank] = value
				fill()
			}
		}
		cells[blank] = 0
	}
	fill()
	slices.SortFunc(found, slices.Compare)
	return found
}

// allowed returns for each cell the values that none of its units holds.
func allowed(cells []uint8, units []model.Unit, all board.Values) []board.Values {
	values := slices.Repeat([]board.Values{all}, len(cells))
	for _, unit := range units {
		var held board.Values
		for _, cell := range unit.Cells {
			if cells[cell] != 0 {
				held |= board.Only(cells[cell])
			}
		}
		for _, cell := range unit.Cells {
			values[cell] &^= held
		}
	}
	return values
}
