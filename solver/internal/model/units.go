package model

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// A move goes so many rows down and columns right. Of two opposite moves, the lists
// have only one.
type move struct{ down, right int }

var (
	edgeMoves   = []move{{0, 1}, {1, 0}}
	cornerMoves = []move{{1, -1}, {1, 1}}
	knightMoves = []move{{1, -2}, {1, 2}, {2, -1}, {2, 1}}
)

// eachPair visits every two cells that are one of the moves apart, the earlier first.
func (l *lowering) eachPair(moves []move, visit func(a, b board.Cell)) {
	for cell := range board.Cell(l.Shape.Size()) {
		row, column := l.Shape.Locate(cell)
		for _, m := range moves {
			if r, c := row+m.down, column+m.right; r <= l.side && c >= 1 && c <= l.side {
				visit(cell, l.Shape.Cell(r, c))
			}
		}
	}
}

func (l *lowering) has(kind board.RuleKind) bool {
	return slices.ContainsFunc(l.Rules, func(r board.Rule) bool { return r.Kind == kind })
}

// addBasicUnits adds the rows, the columns and, unless a rule takes them, the boxes.
func (l *lowering) addBasicUnits() {
	l.units = ClassicUnits(l.Shape)
	if l.has(board.Jigsaw) || l.has(board.NoBoxes) {
		l.units = l.units[:2*l.side]
	}
	l.regions = make([][]board.Cell, l.side)
	for cell, region := range l.regionOf {
		if region != 0 {
			l.regions[region-1] = append(l.regions[region-1], board.Cell(cell))
		}
	}
}

func (l *lowering) addRegions(r board.Rule) {
	for i, cells := range l.regions {
		if r.Kind == board.Jigsaw && len(cells) > 0 {
			l.units = append(l.units, Unit{Name: board.Unit{Kind: board.Region, Number: uint8(i + 1)}, Cells: cells})
		}
	}
}

// addUnit adds a unit of the rule in hand, unless its cells are too few to need one.
func (l *lowering) addUnit(number int, cells ...board.Cell) {
	if len(cells) > 1 {
		name := board.Unit{Kind: board.OfRule, Number: uint8(number), Rule: l.number}
		l.units = append(l.units, Unit{Name: name, Cells: slices.Sorted(slices.Values(cells))})
	}
}

// cellsAt returns a cell for each index below the side, at the row and column that it gives.
func (l *lowering) cellsAt(place func(i int) (row, column int)) []board.Cell {
	cells := make([]board.Cell, l.side)
	for i := range cells {
		cells[i] = l.Shape.Cell(place(i))
	}
	return cells
}

func (l *lowering) addUnits(r board.Rule) {
	addPair := func(a, b board.Cell) { l.addUnit(0, a, b) }
	switch r.Kind { //nolint:exhaustive // the other kinds add no unit
	case board.RisingDiagonal:
		l.addUnit(0, l.cellsAt(func(i int) (int, int) { return l.side - i, i + 1 })...)
	case board.FallingDiagonal:
		l.addUnit(0, l.cellsAt(func(i int) (int, int) { return i + 1, i + 1 })...)
	case board.Windoku:
		box := l.Shape.BoxWidth
		for window := range (box - 1) * (box - 1) {
			top, left := 2+window/(box-1)*(box+1), 2+window%(box-1)*(box+1)
			l.addUnit(window+1, l.cellsAt(func(i int) (int, int) { return top + i/box, left + i%box })...)
		}
	case board.DisjointGroups:
		for k := range l.side {
			var group []board.Cell
			for _, region := range l.regions {
				if len(region) > 0 {
					group = append(group, region[k])
				}
			}
			l.addUnit(k+1, group...)
		}
	case board.AntiKnight:
		l.eachPair(knightMoves, addPair)
	case board.AntiKing:
		l.eachPair(cornerMoves, addPair)
	case board.Thermometer:
		// One that is too long, or comes back to a cell, is refuted by its pairs.
		if distinct := slices.Compact(slices.Sorted(slices.Values(r.Cells))); len(distinct) == len(r.Cells) && len(distinct) <= l.side {
			l.addUnit(0, r.Cells...)
		}
	case board.ExtraRegion, board.Cage, board.Renban, board.Nabner:
		if !isOverfull(r, l.side) {
			l.addUnit(0, r.Cells...)
		}
	}
}

// isOverfull reports whether a rule wants more different values than there are.
func isOverfull(r board.Rule, side int) bool {
	return len(r.Cells) > side && slices.Contains([]board.RuleKind{board.ExtraRegion, board.Cage, board.Renban, board.Nabner}, r.Kind)
}
