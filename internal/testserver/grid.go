package testserver

import (
	"slices"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/solver/board"
)

// Strategies are those that a request can name, but for STRATEGY_HUMAN. That one
// is slow on large or sparse boards, and has tests of its own.
func Strategies() []sudokuv1.Strategy {
	var named []sudokuv1.Strategy
	for number := range sudokuv1.Strategy_name {
		named = append(named, sudokuv1.Strategy(number))
	}
	slices.Sort(named)
	return slices.DeleteFunc(named[1:], func(s sudokuv1.Strategy) bool { return s == sudokuv1.Strategy_STRATEGY_HUMAN })
}

// Grid writes a board as a request would.
func Grid(b board.Board) *sudokuv1.Grid {
	grid := &sudokuv1.Grid{BoxHeight: uint32(b.Shape.BoxHeight), BoxWidth: uint32(b.Shape.BoxWidth)}
	for i, value := range b.Cells {
		grid.Cells = append(grid.Cells, uint32(value))
		if value != 0 || b.Marks == nil {
			continue
		}
		row, column := b.Shape.Locate(board.Cell(i))
		marks := &sudokuv1.PencilMarks{Cell: &sudokuv1.Cell{Row: uint32(row), Column: uint32(column)}}
		for mark := range b.Marks[i].All() {
			marks.Values = append(marks.Values, uint32(mark))
		}
		grid.PencilMarks = append(grid.PencilMarks, marks)
	}
	return grid
}
