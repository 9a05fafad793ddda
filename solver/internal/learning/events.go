package learning

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// The methods here put the engine's steps in the words of the trace. They
// change nothing that the search reads.

// maxForgotten keeps one Forget event well within the size of a batch.
const maxForgotten = 1024

func (e *engine) emit(event trace.Event) {
	event.Depth = e.level()
	e.run.Emit(event)
}

func (e *engine) emitCell(level int, v variable, unit board.Unit) {
	e.run.EmitCell(level, e.variables[v].cell, e.variables[v].value, unit)
}

// cellsOf returns the cells of the literals in ascending order, each once.
func (e *engine) cellsOf(literals []literal) []board.Cell {
	e.cells = e.cells[:0]
	for _, l := range literals {
		e.cells = append(e.cells, e.variables[l.variable()].cell)
	}
	slices.Sort(e.cells)
	return slices.Compact(e.cells)
}

func (e *engine) traceGuess(v variable) {
	if e.run.Step(trace.Guess) {
		e.emitCell(e.level(), v, board.Unit{})
	}
}

func (e *engine) traceSingle(v variable, g group) {
	if e.isCell(g) {
		if e.run.Step(trace.NakedSingle) {
			e.emitCell(e.level(), v, board.Unit{})
		}
	} else if e.run.Step(trace.HiddenSingle) {
		house, _ := e.houseAndValue(g)
		e.emitCell(e.level(), v, house)
	}
}

func (e *engine) traceNogoodSingle(v variable, number uint64) {
	if e.run.Step(trace.NogoodSingle) {
		e.emit(trace.Event{Cell: e.variables[v].cell, Value: e.variables[v].value, Number: number})
	}
}

// tracePeers and traceGiven also count the strikes.
func (e *engine) tracePeers(v variable, struck []literal) {
	if e.HasRuleUnits && e.run.IsTraced() {
		e.TracePeersByUnit(e.run, e.level(), e.variables[v].cell, board.Only(e.variables[v].value), e.cellsOf(struck))
		return
	}
	e.run.Eliminations += uint64(len(struck))
	if len(struck) > 0 && e.run.Step(trace.Peer) {
		e.run.EmitPeer(e.level(), e.variables[v].cell, board.Only(e.variables[v].value), e.cellsOf(struck))
	}
}

func (e *engine) traceGiven(given board.Cell, value board.Values, struck []board.Cell) {
	if e.HasRuleUnits {
		e.TracePeersByUnit(e.run, e.level(), given, value, struck)
		return
	}
	e.run.Eliminations += uint64(len(struck))
	if e.run.Step(trace.Peer) {
		slices.Sort(struck)
		e.run.EmitPeer(e.level(), given, value, struck)
	}
}

func (e *engine) traceNogoodStrike(literals []literal, number uint64) {
	if e.run.Step(trace.NogoodStrike) {
		c := e.variables[literals[0].variable()]
		e.emit(trace.Event{
			Cells: []board.Cell{c.cell}, Values: board.Only(c.value), Sources: e.cellsOf(literals[1:]), Number: number,
		})
	}
}

func (e *engine) traceSet(m *matching, values board.Values, unit board.Unit, struck []literal) {
	if !e.run.Step(trace.PreemptiveSet) {
		return
	}
	sources := make([]board.Cell, 0, board.MaxSide)
	for value := range values.All() {
		sources = append(sources, m.owner[value])
	}
	slices.Sort(sources)
	e.emit(trace.Event{Cells: e.cellsOf(struck), Values: values, Sources: sources, Unit: unit})
}

func (e *engine) traceConflict() {
	switch why := e.conflict; {
	case why.kind() == clauseReason:
		if e.run.Step(trace.NogoodHolds) {
			e.emit(trace.Event{Cells: e.cellsOf(e.literalsOf(why.clause())), Number: e.infoOf(why.clause()).number})
		}
	case why.kind() == conditionReason:
		model.TraceBroken(e.run, e.level(), e.variant.inferences[why.inference()].condition)
	case e.isCell(why.group()):
		if e.run.Step(trace.NoCandidate) {
			e.emit(trace.Event{Cells: []board.Cell{board.Cell(why.group())}})
		}
	default:
		if e.run.Step(trace.NoPlace) {
			unit, value := e.houseAndValue(why.group())
			e.emit(trace.Event{Unit: unit, Value: value})
		}
	}
}

func (e *engine) traceNogood(literals []literal, number uint64) {
	if !e.run.Step(trace.Nogood) {
		return
	}
	e.facts = e.facts[:0]
	for _, l := range literals {
		c := e.variables[l.variable()]
		e.facts = append(e.facts, trace.Fact{Cell: c.cell, Value: c.value, Excluded: l.isPlaced()})
	}
	e.emit(trace.Event{Facts: e.facts, Number: number})
}

// traceBacktrack takes back the decision that was made at a level.
func (e *engine) traceBacktrack(level int) {
	if e.run.Step(trace.Backtrack) {
		e.emitCell(level, e.trail[e.levelStarts[level]].variable(), board.Unit{})
	}
}

func (e *engine) traceRestart(number uint64) {
	if e.run.Step(trace.Restart) {
		e.emit(trace.Event{Number: number})
	}
}

func (e *engine) traceForget(numbers []uint64) {
	for some := range slices.Chunk(numbers, maxForgotten) {
		if e.run.Step(trace.Forget) {
			e.emit(trace.Event{Nogoods: some})
		}
	}
}
