package dfs

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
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
	for unit := range e.Units {
		if struck := e.strikeLocked(unit); struck != nil || e.run.Stopped() {
			return struck
		}
	}
	largest := e.Side - 1
	if e.Side > everySetSide {
		largest = maxSetSize
	}
	for size := 2; size <= largest; size++ {
		for unit, cells := range e.Units {
			if e.Side-e.placed[unit].Len() <= size {
				continue // no blank would be left to strike from
			}
			if struck := e.strikePreempted(unit, size, e.sources[:0], 0, cells); struck != nil || e.run.Stopped() {
				return struck
			}
		}
	}
	return nil
}

// strikeLocked looks for a value whose places in a unit all lie in one crossing
// unit, and strikes it from the rest of that.
func (e *engine) strikeLocked(unit int) []board.Cell {
	const row, column, box = 0, 1, 2
	crossingKinds := []int{box}
	if unit/e.Side == box {
		crossingKinds = []int{row, column}
	}
	e.run.Work(4 * e.Side)
	for _, kind := range crossingKinds {
		for value := range e.lockedValues(unit, kind).All() {
			e.run.Work(2 * e.Side)
			only := board.Only(value)
			sources := e.having(only, e.Units[unit], e.sources)
			crossing := e.Units[e.Homes[sources[0]][kind]]
			if struck := e.strike(trace.LockedCandidates, unit, sources, only, crossing); struck != nil {
				return struck
			}
		}
	}
	return nil
}

// lockedValues returns the values whose places in a unit all lie in a single
// crossing unit of the given kind.
func (s *state) lockedValues(unit, kind int) board.Values {
	var within [board.MaxSide]board.Values
	var once, twice board.Values
	for _, cell := range s.Units[unit] {
		crossing := &within[int(s.Homes[cell][kind])-kind*s.Side]
		twice |= once & s.candidates[cell] &^ *crossing
		once |= s.candidates[cell]
		*crossing |= s.candidates[cell]
	}
	return once &^ twice
}

// strikePreempted extends set, whose cells have the given values between them,
// with cells from rest, to a preemptive set of the given size that strikes
// something from its unit.
func (e *engine) strikePreempted(unit, size int, set []board.Cell, values board.Values, rest []board.Cell) []board.Cell {
	e.run.Work(2 * e.Side)
	if len(set) == size {
		return e.strike(trace.PreemptiveSet, unit, set, values, e.Units[unit])
	}
	for i, cell := range rest {
		joined := values | e.candidates[cell]
		if e.values[cell] != 0 || joined.Len() > size {
			continue
		}
		if struck := e.strikePreempted(unit, size, append(set, cell), joined, rest[i+1:]); struck != nil || e.run.Stopped() {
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
		e.run.Emit(trace.Event{Depth: e.depth, Cells: struck, Values: values, Sources: sources, Unit: e.Unit(unit)})
	}
	return struck
}
