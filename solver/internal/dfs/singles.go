package dfs

import (
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// The methods here that return a bool return false on a contradiction, which
// they have traced, or when the run has stopped.

// start draws what follows from the givens and the pencil marks.
func (e *engine) start() bool {
	for i, value := range e.values {
		if value != 0 || hasSeveral(e.candidates[i]) {
			continue
		}
		if !e.checkCell(board.Cell(i)) {
			return false
		}
	}
	if e.inference == Backtracking {
		for _, given := range e.filled {
			e.noteHolder(given)
		}
		return e.conditions == nil || e.testConditions()
	}
	e.touched.addAll()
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
		if e.inference >= HiddenSingles && !e.assignHiddenSingles() {
			return false
		}
		if e.conditions != nil {
			struck, consistent := e.applyConditions()
			if !consistent {
				return false
			}
			if struck {
				continue
			}
		}
		if e.inference < PreemptiveSets {
			return true
		}
		struck := e.strikeLockedOrPreempted()
		if struck == nil {
			return !e.run.Stopped()
		}
		if !e.checkStruck(struck) {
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
	e.run.Work(2 * len(e.peers[cell]))
	struck := e.having(value, e.peers[cell], e.struck)
	if len(struck) == 0 {
		return true
	}
	for _, peer := range struck {
		e.restrict(peer, e.candidates[peer]&^value)
	}
	if e.HasRuleUnits {
		e.TracePeersByUnit(e.run, e.depth, cell, value, struck)
		return e.checkStruck(struck)
	}
	e.run.Eliminations += uint64(len(struck))
	if e.run.Step(trace.Peer) {
		e.run.EmitPeer(e.depth, cell, value, struck)
	}
	return e.checkStruck(struck)
}

// checkStruck looks at cells that have just lost candidates.
func (e *engine) checkStruck(cells []board.Cell) bool {
	for _, cell := range cells {
		if hasSeveral(e.candidates[cell]) {
			continue
		}
		if !e.checkCell(cell) {
			return false
		}
	}
	return !e.run.Stopped()
}

func hasSeveral(values board.Values) bool { return values&(values-1) != 0 }

// checkCell takes a blank with at most one candidate. It queues one that has
// one, and fails on one that has none. No cell is queued twice, because the
// next loss would leave it none.
func (e *engine) checkCell(cell board.Cell) bool {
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
			e.run.EmitCell(e.depth, cell, value, board.Unit{})
		}
		if !e.assign(cell, value) {
			return false
		}
	}
	return true
}
