package learning

import "github.com/sudokutrace/sudokutrace/solver/board"

// Nogoods cannot count: to show that k+1 cells do not fit into k values takes
// exponentially many. Matching each unit's cells to its values finds such
// preemptive sets, of any size, in polynomial time.

// A matching pairs the blanks of one unit with different values.
type matching struct {
	cells []group
	// candidates is indexed by cell.
	candidates []board.Values
	// owner has the cell paired with each of the values in taken.
	owner [board.MaxSide + 1]group
	taken board.Values
	// tried has the values that the latest attempt to pair a cell has been to.
	tried board.Values
}

// strikeSets applies the preemptive sets of each unit in turn, and all that
// follows from them. It reports whether the search can go on.
func (e *engine) strikeSets() bool {
	side := e.shape.Side()
	for unit := 0; unit < 3*side; {
		m := matching{cells: e.blanksOf(unit), candidates: e.candidates}
		e.run.Work(10*side + 4*len(m.cells)*len(m.cells))
		if values := m.preempted(); values != 0 {
			e.strikeOutside(&m, values, unit)
		} else {
			unit++
		}
		if e.propagate(); e.failure != noReason || e.run.Stopped() {
			return false
		}
	}
	return true
}

// blanksOf lists the blanks of a unit, and brings their candidates up to date.
func (e *engine) blanksOf(unit int) []group {
	e.blanks = e.blanks[:0]
	for i := range e.shape.Side() {
		cell := e.cellOf(unit, i)
		if !e.isUndecided(cell) {
			continue
		}
		e.blanks, e.candidates[cell] = append(e.blanks, cell), 0
		for c := range e.openIn(cell) {
			e.candidates[cell] |= board.Only(e.sites[c].value)
		}
	}
	return e.blanks
}

// preempted returns values whose owners have no others, though another cell has
// one of them; or none.
func (m *matching) preempted() board.Values {
	for _, cell := range m.cells {
		if m.tried = 0; !m.pair(cell) {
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

// pair finds a value for a cell, moving other cells on to other values.
func (m *matching) pair(cell group) bool {
	if free := m.candidates[cell] &^ m.taken; free != 0 {
		m.owner[free.Min()] = cell
		m.taken |= board.Only(free.Min())
		return true
	}
	for m.candidates[cell]&^m.tried != 0 {
		value := (m.candidates[cell] &^ m.tried).Min()
		if m.tried |= board.Only(value); m.pair(m.owner[value]) {
			m.owner[value] = cell
			return true
		}
	}
	return false
}

// closure adds to values the candidates of their owners, until that adds none.
func (m *matching) closure(values board.Values) board.Values {
	for done := board.Values(0); done != values && values != m.taken; {
		value := (values &^ done).Min()
		values |= m.candidates[m.owner[value]]
		done |= board.Only(value)
	}
	return values
}

// strikeOutside takes preempted values from the cells that do not own them.
func (e *engine) strikeOutside(m *matching, values board.Values, unit int) {
	start := len(e.trail)
	for _, cell := range m.cells {
		if m.owns(cell, values) {
			continue
		}
		for c := range e.openIn(cell) {
			if values.Has(e.sites[c].value) {
				e.strike(c, bySet)
			}
		}
	}
	e.run.Eliminations += uint64(len(e.trail) - start)
	e.traceSet(m, values, unit, e.trail[start:])
}

func (m *matching) owns(cell group, values board.Values) bool {
	for value := range (values & m.candidates[cell]).All() {
		if m.owner[value] == cell {
			return true
		}
	}
	return false
}
