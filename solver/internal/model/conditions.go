package model

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/condition"
)

const (
	sumOfV, sumOfX = 5, 10
	thirds         = 3
	oddValues      = condition.Set(0x5555)
)

// addConditions lowers what a rule says beyond its units.
func (l *lowering) addConditions(r board.Rule) {
	cells, last, n := r.Cells, len(r.Cells)-1, r.NumberOrDefault(l.side)
	switch r.Kind {
	case board.Jigsaw, board.NoBoxes, board.RisingDiagonal, board.FallingDiagonal, board.Windoku, board.DisjointGroups,
		board.ExtraRegion, board.AntiKnight, board.AntiKing:
	case board.Cage, board.XV, board.LittleKiller, board.Sum:
		l.addTotal(r)
	case board.Arrow, board.DoubleArrow, board.RegionSum, board.Zipper, board.EqualSums:
		l.addEqualPieces(l.piecesOf(r))

	case board.NonConsecutive:
		l.forbidAdjacent(differBy(1))
	case board.NegativeDifference:
		l.forbidAdjacent(differBy(n), board.Difference, board.Ratio)
	case board.NegativeRatio:
		l.forbidAdjacent(inRatio(n), board.Difference, board.Ratio)
	case board.NegativeXV:
		l.forbidAdjacent(func(a, b int) bool { return a+b == sumOfV || a+b == sumOfX }, board.XV)
	case board.Minimum:
		l.relateToOutside(cells, less)
	case board.Maximum:
		l.relateToOutside(cells, greater)
	case board.RowIndex, board.ColumnIndex, board.BoxIndex:
		l.addIndexes(r)

	case board.Difference:
		l.relateAlong(cells, 1, differBy(n))
	case board.Ratio:
		l.relateAlong(cells, 1, inRatio(n))
	case board.GreaterThan:
		l.relateAlong(cells, 1, greater)
	case board.PairTable:
		l.relateAlong(cells, 1, func(a, b int) bool { return r.Table[a-1].Has(uint8(b)) })
	case board.Thermometer:
		l.relateAlong(cells, 1, less)
	case board.SlowThermometer:
		l.relateAlong(cells, 1, func(a, b int) bool { return a <= b })
	case board.Whisper:
		l.relateAlong(cells, 1, apartBy(n))
	case board.Nabner:
		for steps := range last {
			l.relateAlong(cells, steps+1, apartBy(2))
		}
	case board.Clone:
		l.relateAlong(cells, len(cells)/2, equal)
	case board.Palindrome:
		table := l.tabulate(equal)
		for i := range len(cells) / 2 {
			l.relate(cells[i], cells[last-i], table)
		}
	case board.Entropic:
		l.cycleAlong(cells, thirds, l.thirdOf)
	case board.Modular:
		l.cycleAlong(cells, n, func(value int) int { return value % n })

	case board.Odd:
		l.addAmong(cells, oddValues)
	case board.Even:
		l.addAmong(cells, ^oddValues)
	case board.Quadruple:
		l.add(cells, &condition.AtLeast{Cells: cells, Values: r.Numbers})
	case board.Renban:
		l.add(cells, &condition.Choice{Cells: cells, Sets: l.runs(len(cells))})
	case board.Between:
		l.addEnds(cells, func(low, high int) (condition.Set, bool) { return condition.Span(low+1, high-1), true })
	case board.Lockout:
		l.addEnds(cells, func(low, high int) (condition.Set, bool) { return ^condition.Span(low, high), high-low >= n })
	case board.Sandwich:
		l.add(cells, &condition.Sandwich{Cells: cells, Total: n})
	case board.XSum:
		l.add(cells, &condition.XSum{Cells: cells, Total: n})
	case board.Skyscraper:
		l.add(cells, &condition.Skyscraper{Cells: cells, Seen: n})
	}
}

func (l *lowering) add(cells []board.Cell, p condition.Primitive) {
	l.conditions = append(l.conditions, condition.Condition{Primitive: p, Cells: cells, Rule: l.number})
}

func (l *lowering) addAmong(cells []board.Cell, values condition.Set) {
	for _, cell := range cells {
		l.add([]board.Cell{cell}, condition.Among{Cell: cell, Values: values})
	}
}

func (l *lowering) addEnds(line []board.Cell, allowed func(low, high int) (condition.Set, bool)) {
	last := len(line) - 1
	l.add(line, &condition.Ends{First: line[0], Last: line[last], Inner: line[1:last], Allowed: allowed})
}

// runs returns the unbroken runs of values that have a length.
func (l *lowering) runs(length int) (sets []condition.Set) {
	for top := length; top <= l.side; top++ {
		sets = append(sets, condition.Span(top-length+1, top))
	}
	return sets
}

func (l *lowering) thirdOf(value int) int {
	switch outer := (l.side + 1) / thirds; {
	case value <= outer:
		return -1
	case value > l.side-outer:
		return 1
	}
	return 0
}

// addIndexes ties each marked cell to every other cell of the house that it points into.
func (l *lowering) addIndexes(r board.Rule) {
	for _, cell := range r.Cells {
		house := l.indexedBy(r.Kind, cell)
		place := slices.Index(house, cell) + 1
		for i, target := range house {
			if target != cell {
				l.relate(cell, target, l.tabulate(func(a, b int) bool { return (a == i+1) == (b == place) }))
			}
		}
	}
}

func (l *lowering) indexedBy(kind board.RuleKind, cell board.Cell) []board.Cell {
	row, column := l.Shape.Locate(cell)
	switch {
	case kind == board.RowIndex:
		return l.cellsAt(func(i int) (int, int) { return i + 1, column })
	case kind == board.ColumnIndex:
		return l.cellsAt(func(i int) (int, int) { return row, i + 1 })
	case l.regionOf[cell] != 0:
		return l.regions[l.regionOf[cell]-1]
	}
	return nil
}
