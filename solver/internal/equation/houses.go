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

// areas yields the sets of a family's houses that a player would look at together: runs of
// lines, or a few regions that some equations tie to each other. Untied regions would only
// give the sum of what each gives alone. Each area is valid only until the next.
func (f family) areas(ties []*trace.Equation) iter.Seq[family] {
	if f.isOfLines() || len(f) > maxFreeFamily {
		return f.runs
	}
	neighbors := f.neighbors(ties)
	return func(yield func(family) bool) {
		var area family
		for set := houseSet(1); set < 1<<len(f); set++ {
			if bits.OnesCount(uint(set)) > maxFreeArea || !set.isConnected(neighbors) {
				continue
			}
			area = area[:0]
			for rest := set; rest != 0; rest &= rest - 1 {
				area = append(area, f[rest.first()])
			}
			if !yield(area) {
				return
			}
		}
	}
}

// runs yields the sets of houses that follow one another, shortest first.
func (f family) runs(yield func(family) bool) {
	for length := 1; length <= len(f); length++ {
		for i := 0; i+length <= len(f); i++ {
			if !yield(f[i : i+length]) {
				return
			}
		}
	}
}

// A houseSet has a bit for each of some houses of a family.
type houseSet uint

func (s houseSet) first() int { return bits.TrailingZeros(uint(s)) }

// neighbors returns, for each house, those that one of the equations ties to it.
func (f family) neighbors(ties []*trace.Equation) []houseSet {
	var houseOf [board.MaxRuleSide * board.MaxRuleSide]houseSet
	for i, house := range f {
		for _, term := range house.Terms {
			houseOf[term.Cell] = 1 << i
		}
	}
	neighbors := make([]houseSet, len(f))
	for _, e := range ties {
		var tied houseSet
		for _, term := range e.Terms {
			tied |= houseOf[term.Cell]
		}
		for rest := tied; rest != 0; rest &= rest - 1 {
			neighbors[rest.first()] |= tied
		}
	}
	return neighbors
}

// isConnected reports whether steps between neighbors lead from the first house to all others.
func (s houseSet) isConnected(neighbors []houseSet) bool {
	var reached houseSet
	for waiting := s & -s; waiting != 0; waiting &^= reached {
		house := waiting.first()
		reached |= 1 << house
		waiting |= neighbors[house] & s
	}
	return reached == s
}
