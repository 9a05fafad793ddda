package model

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/condition"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// The functions here trace what a variant adds to the steps of any engine.

// Begin is the first thing that an engine does with a model. It traces the equations.
// If the rules or the givens leave nothing to search, it traces why and returns false.
func (m *Model) Begin(run *search.Run) bool {
	if m.Variant == nil {
		return true
	}
	if m.overfull != nil {
		TraceBroken(run, 0, m.overfull)
		return false
	}
	for _, unit := range m.Units {
		if first, second, found := m.findRepeat(unit.Cells); found {
			if run.Step(trace.Duplicate) {
				run.EmitDuplicate(0, first, second, m.Givens[first], unit.Name)
			}
			return false
		}
	}
	for i, e := range m.equations {
		if run.Step(trace.Equated) {
			run.Emit(trace.Event{Number: uint64(i + 1), Rule: e.rule, Equation: e.Equation})
		}
	}
	return true
}

func (m *Model) findRepeat(cells []board.Cell) (first, second board.Cell, found bool) {
	for i, second := range cells {
		for _, first := range cells[:i] {
			if m.Givens[first] != 0 && m.Givens[first] == m.Givens[second] {
				return first, second, true
			}
		}
	}
	return 0, 0, false
}

// TraceStrike traces a strike that a condition made.
func TraceStrike(run *search.Run, depth int, c *condition.Condition, s condition.Strike) {
	if run.Step(trace.RuleStrike) {
		run.Emit(trace.Event{
			Depth: depth, Cells: []board.Cell{s.Cell}, Values: board.Values(s.Lost), Sources: c.Cells, Rule: c.Rule, Number: c.Equation,
		})
	}
}

// TraceBroken traces that a condition cannot hold.
func TraceBroken(run *search.Run, depth int, c *condition.Condition) {
	if run.Step(trace.RuleBroken) {
		run.Emit(trace.Event{Depth: depth, Cells: c.Cells, Rule: c.Rule, Number: c.Equation})
	}
}

// TracePeersByUnit counts and traces that a source's value was struck from some of its peers, on
// a layout that has units of rules. The cells are cited by the units of rules that
// make them peers, one event for each name, after those that need no rule.
func (l *Layout) TracePeersByUnit(run *search.Run, depth int, source board.Cell, value board.Values, struck []board.Cell) {
	if !run.IsTraced() {
		run.Eliminations += uint64(len(struck))
		return
	}
	rest, cited := slices.Clone(struck), make([]board.Cell, 0, len(struck))
	units := l.UnitsOf[source]
	for i, index := range units {
		rest = slices.DeleteFunc(rest, func(cell board.Cell) bool {
			_, inUnit := slices.BinarySearch(l.Units[index].Cells, cell)
			if inUnit {
				cited = append(cited, cell)
			}
			return inUnit
		})
		name := l.citedAs(index)
		if len(cited) == 0 || i+1 < len(units) && l.citedAs(units[i+1]) == name {
			continue
		}
		run.Eliminations += uint64(len(cited))
		if run.Step(trace.Peer) {
			slices.Sort(cited)
			run.Emit(trace.Event{Depth: depth, Cells: cited, Values: value, Sources: []board.Cell{source}, Unit: name})
		}
		cited = cited[:0]
	}
}

// citedAs returns the name that a Peer event gives a unit.
func (l *Layout) citedAs(unit int) board.Unit {
	if name := l.Units[unit].Name; name.Kind == board.OfRule {
		return name
	}
	return board.Unit{}
}
