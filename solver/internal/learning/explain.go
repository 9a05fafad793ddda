package learning

import (
	"cmp"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/condition"
)

// In a condition on more cells than this, a cell gets all its candidates back or none. To try
// them one by one would cost more than the shorter clauses save.
const maxCellsToRefine = 4

// An explainer is scratch for finding the strikes that an inference rests on.
type explainer struct {
	// past has the candidates of a condition's cells at the time of an inference.
	past     *condition.Grid
	peers    *condition.Peers
	suspects []suspect
}

// A suspect is a cell, and those of its strikes that an inference may rest on.
type suspect struct {
	cell   board.Cell
	struck condition.Set
	// latest is the position in the trail of the newest.
	latest int32
}

// explain returns the antecedent of an inference. It supposes the contrary of what was
// inferred, and then gives the cells their candidates back for as long as the condition
// stays refuted. That needs nothing of a condition but the test that the checker makes.
func (e *engine) explain(index int) []literal {
	v := e.variant
	in := &v.inferences[index]
	if in.isExplained {
		return in.clause
	}
	e.recall(in)
	// Old strikes are the ones to keep, since they let the search jump back further.
	slices.SortFunc(v.suspects, func(a, b suspect) int { return cmp.Compare(b.latest, a.latest) })
	for _, s := range v.suspects {
		needed := s.struck
		if v.isStillRefuted(in.condition, s.cell, needed) {
			continue
		}
		for rest := needed; rest != 0; rest &= rest - 1 {
			if len(in.condition.Cells) > maxCellsToRefine || rest.First() == needed || !v.isStillRefuted(in.condition, s.cell, rest.First()) {
				struck, _ := e.variableFor(s.cell, uint8(rest.Min()))
				in.clause = append(in.clause, struck.placed())
			} else {
				needed &^= rest.First()
			}
		}
	}
	e.run.Work(v.past.TakeWork())
	in.isExplained = true
	return in.clause
}

// isStillRefuted gives a cell some candidates back, if the condition stays refuted.
func (x *explainer) isStillRefuted(c *condition.Condition, cell board.Cell, values condition.Set) bool {
	had := x.past.At(cell)
	x.past.Put(cell, had|values)
	refuted := x.past.Refutes(c)
	if !refuted {
		x.past.Put(cell, had)
	}
	return refuted
}

// recall sets up the past grid and the suspects of an inference.
func (e *engine) recall(in *inference) {
	v := e.variant
	v.suspects = v.suspects[:0]
	for _, cell := range in.condition.Cells {
		if e.encoded[cell] == 0 {
			continue // a given
		}
		values, s := condition.Set(e.encoded[cell]), suspect{cell: cell}
		if in.struck != noVariable {
			supposed := e.variables[in.struck]
			if value := condition.Only(int(supposed.value)); supposed.cell == cell {
				v.past.Put(cell, value)
				continue
			} else if v.peers.See(supposed.cell, cell) {
				values &^= value
			}
		}
		for rest := values &^ v.grid.At(cell); rest != 0; rest &= rest - 1 {
			struck, _ := e.variableFor(cell, uint8(rest.Min()))
			if at := v.position[struck]; at < in.before {
				values &^= rest.First()
				if e.nodes[struck].level > 0 {
					s.struck, s.latest = s.struck|rest.First(), max(s.latest, at)
				}
			}
		}
		v.past.Put(cell, values)
		if s.struck != 0 {
			v.suspects = append(v.suspects, s)
		}
	}
	e.run.Work(40 * len(in.condition.Cells))
}
