package dfs

import (
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/condition"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
)

// conditions is what the search of a variant has beyond its units. The grid is a copy
// of the board that follows the trail, so classic boards pay nothing for it.
type conditions struct {
	grid   *condition.Grid
	agenda condition.Agenda
	// seen is the length of the trail that the grid has followed.
	seen int
}

// undo follows the trail back to a length.
func (c *conditions) undo(trail []change, length int) {
	for ; c.seen > length; c.seen-- {
		c.grid.Put(trail[c.seen-1].cell, condition.Set(trail[c.seen-1].had))
	}
	c.agenda.Clear()
}

// followTrail brings the grid and the agenda up to date.
func (s *state) followTrail() {
	c := s.conditions
	for _, change := range s.trail[c.seen:] {
		values := s.candidates[change.cell]
		if value := s.values[change.cell]; value != 0 {
			values = board.Only(value)
		}
		c.grid.Put(change.cell, condition.Set(values))
		c.agenda.Touch(change.cell)
	}
	c.seen = len(s.trail)
}

// applyConditions goes through the agenda until a condition strikes something.
func (e *engine) applyConditions() (struck, consistent bool) {
	e.followTrail()
	grid, agenda := e.conditions.grid, &e.conditions.agenda
	for c := agenda.Next(); c != nil && !e.run.Stopped(); c = agenda.Next() {
		grid.Log = grid.Log[:0]
		holds := grid.Apply(c)
		e.run.Work(grid.TakeWork())
		for _, s := range grid.Log {
			e.restrict(s.Cell, e.candidates[s.Cell]&^board.Values(s.Lost))
			e.run.Eliminations += uint64(s.Lost.Len())
			model.TraceStrike(e.run, e.depth, c, s)
			if !hasSeveral(e.candidates[s.Cell]) {
				e.checkCell(s.Cell) // it has one candidate, since a condition leaves no cell empty
			}
		}
		if len(grid.Log) > 0 {
			e.followTrail()
		}
		if !holds {
			model.TraceBroken(e.run, e.depth, c)
			return false, false
		}
		if len(grid.Log) > 0 {
			return true, true
		}
	}
	return false, !e.run.Stopped()
}

// testConditions is for plain backtracking, which strikes nothing.
func (e *engine) testConditions() bool {
	e.followTrail()
	grid, agenda := e.conditions.grid, &e.conditions.agenda
	for c := agenda.Next(); c != nil && !e.run.Stopped(); c = agenda.Next() {
		if grid.Refutes(c) {
			model.TraceBroken(e.run, e.depth, c)
			return false
		}
		e.run.Work(grid.TakeWork())
	}
	return !e.run.Stopped()
}
