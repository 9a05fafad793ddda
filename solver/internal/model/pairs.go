package model

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/condition"
)

// A test says whether two cells may hold two values.
type test func(a, b int) bool

func less(a, b int) bool    { return a < b }
func greater(a, b int) bool { return a > b }
func equal(a, b int) bool   { return a == b }

func differBy(n int) test { return func(a, b int) bool { return max(a-b, b-a) == n } }
func apartBy(n int) test  { return func(a, b int) bool { return max(a-b, b-a) >= n } }
func inRatio(n int) test  { return func(a, b int) bool { return a == n*b || b == n*a } }

func (l *lowering) tabulate(allows test) (table condition.Table) {
	for a := 1; a <= l.side; a++ {
		for b := 1; b <= l.side; b++ {
			if allows(a, b) {
				table[a-1] |= condition.Only(b)
			}
		}
	}
	return table
}

// relate adds a table on two cells, which may be the same one.
func (l *lowering) relate(a, b board.Cell, table condition.Table) {
	var repeatable condition.Set
	for i := range table {
		repeatable |= table[i] & condition.Only(i+1)
		if l.peers.See(a, b) {
			table[i] &^= condition.Only(i + 1)
		}
	}
	if a == b {
		l.addAmong([]board.Cell{a}, repeatable)
		return
	}
	if l.relations[table] == nil {
		l.relations[table] = condition.NewRelation(table)
	}
	pair := &condition.Pair{Cells: [2]board.Cell{a, b}, Relation: l.relations[table]}
	l.add(pair.Cells[:], pair)
}

// relateAlong relates each cell of a line to the one that comes some steps later.
func (l *lowering) relateAlong(line []board.Cell, steps int, allows test) {
	table := l.tabulate(allows)
	for i := steps; i < len(line); i++ {
		l.relate(line[i-steps], line[i], table)
	}
}

// cycleAlong has a line go round and round some classes of values, in any one order.
func (l *lowering) cycleAlong(line []board.Cell, classes int, classOf func(value int) int) {
	for steps := 1; steps <= classes; steps++ {
		l.relateAlong(line, steps, func(a, b int) bool { return (classOf(a) == classOf(b)) == (steps == classes) })
	}
}

// relateToOutside relates each of some cells to the adjacent cells that are not among them.
func (l *lowering) relateToOutside(cells []board.Cell, allows test) {
	table := l.tabulate(allows)
	var inside condition.CellSet
	for _, cell := range cells {
		inside.Add(cell)
	}
	l.eachPair(edgeMoves, func(a, b board.Cell) {
		if inside.Has(b) {
			a, b = b, a
		}
		if inside.Has(a) && !inside.Has(b) {
			l.relate(a, b, table)
		}
	})
}

// forbidAdjacent keeps adjacent cells from passing a test, unless a rule of one of
// some kinds joins them.
func (l *lowering) forbidAdjacent(forbidden test, unless ...board.RuleKind) {
	joined := map[[2]board.Cell]bool{}
	for _, r := range l.Rules {
		if slices.Contains(unless, r.Kind) {
			joined[[2]board.Cell{slices.Min(r.Cells), slices.Max(r.Cells)}] = true
		}
	}
	table := l.tabulate(func(a, b int) bool { return !forbidden(a, b) })
	l.eachPair(edgeMoves, func(a, b board.Cell) {
		if !joined[[2]board.Cell{a, b}] {
			l.relate(a, b, table)
		}
	})
}
