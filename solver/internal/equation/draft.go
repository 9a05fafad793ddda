package equation

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A draft is an equation in the making.
type draft struct {
	// weights has that of every cell.
	weights []int
	total   int
	addends []trace.Addend
	// Most drafts are thrown away, so their keys and terms go into this scratch.
	keyBytes []byte
	terms    []trace.Term
}

// start makes the draft the sum of some equations.
func (d *draft) start(equations []*trace.Equation) {
	clear(d.weights)
	d.total, d.addends = 0, d.addends[:0]
	for _, e := range equations {
		d.add(e, 1)
	}
}

func (d *draft) add(e *trace.Equation, factor int) {
	for _, term := range e.Terms {
		d.weights[term.Cell] += factor * term.Weight
	}
	d.total += factor * e.Total
	for _, addend := range e.Addends {
		addend.Factor *= factor
		d.addends = append(d.addends, addend)
	}
}

// growth returns the factor, 1 or -1, with which an equation cancels more of the draft,
// and by how much it would then raise the sum of the sizes of the weights. That is
// negative if more cancels than is added. The factor is 0 if they share no cell.
func (d *draft) growth(e *trace.Equation) (factor, growth int) {
	var added, subtracted int
	for _, term := range e.Terms {
		weight := d.weights[term.Cell]
		added += abs(weight+term.Weight) - abs(weight)
		subtracted += abs(weight-term.Weight) - abs(weight)
	}
	return cmp.Compare(subtracted, added), min(added, subtracted)
}

// covered counts the cells that have a positive weight both in the draft and in an equation.
func (d *draft) covered(e *trace.Equation) (cells int) {
	for _, term := range e.Terms {
		if term.Weight > 0 && d.weights[term.Cell] > 0 {
			cells++
		}
	}
	return cells
}

// key is the same for drafts that say the same, even with all signs changed.
func (d *draft) key() []byte {
	key, sign := d.keyBytes[:0], 0
	for cell, weight := range d.weights {
		if weight != 0 {
			sign = cmp.Or(sign, cmp.Compare(weight, 0))
			key = binary.AppendVarint(append(key, byte(cell)), int64(sign*weight))
		}
	}
	d.keyBytes = binary.AppendVarint(key, int64(cmp.Or(sign, 1)*d.total))
	return d.keyBytes
}

// finish returns the draft as an equation of its own, with a copy of its terms.
func (d *draft) finish(terms []trace.Term) *trace.Equation {
	return &trace.Equation{Terms: slices.Clone(terms), Total: d.total, Addends: slices.Clone(d.addends)}
}

func abs(n int) int { return max(n, -n) }
