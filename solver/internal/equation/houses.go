package equation

import (
	"iter"
	"math/bits"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// Boxes and regions lie in no order. On a board with at most maxFreeFamily of them,
// any maxFreeArea or fewer are taken together.
const maxFreeFamily, maxFreeArea = 9, 4

// A family is the equations of houses that do not overlap: the rows, the columns, the
// boxes or regions, or the houses of one rule.
type family []*trace.Equation

func (f family) kind() board.UnitKind { return f[0].Addends[0].House.Kind }

func (f family) isOfLines() bool { return f.kind() == board.Row || f.kind() == board.Column }

// families states that the cells of each house make a total.
func (p *Puzzle) families(total int) (families []family) {
	var previous board.Unit
	for _, h := range p.Houses {
		if h.Name.Kind != previous.Kind || h.Name.Rule != previous.Rule {
			families = append(families, nil)
		}
		previous = h.Name
		e := &trace.Equation{Terms: make([]trace.Term, len(h.Cells)), Total: total, Addends: []trace.Addend{{Factor: 1, House: h.Name}}}
		for i, cell := range h.Cells {
			e.Terms[i] = trace.Term{Cell: cell, Weight: 1}
		}
		families[len(families)-1] = append(families[len(families)-1], e)
	}
	return families
}

// areas yields the sets of a family's houses that a player would look at together. Each
// is valid only until the next.
func (f family) areas() iter.Seq[family] {
	if f.isOfLines() || len(f) > maxFreeFamily {
		return f.runs
	}
	return f.smallSubsets
}

func (f family) runs(yield func(family) bool) {
	for length := 1; length <= len(f); length++ {
		for i := 0; i+length <= len(f); i++ {
			if !yield(f[i : i+length]) {
				return
			}
		}
	}
}

func (f family) smallSubsets(yield func(family) bool) {
	var area family
	for set := uint(1); set < 1<<len(f); set++ {
		area = area[:0]
		for rest := set; rest != 0; rest &= rest - 1 {
			area = append(area, f[bits.TrailingZeros(rest)])
		}
		if len(area) <= maxFreeArea && !yield(area) {
			return
		}
	}
}
