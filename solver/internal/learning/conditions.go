package learning

import (
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/condition"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
)

// A variant is what the search has beyond its groups, if the model has conditions.
// The grid is a copy of the candidates that follows the trail, so classic boards pay
// nothing for it.
type variant struct {
	grid   *condition.Grid
	agenda condition.Agenda
	// seen is the length of the trail that the grid has followed, and position has the
	// index in that part of each struck variable.
	seen     int
	position []int32
	// inferences has those that are on the trail, oldest first, and then the conflict.
	inferences []inference
	explainer
}

// An inference is a strike by a condition, or the finding that one cannot hold.
type inference struct {
	condition *condition.Condition
	// struck is noVariable for a conflict.
	struck variable
	// before is the length that the trail had.
	before int32
	// clause is the antecedent, once isExplained is set. It keeps its memory for the
	// next inference at this index.
	clause      []literal
	isExplained bool
}

func (e *engine) loadConditions(m *model.Model) {
	e.variant = &variant{
		grid: m.NewGrid(), agenda: m.System.NewAgenda(), position: make([]int32, len(e.variables)),
		explainer: explainer{past: m.NewGrid(), peers: m.System.Peers},
	}
	for cell, given := range m.Givens {
		if given == 0 {
			e.variant.grid.Put(board.Cell(cell), condition.Set(e.encoded[cell]))
		}
	}
}

// followTrail brings the grid and the agenda up to date.
func (e *engine) followTrail() {
	v := e.variant
	for ; v.seen < len(e.trail); v.seen++ {
		if l := e.trail[v.seen]; !l.isPlaced() {
			c := e.variables[l.variable()]
			v.grid.Put(c.cell, v.grid.At(c.cell)&^condition.Only(int(c.value)))
			v.position[l.variable()] = int32(v.seen)
			v.agenda.Touch(c.cell)
		}
	}
}

// undoInferences follows the trail back to a length.
func (e *engine) undoInferences(length int) {
	v := e.variant
	for ; v.seen > length; v.seen-- {
		c := e.variables[e.trail[v.seen-1].variable()]
		v.grid.Put(c.cell, v.grid.At(c.cell)|condition.Only(int(c.value)))
	}
	for n := len(v.inferences); n > 0 && int(v.inferences[n-1].before) >= length; n-- {
		v.inferences = v.inferences[:n-1]
	}
	v.agenda.Clear()
}

// applyConditions goes through the agenda until a condition strikes something or is in
// conflict, and reports whether one did.
func (e *engine) applyConditions() bool {
	e.followTrail()
	grid, agenda := e.variant.grid, &e.variant.agenda
	for c := agenda.Next(); c != nil && !e.run.Stopped(); c = agenda.Next() {
		grid.Log = grid.Log[:0]
		holds := grid.Apply(c)
		e.run.Work(grid.TakeWork())
		if holds && len(grid.Log) == 0 {
			continue
		}
		for _, s := range grid.Log {
			for value := range board.Values(s.Lost).All() {
				v, _ := e.variableFor(s.Cell, value)
				e.strike(v, e.infer(c, v))
			}
			e.run.Eliminations += uint64(s.Lost.Len())
			e.run.Work(25 * s.Lost.Len())
			model.TraceStrike(e.run, e.level(), c, s)
		}
		e.followTrail()
		if !holds && e.conflict == noReason {
			e.conflict = e.infer(c, noVariable)
		}
		return true
	}
	return false
}

// infer records an inference, whose antecedent is worked out only if it is needed.
func (e *engine) infer(c *condition.Condition, struck variable) reason {
	v, n := e.variant, len(e.variant.inferences)
	if n == cap(v.inferences) {
		v.inferences = append(v.inferences, inference{})
	}
	v.inferences = v.inferences[:n+1]
	v.inferences[n] = inference{condition: c, struck: struck, before: int32(len(e.trail)), clause: v.inferences[n].clause[:0]}
	return byInference(n)
}
