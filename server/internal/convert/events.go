package convert

import (
	"fmt"
	"slices"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/event"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// An encoder turns the solver's events into messages.
type encoder struct {
	shape board.Shape
	arena event.Arena
	// byIndex has the one message for each cell, made when first needed.
	byIndex []*sudokuv1.Cell
}

func (c *encoder) event(e *trace.Event) *sudokuv1.Event {
	m := c.ofKind(e)
	m.Sequence, m.Depth = e.Sequence, uint32(e.Depth)
	return m
}

// ofKind is the one place that says what each of the solver's kinds is in the API.
func (c *encoder) ofKind(e *trace.Event) *sudokuv1.Event {
	switch e.Kind {
	case trace.Guess:
		return c.assignment(e, sudokuv1.Cause_CAUSE_GUESS)
	case trace.NakedSingle:
		return c.assignment(e, sudokuv1.Cause_CAUSE_NAKED_SINGLE)
	case trace.HiddenSingle:
		return c.assignment(e, sudokuv1.Cause_CAUSE_HIDDEN_SINGLE)
	case trace.NogoodSingle:
		return c.assignment(e, sudokuv1.Cause_CAUSE_NOGOOD)
	case trace.Peer:
		return c.propagation(e, sudokuv1.Rule_RULE_PEER)
	case trace.LockedCandidates:
		return c.propagation(e, sudokuv1.Rule_RULE_LOCKED_CANDIDATES)
	case trace.PreemptiveSet:
		return c.propagation(e, sudokuv1.Rule_RULE_PREEMPTIVE_SET)
	case trace.NogoodStrike:
		return c.propagation(e, sudokuv1.Rule_RULE_NOGOOD)
	case trace.RuleStrike:
		return c.propagation(e, sudokuv1.Rule_RULE_VARIANT)
	case trace.NoCandidate:
		return c.contradiction(e, sudokuv1.Failure_FAILURE_NO_CANDIDATE)
	case trace.NoPlace:
		return c.contradiction(e, sudokuv1.Failure_FAILURE_NO_PLACE)
	case trace.Duplicate:
		return c.contradiction(e, sudokuv1.Failure_FAILURE_DUPLICATE)
	case trace.NogoodHolds:
		return c.contradiction(e, sudokuv1.Failure_FAILURE_NOGOOD)
	case trace.RuleBroken:
		return c.contradiction(e, sudokuv1.Failure_FAILURE_VARIANT)
	case trace.Backtrack:
		m, backtrack := c.arena.Backtrack()
		backtrack.Cell, backtrack.Value = c.cell(e.Cell), uint32(e.Value)
		return m
	case trace.Solution:
		m, solution := c.arena.Solution()
		solution.Number = e.Number
		return m
	case trace.Nogood:
		m, nogood := c.arena.Nogood()
		nogood.Number, nogood.Facts = e.Number, c.facts(e.Facts)
		return m
	case trace.Restart:
		return &sudokuv1.Event{Kind: &sudokuv1.Event_Restart{Restart: &sudokuv1.Restart{Number: e.Number}}}
	case trace.Forget:
		return &sudokuv1.Event{Kind: &sudokuv1.Event_Forget{Forget: &sudokuv1.Forget{Nogoods: slices.Clone(e.Nogoods)}}}
	case trace.Equated:
		return &sudokuv1.Event{Kind: &sudokuv1.Event_Equation{Equation: c.equation(e)}}
	case trace.Deduced:
		return &sudokuv1.Event{Kind: &sudokuv1.Event_Deduction{Deduction: c.deduction(e.Deduction)}}
	}
	panic(fmt.Sprintf("convert: the solver gave an event of the unknown kind %d", e.Kind))
}

func (c *encoder) assignment(e *trace.Event, cause sudokuv1.Cause) *sudokuv1.Event {
	m, a := c.arena.Assignment()
	a.Cell, a.Value, a.Cause = c.cell(e.Cell), uint32(e.Value), cause
	a.Unit, a.Nogood = c.unit(e.Unit), e.Number
	a.Alternatives = c.arena.Values(len(e.Alternatives))
	for i, value := range e.Alternatives {
		a.Alternatives[i] = uint32(value)
	}
	return m
}

func (c *encoder) propagation(e *trace.Event, rule sudokuv1.Rule) *sudokuv1.Event {
	m, p := c.arena.Propagation()
	p.Cells, p.Values, p.Rule = c.cells(e.Cells), c.values(e.Values), rule
	p.Sources, p.Unit = c.cells(e.Sources), c.unit(e.Unit)
	if e.Kind == trace.RuleStrike {
		p.VariantRule, p.Equation = uint32(e.Rule), e.Number
	} else {
		p.Nogood = e.Number
	}
	return m
}

func (c *encoder) contradiction(e *trace.Event, failure sudokuv1.Failure) *sudokuv1.Event {
	m, found := c.arena.Contradiction()
	found.Failure, found.Cells, found.Value = failure, c.cells(e.Cells), uint32(e.Value)
	found.Unit = c.unit(e.Unit)
	if e.Kind == trace.RuleBroken {
		found.VariantRule, found.Equation = uint32(e.Rule), e.Number
	} else {
		found.Nogood = e.Number
	}
	return m
}

func (c *encoder) equation(e *trace.Event) *sudokuv1.Equation {
	return &sudokuv1.Equation{
		Number: e.Number, VariantRule: uint32(e.Rule), Total: int64(e.Equation.Total), EachValue: e.Equation.EachValue,
		Terms: messagesOf(e.Equation.Terms, func(t trace.Term) *sudokuv1.Term {
			return &sudokuv1.Term{Cell: c.cell(t.Cell), Weight: int64(t.Weight), Group: uint32(t.Group)}
		}),
		Addends: messagesOf(e.Equation.Addends, func(a trace.Addend) *sudokuv1.Addend {
			return &sudokuv1.Addend{Factor: int64(a.Factor), House: c.unit(a.House), VariantRule: uint32(a.Rule), Piece: uint32(a.Piece)}
		}),
	}
}

func (c *encoder) facts(facts []trace.Fact) []*sudokuv1.Fact {
	list := c.arena.Facts(len(facts))
	for i, fact := range facts {
		list[i].Cell, list[i].Value, list[i].Excluded = c.cell(fact.Cell), uint32(fact.Value), fact.Excluded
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
	list := c.arena.Cells(len(cells))
	for i, cell := range cells {
		list[i] = c.cell(cell)
	}
	return list
}

func (c *encoder) values(values board.Values) []uint32 {
	list := c.arena.Values(values.Len())[:0]
	for value := range values.All() {
		list = append(list, uint32(value))
	}
	return list
}

var unitKinds = [...]sudokuv1.UnitKind{
	board.Row:    sudokuv1.UnitKind_UNIT_KIND_ROW,
	board.Column: sudokuv1.UnitKind_UNIT_KIND_COLUMN,
	board.Box:    sudokuv1.UnitKind_UNIT_KIND_BOX,
	board.Region: sudokuv1.UnitKind_UNIT_KIND_REGION,
	board.OfRule: sudokuv1.UnitKind_UNIT_KIND_RULE,
}

func (c *encoder) unit(unit board.Unit) *sudokuv1.Unit {
	if unit.Kind == 0 {
		return nil
	}
	return c.arena.Unit(unitKinds[unit.Kind], uint32(unit.Number), uint32(unit.Rule))
}
