// Package model compiles a board into the form that the engines search: cells,
// their candidates, and units of cells that must all differ; and for a variant, the
// conditions to which its rules are lowered. The engines know no geometry and no rule
// by name.
package model

import (
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/condition"
)

// A Model is one puzzle, compiled. Only in a variant may a given repeat in a unit.
type Model struct {
	*Layout
	// Givens has each cell's value, or 0 for a blank.
	Givens []uint8
	// Marks, unless nil, has the values that each blank may hold.
	Marks []board.Values
	// Variant is nil for a classic board.
	*Variant
}

// Compile returns the model of a valid board, whose slices it shares.
func Compile(b board.Board) Model {
	if len(b.Rules) > 0 {
		return CompileWithout(b, nil)
	}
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
	return m.Variant == nil || m.meetsConditions(values)
}

func (m *Model) meetsConditions(values []uint8) bool {
	if m.System == nil {
		return m.overfull == nil
	}
	grid := m.System.NewGrid()
	for cell, value := range values {
		grid.Put(board.Cell(cell), condition.Only(int(value)))
	}
	for i := range m.System.Conditions {
		if grid.Refutes(&m.System.Conditions[i]) {
			return false
		}
	}
	return true
}

// HasSystem reports whether the puzzle is a variant with a System, which may be empty.
func (m *Model) HasSystem() bool { return m.Variant != nil && m.System != nil }

// HasConditions reports whether there is more to the puzzle than its units.
func (m *Model) HasConditions() bool { return m.HasSystem() && len(m.System.Conditions) > 0 }

// NewGrid returns the grid of a model that has a System, with what each cell may hold.
func (m *Model) NewGrid() *condition.Grid {
	grid := m.System.NewGrid()
	for cell := range board.Cell(m.Size) {
		grid.Put(cell, condition.Set(m.Candidates(cell)))
	}
	return grid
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
