// Package model compiles a board into the form that the engines search: cells,
// their candidates, and units of cells that must all differ. The engines know
// no geometry beyond it, so a rule that only adds units needs no change to them.
package model

import "github.com/sudokutrace/sudokutrace/solver/board"

// A Model is one puzzle, compiled. No given may repeat in a unit.
type Model struct {
	*Layout
	// Givens has each cell's value, or 0 for a blank.
	Givens []uint8
	// Marks, unless nil, has the values that each blank may hold.
	Marks []board.Values
}

// Compile returns the model of a valid board, whose slices it shares.
func Compile(b board.Board) Model {
	return Model{Layout: classicLayout(b.Shape), Givens: b.Cells, Marks: b.Marks}
}

// IsSolution reports whether values, one for each cell, solve the puzzle.
func (m *Model) IsSolution(values []uint8) bool {
	for cell, value := range values {
		if value < 1 || int(value) > m.Side || !m.Candidates(board.Cell(cell)).Has(value) {
			return false
		}
	}
	for _, unit := range m.Units {
		var held board.Values
		for _, cell := range unit.Cells {
			held |= board.Only(values[cell])
		}
		if held.Len() != len(unit.Cells) {
			return false
		}
	}
	return true
}

// Candidates returns the values that a cell may hold by its own given and
// pencil marks, whatever the other cells hold.
func (m *Model) Candidates(cell board.Cell) board.Values {
	switch {
	case m.Givens[cell] != 0:
		return board.Only(m.Givens[cell])
	case m.Marks != nil:
		return m.Marks[cell]
	}
	return m.All
}
