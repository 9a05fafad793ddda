package testboard

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// Solutions returns up to limit solutions of a valid board, by trying every
// value in every blank. It looks at a variant's rules only when the board is full.
func Solutions(b board.Board, limit int) [][]uint8 {
	var found [][]uint8
	work, h := slices.Clone(b.Cells), housesOf(b)
	var fill func()
	fill = func() {
		blank := slices.Index(work, 0)
		if blank < 0 {
			if obeysAll(work, b) {
				found = append(found, slices.Clone(work))
			}
			return
		}
		for value := range b.Candidates(board.Cell(blank)).All() {
			if len(found) < limit && h.allow(work, board.Cell(blank), value) {
				work[blank] = value
				fill()
				work[blank] = 0
			}
		}
	}
	fill()
	return found
}

// Solves reports whether cells are a solution of the puzzle.
func Solves(cells []uint8, puzzle board.Board) bool {
	if len(cells) != len(puzzle.Cells) {
		return false
	}
	h := housesOf(puzzle)
	for i, value := range cells {
		if c := board.Cell(i); value == 0 || !puzzle.Candidates(c).Has(value) || !h.allow(cells, c, value) {
			return false
		}
	}
	return obeysAll(cells, puzzle)
}

func obeysAll(grid []uint8, b board.Board) bool {
	return all(len(b.Rules), func(i int) bool { return Obeys(grid, b, b.Rules[i]) })
}

// houses has, for each cell, the cells of its row, its column and its box or region.
type houses [][]board.Cell

func housesOf(b board.Board) houses {
	side, regions := b.Shape.Side(), b.Regions()
	members := make([][]board.Cell, side+1)
	for cell, region := range regions {
		if region != 0 {
			members[region] = append(members[region], board.Cell(cell))
		}
	}
	h := make(houses, len(regions))
	for cell, region := range regions {
		h[cell] = append(make([]board.Cell, 0, 3*side), members[region]...)
		for i := range side {
			h[cell] = append(h[cell], board.Cell(cell/side*side+i), board.Cell(i*side+cell%side))
		}
	}
	return h
}

// allow reports whether no other cell of the cell's houses holds the value.
func (h houses) allow(cells []uint8, cell board.Cell, value uint8) bool {
	for _, other := range h[cell] {
		if other != cell && cells[other] == value {
			return false
		}
	}
	return true
}
