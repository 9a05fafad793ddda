package learning

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// The methods here put the engine's steps in the words of the trace. They
// change nothing that the search reads.

// maxForgotten keeps one Forget event well within the size of a batch.
const maxForgotten = 1024

func (e *engine) emit(event trace.Event) {
	event.Depth = e.depth()
	e.run.Emit(event)
}

func (e *engine) about(c choice) trace.Event {
	return trace.Event{Cell: e.sites[c].cell(), Value: e.sites[c].value}
}

// cellsOf returns the cells of the facts in ascending order, each once.
func (e *engine) cellsOf(facts []fact) []board.Cell {
	e.cells = e.cells[:0]
	for _, f := range facts {
		e.cells = append(e.cells, e.sites[f.choice()].cell())
	}
	slices.Sort(e.cells)
	return slices.Compact(e.cells)
}

func (e *engine) traceGuess(c choice) {
	if e.run.Step(trace.Guess) {
		e.emit(e.about(c))
	}
}

func (e *engine) traceSingle(c choice, g group) {
	if e.isCell(g) {
		if e.run.Step(trace.NakedSingle) {
			e.emit(e.about(c))
		}
	} else if e.run.Step(trace.HiddenSingle) {
		event := e.about(c)
		event.Unit, _ = e.unitAndValue(g)
		e.emit(event)
	}
}

func (e *engine) traceNogoodSingle(c choice, number uint64) {
	if e.run.Step(trace.NogoodSingle) {
		event := e.about(c)
		event.Number = number
		e.emit(event)
	}
}

func (e *engine) tracePeers(c choice, struck []fact) {
	if len(struck) > 0 && e.run.Step(trace.Peer) {
		e.emitPeer(e.sites[c].cell(), board.Only(e.sites[c].value), e.cellsOf(struck))
	}
}

func (e *engine) emitPeer(source board.Cell, value board.Values, struck []board.Cell) {
	slices.Sort(struck)
	e.emit(trace.Event{Cells: struck, Values: value, Sources: []board.Cell{source}})
}

func (e *engine) traceNogoodStrike(facts []fact, number uint64) {
	if e.run.Step(trace.NogoodStrike) {
		s := &e.sites[facts[0].choice()]
		e.emit(trace.Event{
			Cells: []board.Cell{s.cell()}, Values: board.Only(s.value), Sources: e.cellsOf(facts[1:]), Number: number,
		})
	}
}

func (e *engine) traceSet(m *matching, values board.Values, unit int, struck []fact) {
	if !e.run.Step(trace.PreemptiveSet) {
		return
	}
	sources := make([]board.Cell, 0, board.MaxSide)
	for value := range values.All() {
		sources = append(sources, board.Cell(m.owner[value]))
	}
	slices.Sort(sources)
	e.emit(trace.Event{Cells: e.cellsOf(struck), Values: values, Sources: sources, Unit: e.nameOf(unit)})
}

func (e *engine) traceFailure() {
	switch why := e.failure; {
	case why.kind() == nogoodReason:
		if e.run.Step(trace.NogoodHolds) {
			e.emit(trace.Event{Cells: e.cellsOf(e.factsAt(why.address())), Number: e.numberAt(why.address())})
		}
	case e.isCell(why.group()):
		if e.run.Step(trace.NoCandidate) {
			e.emit(trace.Event{Cells: []board.Cell{board.Cell(why.group())}})
		}
	default:
		if e.run.Step(trace.NoPlace) {
			unit, value := e.unitAndValue(why.group())
			e.emit(trace.Event{Unit: unit, Value: value})
		}
	}
}

func (e *engine) traceNogood(facts []fact, number uint64) {
	if !e.run.Step(trace.Nogood) {
		return
	}
	e.facts = e.facts[:0]
	for _, f := range facts {
		s := &e.sites[f.choice()]
		e.facts = append(e.facts, trace.Fact{Cell: s.cell(), Value: s.value, Excluded: f.isStruck()})
	}
	e.emit(trace.Event{Facts: e.facts, Number: number})
}

// traceBacktrack takes back the guess that left depth+1 open.
func (e *engine) traceBacktrack(depth int) {
	if e.run.Step(trace.Backtrack) {
		event := e.about(e.trail[e.guesses[depth]].choice())
		event.Depth = depth
		e.run.Emit(event)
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
