package convert

import (
	"slices"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

var (
	causes = [...]sudokuv1.Cause{
		trace.Guess:        sudokuv1.Cause_CAUSE_GUESS,
		trace.NakedSingle:  sudokuv1.Cause_CAUSE_NAKED_SINGLE,
		trace.HiddenSingle: sudokuv1.Cause_CAUSE_HIDDEN_SINGLE,
		trace.NogoodSingle: sudokuv1.Cause_CAUSE_NOGOOD,
	}
	rules = [...]sudokuv1.Rule{
		trace.Peer:             sudokuv1.Rule_RULE_PEER,
		trace.LockedCandidates: sudokuv1.Rule_RULE_LOCKED_CANDIDATES,
		trace.PreemptiveSet:    sudokuv1.Rule_RULE_PREEMPTIVE_SET,
		trace.NogoodStrike:     sudokuv1.Rule_RULE_NOGOOD,
	}
	failures = [...]sudokuv1.Failure{
		trace.NoCandidate: sudokuv1.Failure_FAILURE_NO_CANDIDATE,
		trace.NoPlace:     sudokuv1.Failure_FAILURE_NO_PLACE,
		trace.Duplicate:   sudokuv1.Failure_FAILURE_DUPLICATE,
		trace.NogoodHolds: sudokuv1.Failure_FAILURE_NOGOOD,
	}
	unitKinds = [...]sudokuv1.UnitKind{
		board.Row:    sudokuv1.UnitKind_UNIT_KIND_ROW,
		board.Column: sudokuv1.UnitKind_UNIT_KIND_COLUMN,
		board.Box:    sudokuv1.UnitKind_UNIT_KIND_BOX,
	}
)

// An encoder turns the solver's events into messages. A trace has millions, so
// it takes the parts of the common ones from slabs.
type encoder struct {
	shape board.Shape

	cellListSlab    slab[*sudokuv1.Cell]
	valueSlab       slab[uint32]
	assignmentSlab  slab[sudokuv1.Assignment]
	propagationSlab slab[sudokuv1.Propagation]
	// byIndex has the one message for each cell, made when first needed.
	byIndex []*sudokuv1.Cell
}

// A slab hands out zeroed memory from blocks, which the collector frees.
type slab[T any] []T

func (s *slab[T]) take(n int) []T {
	if len(*s) < n {
		*s = make([]T, max(n, 128))
	}
	taken := (*s)[:n:n]
	*s = (*s)[n:]
	return taken
}

func (c *encoder) events(events []trace.Event) []*sudokuv1.Event {
	messages, list := make([]sudokuv1.Event, len(events)), make([]*sudokuv1.Event, len(events))
	for i := range events {
		list[i] = &messages[i]
		c.fill(list[i], &events[i])
	}
	return list
}

func (c *encoder) fill(m *sudokuv1.Event, e *trace.Event) {
	m.Sequence, m.Depth = e.Sequence, uint32(e.Depth)
	switch e.Kind {
	case trace.Guess, trace.NakedSingle, trace.HiddenSingle, trace.NogoodSingle:
		m.Kind = &sudokuv1.Event_Assignment{Assignment: c.assignment(e)}
	case trace.Peer, trace.LockedCandidates, trace.PreemptiveSet, trace.NogoodStrike:
		m.Kind = &sudokuv1.Event_Propagation{Propagation: c.propagation(e)}
	case trace.NoCandidate, trace.NoPlace, trace.Duplicate, trace.NogoodHolds:
		m.Kind = &sudokuv1.Event_Contradiction{Contradiction: &sudokuv1.Contradiction{
			Failure: failures[e.Kind], Cells: c.cells(e.Cells), Unit: unitMessage(e.Unit), Value: uint32(e.Value), Nogood: e.Number,
		}}
	case trace.Backtrack:
		m.Kind = &sudokuv1.Event_Backtrack{Backtrack: &sudokuv1.Backtrack{Cell: c.cell(e.Cell), Value: uint32(e.Value)}}
	case trace.Solution:
		m.Kind = &sudokuv1.Event_Solution{Solution: &sudokuv1.Solution{Number: e.Number}}
	case trace.Nogood:
		m.Kind = &sudokuv1.Event_Nogood{Nogood: &sudokuv1.Nogood{Number: e.Number, Facts: c.facts(e.Facts)}}
	case trace.Restart:
		m.Kind = &sudokuv1.Event_Restart{Restart: &sudokuv1.Restart{Number: e.Number}}
	case trace.Forget:
		m.Kind = &sudokuv1.Event_Forget{Forget: &sudokuv1.Forget{Nogoods: slices.Clone(e.Nogoods)}}
	}
}

func (c *encoder) assignment(e *trace.Event) *sudokuv1.Assignment {
	m := &c.assignmentSlab.take(1)[0]
	m.Cell, m.Value, m.Cause = c.cell(e.Cell), uint32(e.Value), causes[e.Kind]
	m.Unit, m.Nogood = unitMessage(e.Unit), e.Number
	m.Alternatives = c.valueSlab.take(len(e.Alternatives))
	for i, value := range e.Alternatives {
		m.Alternatives[i] = uint32(value)
	}
	return m
}

func (c *encoder) propagation(e *trace.Event) *sudokuv1.Propagation {
	m := &c.propagationSlab.take(1)[0]
	m.Cells, m.Values, m.Rule = c.cells(e.Cells), c.values(e.Values), rules[e.Kind]
	m.Sources, m.Unit, m.Nogood = c.cells(e.Sources), unitMessage(e.Unit), e.Number
	return m
}

func (c *encoder) facts(facts []trace.Fact) []*sudokuv1.Fact {
	list := make([]*sudokuv1.Fact, len(facts))
	for i, fact := range facts {
		list[i] = &sudokuv1.Fact{Cell: c.cell(fact.Cell), Value: uint32(fact.Value), Excluded: fact.Excluded}
	}
	return list
}

func (c *encoder) cell(cell board.Cell) *sudokuv1.Cell {
	if c.byIndex == nil {
		c.byIndex = make([]*sudokuv1.Cell, c.shape.Size())
	}
	if c.byIndex[cell] == nil {
		row, column := c.shape.Locate(cell)
		c.byIndex[cell] = &sudokuv1.Cell{Row: uint32(row), Column: uint32(column)}
	}
	return c.byIndex[cell]
}

func (c *encoder) cells(cells []board.Cell) []*sudokuv1.Cell {
	list := c.cellListSlab.take(len(cells))
	for i, cell := range cells {
		list[i] = c.cell(cell)
	}
	return list
}

func (c *encoder) values(values board.Values) []uint32 {
	list := c.valueSlab.take(values.Len())[:0]
	for value := range values.All() {
		list = append(list, uint32(value))
	}
	return list
}

func unitMessage(unit board.Unit) *sudokuv1.Unit {
	if unit == (board.Unit{}) {
		return nil
	}
	return &sudokuv1.Unit{Kind: unitKinds[unit.Kind], Number: uint32(unit.Number)}
}
