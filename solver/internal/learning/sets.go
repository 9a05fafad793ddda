package learning

import (
	"math/bits"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
)

// To show that k+1 cells do not fit into k values, the pigeonhole principle, takes
// exponentially many clauses. Matching each unit's cells to its values finds such
// preemptive sets (Hall sets), of any size, in polynomial time.

// A matching pairs the blanks of one unit with different values.
type matching struct {
	cells []board.Cell
	// candidates is indexed by cell.
	candidates []board.Values
	// owner has the cell paired with each of the values in taken.
	owner [board.MaxSide + 1]board.Cell
	taken board.Values
	// tried has the values that the latest attempt to pair a cell has been to.
	tried board.Values
}

// strikePreemptiveSets applies the preemptive sets of each unit in turn, and all
// that follows from them, until there is a conflict or the run stops.
func (e *engine) strikePreemptiveSets() {
	for next := 0; next < len(e.Units); {
		unit := &e.Units[next]
		m := matching{cells: e.blanksOf(unit), candidates: e.candidates}
		e.run.Work(10*len(unit.Cells) + 4*len(m.cells)*len(m.cells))
		values := m.findPreemptiveSet()
		if values != 0 {
			e.strikeOutside(&m, values, unit)
		} else {
			next++
		}
		e.propagate()
		if e.conflict != noReason || e.run.Stopped() {
			return
		}
	}
}

// blanksOf lists the blanks of a unit, and brings their candidates up to date.
func (e *engine) blanksOf(unit *model.Unit) []board.Cell {
	e.blanks = e.blanks[:0]
	for _, cell := range unit.Cells {
		if !e.isUndecided(group(cell)) {
			continue
		}
		var left board.Values
		variables := e.variables[e.membersOf(group(cell))[0].variable():]
		for rest := e.open[cell]; rest != 0; rest &= rest - 1 {
			left |= board.Only(variables[bits.TrailingZeros64(rest)].value)
		}
		e.blanks, e.candidates[cell] = append(e.blanks, cell), left
	}
	return e.blanks
}

// findPreemptiveSet builds the matching. It returns values whose owners have no
// other candidates, though another cell has one of them; or none.
func (m *matching) findPreemptiveSet() board.Values {
	for _, cell := range m.cells {
		m.tried = 0
		paired := m.pair(cell)
		if !paired {
			return m.tried
		}
	}
	for _, cell := range m.cells {
		values := m.closure(m.candidates[cell])
		for value := range (m.taken &^ values).All() {
			if m.candidates[m.owner[value]]&values != 0 {
				return values
			}
		}
	}
	return 0
}

// pair finds a value for a cell along an augmenting path: it moves other cells
// on to other values.
func (m *matching) pair(cell board.Cell) bool {
	if free := m.candidates[cell] &^ m.taken; free != 0 {
		m.owner[free.Min()] = cell
		m.taken |= board.Only(free.Min())
		return true
	}
	for m.candidates[cell]&^m.tried != 0 {
		value := (m.candidates[cell] &^ m.tried).Min()
		m.tried |= board.Only(value)
		ownerMoved := m.pair(m.owner[value])
		if ownerMoved {
			m.owner[value] = cell
			return true
		}
	}
	return false
}

// closure adds to values the candidates of their owners, until that adds none.
// It returns none if it meets a value without an owner, which only a unit smaller
// than a house can have.
func (m *matching) closure(values board.Values) board.Values {
	for done := board.Values(0); done != values && values != m.taken; {
		if values&^m.taken != 0 {
			return 0
		}
		value := (values &^ done).Min()
		values |= m.candidates[m.owner[value]]
		done |= board.Only(value)
	}
	return values
}

// strikeOutside takes preempted values from the cells that do not own them.
func (e *engine) strikeOutside(m *matching, values board.Values, unit *model.Unit) {
	start := len(e.trail)
	for _, cell := range m.cells {
		if m.owns(cell, values) {
			continue
		}
		for v := range e.openIn(group(cell)) {
			if values.Has(e.variables[v].value) {
				e.strike(v, bySet)
			}
		}
	}
	e.run.Eliminations += uint64(len(e.trail) - start)
	e.traceSet(m, values, unit.Name, e.trail[start:])
}

func (m *matching) owns(cell board.Cell, values board.Values) bool {
	for value := range (values & m.candidates[cell]).All() {
		if m.owner[value] == cell {
			return true
		}
	}
	return false
}
