package learning

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

// MinimalCore returns, in ascending order, givens of an unsolvable model that
// cannot all hold, though they can once any one is dropped. Pencil marks stay
// in force, and a dropped given is a blank that may hold any value. It returns
// nil if the run stops first, if the marks alone cannot hold, or if the model
// has a solution. The run must not be traced.
//
// The givens are assumptions. It drops one at a time and searches again, keeping
// its clauses. Each refutation also drops all that it made no use of.
func MinimalCore(run *search.Run, m model.Model) []board.Cell {
	e := acquire(run)
	var core []board.Cell
	e.load(withoutGivens(m))
	if !run.Stopped() {
		e.assuming = true
		core = e.shrinkCore(e.variablesFor(m.Givens))
	}
	e.release()
	return core
}

func withoutGivens(m model.Model) model.Model {
	blank := model.Model{Layout: m.Layout, Givens: make([]uint8, m.Size), Marks: slices.Clone(m.Marks)}
	for cell := range blank.Marks {
		if m.Givens[cell] != 0 {
			blank.Marks[cell] = m.All
		}
	}
	return blank
}

// variablesFor returns the variables of givens that were loaded as blanks.
func (e *engine) variablesFor(givens []uint8) []variable {
	var variables []variable
	for cell, value := range givens {
		if value != 0 {
			v, _ := e.variableFor(board.Cell(cell), value)
			variables = append(variables, v)
		}
	}
	return variables
}

// shrinkCore returns the cells of a minimal core among the assumptions.
func (e *engine) shrinkCore(assumptions []variable) []board.Cell {
	assumptions, result := e.solveAssuming(assumptions)
	if result != refuted {
		return nil
	}
	var core []board.Cell
	for len(assumptions) > 0 {
		dropped := assumptions[0]
		assumptions, result = e.solveAssuming(assumptions[1:])
		if result == stopped {
			return nil
		}
		if result == solved {
			// Every core that is left has it, so it is a given from now on.
			core = append(core, e.variables[dropped].cell)
			if e.isTrue(dropped.struck()) {
				return core
			}
			e.place(dropped, noReason)
		}
	}
	return core
}

// solveAssuming searches with the assumptions placed, and takes them back. It
// returns those that may be in the core: after a refutation, the ones that it used.
func (e *engine) solveAssuming(assumptions []variable) ([]variable, outcome) {
	e.propagate()
	if e.run.Stopped() {
		return nil, stopped
	}
	if e.conflict != noReason {
		return nil, refuted
	}
	// The assumptions share one level, as if they were a single decision.
	e.levelStarts, e.rootLevel, e.unstored = append(e.levelStarts, len(e.trail)), 1, e.unstored[:0]
	e.schedule = schedule{}
	defer e.backjump(0)
	for _, v := range assumptions {
		if e.isTrue(v.struck()) {
			return []variable{v}, refuted // the core so far and the marks rule it out
		}
		if e.isUnassigned(v) && e.conflict == noReason && !e.run.Stopped() {
			e.place(v, noReason)
		}
	}
	result := e.solve()
	if result == refuted {
		assumptions = e.usedByConflict(assumptions)
	}
	return assumptions, result
}

// usedByConflict returns those of the assumptions from which the conflict follows.
func (e *engine) usedByConflict(assumptions []variable) []variable {
	defer e.clearMarks()
	markAntecedent := func(why reason) {
		antecedent := e.antecedent(why)
		e.run.Work(5 * len(antecedent))
		for _, l := range antecedent {
			if n := e.nodes[l.variable()]; n.mark == unmarked && n.level > 0 {
				e.setMark(l.variable(), implied)
			}
		}
	}
	markAntecedent(e.conflict)
	for i := 0; i < len(e.marked); i++ {
		why := e.nodes[e.marked[i]].reason
		if why == bySet {
			return assumptions // what a preemptive set rests on is not recorded
		}
		markAntecedent(why)
	}
	return slices.DeleteFunc(assumptions, func(v variable) bool {
		return !e.isTrue(v.placed()) || e.nodes[v].mark == unmarked
	})
}
