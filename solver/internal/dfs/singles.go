package dfs

import (
	"math/bits"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// The methods here that return a bool return false on a contradiction, which
// they have traced, or when the run has stopped.

// start draws what follows from the givens and the pencil marks.
func (e *engine) start() bool {
	for i, value := range e.values {
		if left := e.candidates[i]; value == 0 && left&(left-1) == 0 && !e.ranLow(board.Cell(i)) {
			return false
		}
	}
	if e.inference == Backtracking {
		return true
	}
	for _, given := range e.filled {
		if !e.strikeFromPeers(given) {
			return false
		}
	}
	return e.propagate()
}

// propagate applies the strategy's rules, cheapest first, until none applies.
func (e *engine) propagate() bool {
	for {
		if !e.assignNakedSingles() {
			return false
		}
		if e.inference < HiddenSingles {
			return true
		}
		if !e.assignHiddenSingles() {
			return false
		}
		if e.inference < PreemptiveSets {
			return true
		}
		if struck := e.strikeLockedOrPreempted(); struck == nil {
			return !e.run.Stopped()
		} else if !e.checkStruck(struck) {
			return false
		}
	}
}

func (e *engine) assign(cell board.Cell, value uint8) bool {
	e.place(cell, value)
	return e.strikeFromPeers(cell)
}

func (e *engine) strikeFromPeers(cell board.Cell) bool {
	value := board.Only(e.values[cell])
	e.run.Work(2 * len(e.Peers[cell]))
	struck := e.having(value, e.Peers[cell], e.struck)
	if len(struck) == 0 {
		return true
	}
	for _, peer := range struck {
		e.restrict(peer, e.candidates[peer]&^value)
	}
	e.run.Eliminations += uint64(len(struck))
	if e.run.Step(trace.Peer) {
		e.run.Emit(trace.Event{Depth: e.depth, Cells: struck, Values: value, Sources: []board.Cell{cell}})
	}
	return e.checkStruck(struck)
}

// checkStruck looks at cells that have just lost candidates.
func (e *engine) checkStruck(cells []board.Cell) bool {
	for _, cell := range cells {
		if left := e.candidates[cell]; left&(left-1) == 0 && !e.ranLow(cell) {
			return false
		}
	}
	return !e.run.Stopped()
}

// ranLow queues a blank with one candidate, and fails on one with none. No cell
// is queued twice, because the next loss would leave it none.
func (e *engine) ranLow(cell board.Cell) bool {
	if e.candidates[cell] == 0 {
		if e.run.Step(trace.NoCandidate) {
			e.run.Emit(trace.Event{Depth: e.depth, Cells: []board.Cell{cell}})
		}
		return false
	}
	if e.inference >= NakedSingles {
		e.singles = append(e.singles, cell)
	}
	return true
}

func (e *engine) assignNakedSingles() bool {
	for ; e.nextSingle < len(e.singles); e.nextSingle++ {
		cell := e.singles[e.nextSingle]
		value := e.candidates[cell].Min()
		e.run.Forced++
		if e.run.Step(trace.NakedSingle) {
			e.run.Emit(trace.Event{Depth: e.depth, Cell: cell, Value: value})
		}
		if !e.assign(cell, value) {
			return false
		}
	}
	return true
}

// assignHiddenSingles goes round the touched units until there are none.
func (e *engine) assignHiddenSingles() bool {
	for e.touched[0]|e.touched[1]|e.touched[2] != 0 {
		for kind := range e.touched {
			for round := e.touched[kind]; round != 0; round &= round - 1 {
				e.touched[kind] &^= round & -round
				unit := kind*e.Side + bits.TrailingZeros64(round)
				once, twice := e.tally(e.Units[unit])
				if (once != twice || once|e.placed[uint8(unit)] != e.All) && !e.settle(unit, once, twice) {
					return false
				}
			}
		}
		e.run.Work(len(e.values))
	}
	return true
}

// tally returns the values that at least one of the cells has, and at least two.
func (s *state) tally(cells []board.Cell) (once, twice board.Values) {
	candidates := s.candidates
	for _, cell := range cells {
		twice |= once & candidates[cell]
		once |= candidates[cell]
	}
	return once, twice
}

// settle acts on a unit in which some value has one place or none.
func (e *engine) settle(unit int, once, twice board.Values) bool {
	if missing := e.All &^ (once | e.placed[unit]); missing != 0 {
		if e.run.Step(trace.NoPlace) {
			e.run.Emit(trace.Event{Depth: e.depth, Unit: e.Unit(unit), Value: missing.Min()})
		}
		return false
	}
	value := (once &^ twice).Min()
	cell := e.having(board.Only(value), e.Units[unit], e.struck)[0]
	e.run.Forced++
	if e.run.Step(trace.HiddenSingle) {
		e.run.Emit(trace.Event{Depth: e.depth, Cell: cell, Value: value, Unit: e.Unit(unit)})
	}
	return e.assign(cell, value) && e.assignNakedSingles()
}
