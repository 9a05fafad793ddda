package testboard

import (
	"math/rand/v2"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// Rule returns a random rule of a kind, for a full board with a side of 4 or more. It
// tries for one that the board obeys, but does not always find one.
func Rule(r *rand.Rand, full board.Board, kind board.RuleKind) board.Rule {
	const tries = 200
	rule := drawRule(r, full, kind)
	for i := 0; i < tries && len(rule.Cells) > 0 && !Obeys(full.Cells, full, rule); i++ {
		rule = drawRule(r, full, kind)
	}
	return rule
}

// Variant returns a board with up to three random rules of each of some kinds, and about
// the given share of its cells filled. Most of them have a solution.
func Variant(r *rand.Rand, shape board.Shape, filled float64, kinds ...board.RuleKind) board.Board {
	b := Full(r, shape)
	for _, kind := range kinds {
		for range 1 + r.IntN(3) {
			with := b
			with.Rules = append(slices.Clip(b.Rules), Rule(r, b, kind))
			if with.Validate() == nil {
				b = with
			}
		}
	}
	for cell := range b.Cells {
		if r.Float64() >= filled {
			b.Cells[cell] = 0
		}
	}
	return b
}

// Killer returns a blank board that cages of up to so many cells cover, and a solution.
func Killer(r *rand.Rand, shape board.Shape, largest int) (b board.Board, solution []uint8) {
	b, solution = Blank(shape), Full(r, shape).Cells
	caged := make([]bool, shape.Size())
	for _, first := range r.Perm(shape.Size()) {
		cage, held := board.Rule{Kind: board.Cage}, board.Values(0)
		for next := []board.Cell{board.Cell(first)}; len(next) > 0 && len(cage.Cells) < largest; {
			i := r.IntN(len(next))
			cell := next[i]
			next = slices.Delete(next, i, i+1)
			if !caged[cell] && !held.Has(solution[cell]) {
				caged[cell], held = true, held|board.Only(solution[cell])
				cage.Cells, cage.Number = append(cage.Cells, cell), cage.Number+int(solution[cell])
				next = append(next, adjacent(shape, cell)...)
			}
		}
		if len(cage.Cells) > 0 {
			b.Rules = append(b.Rules, cage)
		}
	}
	return b, solution
}

func adjacent(shape board.Shape, cell board.Cell) (cells []board.Cell) {
	row, column := shape.Locate(cell)
	for _, at := range [][2]int{{row - 1, column}, {row, column - 1}, {row, column + 1}, {row + 1, column}} {
		if min(at[0], at[1]) >= 1 && max(at[0], at[1]) <= shape.Side() {
			cells = append(cells, shape.Cell(at[0], at[1]))
		}
	}
	return cells
}

func drawRule(r *rand.Rand, full board.Board, kind board.RuleKind) board.Rule {
	shape, side := full.Shape, full.Shape.Side()
	rule := board.Rule{Kind: kind, Cells: drawCells(r, shape, kind)}
	switch kind { //nolint:exhaustive // the other kinds have only cells
	case board.Jigsaw:
		rule.Numbers = drawRegions(r, full)
	case board.NegativeDifference, board.NegativeRatio, board.Difference, board.Ratio, board.Whisper, board.Modular, board.Lockout:
		rule.Number = r.IntN(side + 1)
	case board.Arrow:
		rule.Number = r.IntN(min(3, len(rule.Cells)))
	case board.XV:
		rule.Number = 5 + 5*r.IntN(2)
	case board.Quadruple:
		rule.Numbers = repeat(1+r.IntN(4), func() int { return int(full.Cells[rule.Cells[r.IntN(4)]]) })
	case board.PairTable:
		rule.Table = repeat(side, func() board.Values { return board.Values(r.Uint64()) & board.UpTo(side) })
	case board.EqualSums:
		for left := len(rule.Cells); left > 0; left -= rule.Numbers[len(rule.Numbers)-1] {
			rule.Numbers = append(rule.Numbers, min(left, 1+r.IntN(3)))
		}
	case board.Sum:
		rule.Numbers = repeat(len(rule.Cells), func() int { return r.IntN(7) - 3 })
		fallthrough
	case board.Cage, board.LittleKiller, board.Sandwich, board.XSum, board.Skyscraper:
		rule.Number = clueOf(rule, filled{grid: full.Cells}.values(rule.Cells))
	}
	return rule
}

func drawCells(r *rand.Rand, shape board.Shape, kind board.RuleKind) []board.Cell {
	side := shape.Side()
	switch kind { //nolint:exhaustive // the other kinds take any line
	case board.Jigsaw, board.NoBoxes, board.RisingDiagonal, board.FallingDiagonal, board.Windoku, board.DisjointGroups, board.AntiKnight,
		board.AntiKing, board.NonConsecutive, board.NegativeDifference, board.NegativeRatio, board.NegativeXV:
		return nil
	case board.Difference, board.Ratio, board.XV, board.GreaterThan, board.PairTable:
		return drawLine(r, shape, 2)
	case board.Odd, board.Even, board.Minimum, board.Maximum, board.RowIndex, board.ColumnIndex, board.BoxIndex:
		return drawLine(r, shape, 1+r.IntN(2))
	case board.Quadruple:
		row, column := 1+r.IntN(side-1), 1+r.IntN(side-1)
		return []board.Cell{shape.Cell(row, column), shape.Cell(row, column+1), shape.Cell(row+1, column), shape.Cell(row+1, column+1)}
	case board.LittleKiller:
		return drawCrossing(r, shape, 1)
	case board.Sandwich, board.XSum, board.Skyscraper:
		return drawCrossing(r, shape, 0)
	case board.Clone:
		length := 1 + r.IntN(2)
		return slices.Concat(drawLine(r, shape, length), drawLine(r, shape, length))
	}
	line := drawLine(r, shape, 2+r.IntN(side))
	if r.IntN(8) == 0 {
		line = append(line, line[0]) // where a kind allows no loop, Variant leaves the rule out
	}
	return line
}

// drawLine wanders over so many different cells, or fewer if it gets stuck.
func drawLine(r *rand.Rand, shape board.Shape, length int) []board.Cell {
	line := []board.Cell{board.Cell(r.IntN(shape.Size()))}
	for len(line) < length {
		next := slices.DeleteFunc(adjacent(shape, line[len(line)-1]), func(c board.Cell) bool { return slices.Contains(line, c) })
		if len(next) == 0 {
			break
		}
		line = append(line, next[r.IntN(len(next))])
	}
	return line
}

// drawCrossing runs from one edge to another, with a slope of 0 or 1.
func drawCrossing(r *rand.Rand, shape board.Shape, slope int) (cells []board.Cell) {
	side, isTurned, isMirrored := shape.Side(), r.IntN(2) == 0, r.IntN(2) == 0
	for across, along := 1+r.IntN(side), 1; max(across, along) <= side; across, along = across+slope, along+1 {
		row, column := across, along
		if isMirrored {
			column = side + 1 - column
		}
		if isTurned {
			row, column = column, row
		}
		cells = append(cells, shape.Cell(row, column))
	}
	return cells
}

// drawRegions has the boxes of a full board trade cells of equal values, and sometimes
// leaves the last one out.
func drawRegions(r *rand.Rand, full board.Board) []int {
	side, regions := full.Shape.Side(), make([]int, len(full.Cells))
	kept := side + r.IntN(2)
	for cell, box := range Blank(full.Shape).Regions() {
		regions[cell] = int(box) % kept
	}
	for range side * side / 2 {
		if a, b := r.IntN(len(regions)), r.IntN(len(regions)); full.Cells[a] == full.Cells[b] {
			regions[a], regions[b] = regions[b], regions[a]
		}
	}
	return regions
}

func repeat[T any](n int, draw func() T) []T {
	list := make([]T, n)
	for i := range list {
		list[i] = draw()
	}
	return list
}
