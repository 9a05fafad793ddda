package learning

import (
	"math/bits"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
)

// load sets the engine up for a model. If the run stops meanwhile, the engine is
// not fit to search.
func (e *engine) load(m model.Model) {
	e.Layout = m.Layout
	e.values = append(e.values[:0], m.Givens...)
	e.progress = progress{}
	e.levelStarts, e.unstored, e.belief = e.levelStarts[:0], e.unstored[:0], e.belief[:0]
	e.strikeGivens(&m)
	for _, step := range [...]func(){
		e.listVariables, e.listMembers, e.resetState, e.resetClauses, e.resetAnalysis, e.resetActivity, e.queueSingles,
	} {
		if e.run.Stopped() {
			return
		}
		step()
	}
	if m.HasConditions() {
		e.loadConditions(&m)
	}
}

// strikeGivens leaves in encoded what the givens allow in each blank.
func (e *engine) strikeGivens(m *model.Model) {
	e.encoded = zeroed(e.run, e.encoded, e.Size)
	for cell, value := range m.Givens {
		if value == 0 {
			e.encoded[cell] = m.Candidates(board.Cell(cell))
		}
	}
	for cell, value := range m.Givens {
		if value != 0 && !e.run.Stopped() {
			e.strikeGiven(board.Cell(cell), board.Only(value))
		}
	}
	e.candidates = slices.Grow(e.candidates[:0], e.Size)[:e.Size]
}

func (e *engine) strikeGiven(given board.Cell, value board.Values) {
	encoded, struck, visited := e.encoded, e.cells[:0], 0
	for _, unit := range e.UnitsOf[given] {
		cells := e.Units[unit].Cells
		visited += len(cells)
		for _, cell := range cells {
			if encoded[cell]&value != 0 {
				encoded[cell] &^= value
				struck = append(struck, cell)
			}
		}
	}
	e.cells = struck
	e.run.Work(2 * visited)
	if len(struck) > 0 {
		e.traceGiven(given, value, struck)
	}
}

// listVariables numbers the candidates, and makes each a member of its groups.
func (e *engine) listVariables() {
	variables, memberships, fourEach := 0, 0, true
	for cell, values := range e.encoded {
		variables += values.Len()
		groups := 1 + len(e.HousesOf[cell])
		memberships += values.Len() * groups
		fourEach = fourEach && groups == 4
	}
	e.fourEach = fourEach
	e.variables = zeroed(e.run, e.variables, variables)[:0]
	e.open = zeroed(e.run, e.open, e.Size+len(e.Houses)*e.Side)
	e.memberships = slices.Grow(e.memberships[:0], memberships)[:memberships]
	e.firstMembership = append(slices.Grow(e.firstMembership[:0], variables+1), 0)
	for cell, values := range e.encoded {
		e.run.Work(20 * values.Len())
		if e.run.Stopped() {
			return
		}
		e.addVariables(board.Cell(cell), values)
	}
}

func (c *encoding) addVariables(cell board.Cell, values board.Values) {
	open, memberships, next := c.open, c.memberships, c.firstMembership[len(c.variables)]
	join := func(g group) {
		memberships[next] = newMembership(g, bits.Len64(open[g]))
		next++
		open[g] = open[g]<<1 | 1
	}
	for value := range values.All() {
		join(group(cell))
		for _, house := range c.HousesOf[cell] {
			join(c.groupFor(house, value))
		}
		c.variables, c.firstMembership = append(c.variables, candidate{cell, value}), append(c.firstMembership, next)
	}
}

func (e *engine) listMembers() {
	e.firstMember = zeroed(e.run, e.firstMember, len(e.open)+1)
	for g, mask := range e.open {
		e.firstMember[g+1] = e.firstMember[g] + uint32(bits.Len64(mask))
	}
	e.members = zeroed(e.run, e.members, len(e.memberships))
	members := e.members
	for v := range variable(len(e.variables)) {
		e.run.Work(15)
		if e.run.Stopped() {
			return
		}
		for _, m := range e.membershipsOf(v) {
			members[e.memberIndex(m)] = v.placed()
		}
	}
}

// queueSingles queues the groups that start with one member, and notes a
// conflict if one starts with none. A group that a given satisfies is left out.
func (e *engine) queueSingles() {
	e.satisfied = zeroed(e.run, e.satisfied, len(e.open))
	for cell, value := range e.values {
		if value == 0 {
			continue
		}
		e.satisfied[cell] = true
		for _, house := range e.HousesOf[cell] {
			e.satisfied[e.groupFor(house, value)] = true
		}
	}
	for g, mask := range e.open {
		switch {
		case e.satisfied[g] || mask > 1:
		case mask == 1:
			e.singles = append(e.singles, group(g))
		case e.conflict == noReason:
			e.conflict = byGroup(group(g))
		}
	}
}
