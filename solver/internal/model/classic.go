package model

import (
	"sync/atomic"
	"weak"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// classicLayouts is indexed by the height and width of a box. It is weak,
// because the layouts of all shapes together take over 100 MB.
var classicLayouts [board.MaxSide + 1][board.MaxSide + 1]atomic.Pointer[weak.Pointer[Layout]]

func classicLayout(shape board.Shape) *Layout {
	slot := &classicLayouts[shape.BoxHeight][shape.BoxWidth]
	if cached := slot.Load(); cached != nil {
		if layout := cached.Value(); layout != nil {
			return layout
		}
	}
	layout := NewLayout(shape.Side(), ClassicUnits(shape))
	slot.Store(new(weak.Make(layout)))
	return layout
}

// ClassicUnits returns the rows, the columns and the boxes of a valid shape.
func ClassicUnits(shape board.Shape) []Unit {
	side := shape.Side()
	units := make([]Unit, 3*side)
	for cell := range board.Cell(shape.Size()) {
		for kind, name := range shape.Units(cell) {
			unit := &units[kind*side+int(name.Number)-1]
			unit.Name, unit.Cells = name, append(unit.Cells, cell)
		}
	}
	return units
}
