package condition

import "github.com/sudokutrace/sudokutrace/solver/board"

// A Table has, for each value of one cell, the values that another may hold.
type Table [maxSide]Set

// A Relation is a table made ready for use in both directions.
type Relation struct{ forward, backward image }

// An image has the values that go with some value of a set, byte by byte.
type image [2][256]Set

func (m *image) of(s Set) Set { return m[0][uint8(s)] | m[1][s>>8] }

func (m *image) fill(t *Table) {
	for half := range m {
		for s := 1; s < len(m[half]); s++ {
			m[half][s] = m[half][s&(s-1)] | t[8*half+Set(s).Min()-1]
		}
	}
}

// NewRelation prepares a table.
func NewRelation(t Table) *Relation {
	var inverse Table
	for i, values := range t {
		for ; values != 0; values &= values - 1 {
			inverse[values.Min()-1] |= Only(i + 1)
		}
	}
	r := new(Relation)
	r.forward.fill(&t)
	r.backward.fill(&inverse)
	return r
}

// A Pair is a table on two different cells.
type Pair struct {
	Cells    [2]board.Cell
	Relation *Relation
}

// With more candidates than this between them, two cells seldom need any one value.
const maxValuesToRequire = 4

func (p *Pair) narrow(g *Grid) bool {
	a, b := g.At(p.Cells[0]), g.At(p.Cells[1])
	a, b = a&p.Relation.backward.of(b), b&p.Relation.forward.of(a)
	if !g.Keep(p.Cells[0], a) || !g.Keep(p.Cells[1], b) {
		return false
	}
	if a&b != 0 && (a|b).Len() <= maxValuesToRequire {
		for shared := a & b; shared != 0; shared &= shared - 1 {
			if value := shared.First(); p.Relation.forward.of(a&^value)&b&^value == 0 {
				g.Require(p.Cells[:], value)
			}
		}
	}
	return true
}

// Among says that a cell holds one of some values.
type Among struct {
	Cell   board.Cell
	Values Set
}

func (a Among) narrow(g *Grid) bool { return g.Keep(a.Cell, a.Values) }

// Ends is a line whose two ends say what its inner cells may hold.
type Ends struct {
	First, Last board.Cell
	Inner       []board.Cell
	// Allowed returns the values for the inner cells, and whether the ends may
	// hold these two at all.
	Allowed func(low, high int) (Set, bool)
}

func (e *Ends) narrow(g *Grid) bool {
	var first, last, inner Set
	for as := g.At(e.First); as != 0; as &= as - 1 {
		for bs := g.At(e.Last); bs != 0; bs &= bs - 1 {
			values, ok := e.Allowed(min(as.Min(), bs.Min()), max(as.Min(), bs.Min()))
			for i := 0; ok && i < len(e.Inner); i++ {
				ok = g.At(e.Inner[i])&values != 0
			}
			if ok {
				first, last, inner = first|as.First(), last|bs.First(), inner|values
			}
			g.work += 5 + len(e.Inner)
		}
	}
	ok := g.Keep(e.First, first) && g.Keep(e.Last, last)
	for _, cell := range e.Inner {
		ok = ok && g.Keep(cell, inner)
	}
	return ok
}
