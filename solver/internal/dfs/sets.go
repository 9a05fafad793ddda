package dfs

import (
	"math/bits"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

const (
	// A unit of N cells has 2^N subsets, so beyond everySetSide the search
	// looks for sets of at most maxSetSize cells.
	everySetSide = 9
	maxSetSize   = 4
)

// strikeLockedOrPreempted applies the simplest rule beyond singles that strikes
// something. It returns the cells struck, or nil.
func (e *engine) strikeLockedOrPreempted() []board.Cell {
	for house, crossings := range e.Crossings() {
		struck := e.strikeLocked(house, crossings)
		if struck != nil || e.run.Stopped() {
			return struck
		}
	}
	largest := e.Side - 1
	if e.Side > everySetSide {
		largest = maxSetSize
	}
	for size := 2; size <= largest; size++ {
		for unit := range e.Units {
			cells := e.Units[unit].Cells
			if len(cells)-e.placed[unit].Len() <= size {
				continue // no blank would be left to strike from
			}
			struck := e.strikePreempted(unit, size, e.sources[:0], 0, cells)
			if struck != nil || e.run.Stopped() {
				return struck
			}
		}
	}
	return nil
}

// strikeLocked looks for a value whose places in a house all lie in one crossing
// unit, and strikes it from the rest of that. It takes the first kind of
// crossing unit that has such a value, and then the least value.
func (e *engine) strikeLocked(house int, crossings []model.Crossing) []board.Cell {
	e.run.Work(len(crossings) * e.Side)
	var target *model.Unit
	var least uint8
	for _, crossing := range crossings {
		unit := &e.Units[crossing.Unit]
		if target != nil && unit.Name.Kind != target.Name.Kind {
			break
		}
		if values := e.lockedValues(house, crossing); values != 0 && (target == nil || values.Min() < least) {
			target, least = unit, values.Min()
		}
	}
	if target == nil {
		return nil
	}
	value := board.Only(least)
	sources := e.having(value, e.Houses[house].Cells, e.sources)
	return e.strike(trace.LockedCandidates, house, sources, value, target.Cells)
}

// lockedValues returns the values that a house has only in a crossing, and that
// the crossing unit also has elsewhere.
func (s *state) lockedValues(house int, crossing model.Crossing) board.Values {
	cells := s.Houses[house].Cells
	locked := s.candidatesAt(cells, crossing.InHouse)
	if locked != 0 {
		locked &^= s.candidatesAt(cells, ^crossing.InHouse)
	}
	if locked != 0 {
		locked &= s.candidatesAt(s.Units[crossing.Unit].Cells, ^crossing.InUnit)
	}
	return locked
}

// candidatesAt returns the candidates that the cells at some positions have
// between them.
func (s *state) candidatesAt(cells []board.Cell, positions uint64) (values board.Values) {
	for rest := positions & (1<<len(cells) - 1); rest != 0; rest &= rest - 1 {
		values |= s.candidates[cells[bits.TrailingZeros64(rest)]]
	}
	return values
}

// strikePreempted extends set, whose cells have the given values between them,
// with cells from rest, to a preemptive set of the given size that strikes
// something from its unit.
func (e *engine) strikePreempted(unit, size int, set []board.Cell, values board.Values, rest []board.Cell) []board.Cell {
	e.run.Work(2 * e.Side)
	if len(set) == size {
		return e.strike(trace.PreemptiveSet, unit, set, values, e.Units[unit].Cells)
	}
	for i, cell := range rest {
		joined := values | e.candidates[cell]
		if e.values[cell] != 0 || joined.Len() > size {
			continue
		}
		struck := e.strikePreempted(unit, size, append(set, cell), joined, rest[i+1:])
		if struck != nil || e.run.Stopped() {
			return struck
		}
	}
	return nil
}

// strike takes values from those of cells that are not sources. It returns the
// cells that lost any, or nil.
func (e *engine) strike(rule trace.Kind, unit int, sources []board.Cell, values board.Values, cells []board.Cell) []board.Cell {
	struck := e.having(values, cells, e.struck)
	if len(struck) == len(sources) {
		return nil
	}
	struck = slices.DeleteFunc(struck, func(cell board.Cell) bool { return slices.Contains(sources, cell) })
	for _, cell := range struck {
		e.run.Eliminations += uint64((e.candidates[cell] & values).Len())
		e.restrict(cell, e.candidates[cell]&^values)
	}
	if e.run.Step(rule) {
		e.run.Emit(trace.Event{Depth: e.depth, Cells: struck, Values: values, Sources: sources, Unit: e.Units[unit].Name})
	}
	return struck
}
