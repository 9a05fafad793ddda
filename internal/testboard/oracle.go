package testboard

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// Solutions returns up to limit solutions of a valid board, by trying every
// value in every blank.
func Solutions(b board.Board, limit int) [][]uint8 {
	var found [][]uint8
	work := board.Board{Shape: b.Shape, Cells: slices.Clone(b.Cells)}
	var fill func()
	fill = func() {
		blank := slices.Index(work.Cells, 0)
		if blank < 0 {
			found = append(found, slices.Clone(work.Cells))
			return
		}
		for value := range b.Candidates(board.Cell(blank)).All() {
			if len(found) < limit && fits(work, board.Cell(blank), value) {
				work.Cells[blank] = value
				fill()
				work.Cells[blank] = 0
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
	solution := board.Board{Shape: puzzle.Shape, Cells: cells}
	for i, value := range cells {
		if c := board.Cell(i); value == 0 || !puzzle.Candidates(c).Has(value) || !fits(solution, c, value) {
			return false
		}
	}
	return true
}

// fits reports whether no other cell of the cell's units holds the value.
func fits(b board.Board, cell board.Cell, value uint8) bool {
	side, height, width := b.Shape.Side(), b.Shape.BoxHeight, b.Shape.BoxWidth
	row, column := int(cell)/side, int(cell)%side
	// corner is the top left cell of the box.
	corner := row/height*height*side + column/width*width
	for i := range side {
		for _, other := range [...]int{row*side + i, i*side + column, corner + i/width*side + i%width} {
			if other != int(cell) && b.Cells[other] == value {
				return false
			}
		}
	}
	return true
}
