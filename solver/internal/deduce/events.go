package deduce

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

func (e *engine) emit(kind trace.Kind, event trace.Event) {
	if e.run.Step(kind) {
		event.Depth = e.depth
		e.run.Emit(event)
	}
}

// take traces a step and applies it. Singles are told as in every other strategy.
func (e *engine) take(p *pattern.Position, step pattern.Step) {
	conclusions := step.Conclude(p, nil)
	for _, fact := range conclusions {
		if fact.Excluded {
			e.run.Eliminations++
		} else {
			e.run.Forced++
		}
	}
	switch s := step.(type) {
	case pattern.NakedSingle:
		e.emit(trace.NakedSingle, trace.Event{Cell: s.Cell, Value: s.Value})
	case pattern.HiddenSingle:
		e.emit(trace.HiddenSingle, trace.Event{Cell: s.Cell, Value: s.Value, Unit: p.Unit(s.House)})
	default:
		e.emitDeduction(p, step)
	}
	for _, fact := range conclusions {
		if fact.Excluded {
			p.Strike(fact.Cell, fact.Value)
		} else {
			e.place(p, fact.Cell, fact.Value)
		}
	}
}

// emitDeduction explains a step before its event has a number, since the run
// may flush or stop meanwhile.
func (e *engine) emitDeduction(p *pattern.Position, step pattern.Step) {
	d := e.climber.Explain(p, step)
	e.emit(trace.Deduced, trace.Event{Deduction: &d})
}

// place fills a cell whose assignment has been traced.
func (e *engine) place(p *pattern.Position, cell board.Cell, value uint8) {
	e.strikeFromPeers(cell, value, p.Peers[cell], func(peer board.Cell) bool { return p.Candidates(peer).Has(value) })
	p.Place(cell, value)
}

// strikeFromPeersOfGivens traces the way from a board to its first position.
func (e *engine) strikeFromPeersOfGivens(b board.Board) {
	peers := model.Compile(b).Peers()
	struck := make([]board.Values, len(b.Cells))
	for given, value := range b.Cells {
		if value == 0 {
			continue
		}
		e.strikeFromPeers(board.Cell(given), value, peers[given], func(peer board.Cell) bool {
			return b.Cells[peer] == 0 && (b.Candidates(peer) &^ struck[peer]).Has(value)
		})
		for _, peer := range peers[given] {
			struck[peer] |= board.Only(value)
		}
	}
}

// strikeFromPeers traces the loss of a cell's value by those peers that have it.
func (e *engine) strikeFromPeers(cell board.Cell, value uint8, peers []board.Cell, has func(board.Cell) bool) {
	e.run.Work(4 * len(peers))
	var struck []board.Cell
	for _, peer := range peers {
		if has(peer) {
			struck = append(struck, peer)
		}
	}
	if len(struck) > 0 {
		slices.Sort(struck)
		e.run.Eliminations += uint64(len(struck))
		e.emit(trace.Peer, trace.Event{Cells: struck, Values: board.Only(value), Sources: []board.Cell{cell}})
	}
}

// contradicted traces a blank without a candidate, or else a value without a
// place in a house, and reports whether there is one.
func (e *engine) contradicted(p *pattern.Position) bool {
	e.run.Work(4 * int(p.Size()))
	for c := range p.Size() {
		if p.Values()[c] == 0 && p.Candidates(c) == 0 {
			e.emit(trace.NoCandidate, trace.Event{Cells: []board.Cell{c}})
			return true
		}
	}
	for h, cells := range p.Houses {
		missing := board.UpTo(p.Side)
		for _, c := range cells {
			missing &^= p.Candidates(c)
			if value := p.Values()[c]; value != 0 {
				missing &^= board.Only(value)
			}
		}
		if missing != 0 {
			e.emit(trace.NoPlace, trace.Event{Unit: p.Unit(pattern.House(h)), Value: missing.Min()})
			return true
		}
	}
	return false
}
