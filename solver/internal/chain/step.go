package chain

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A Step is a chain as a [pattern.Step].
type Step struct {
	claim
	method method
	tables *tables
}

// Difficulty returns the step's unrounded difficulty on Sudoku Explainer's scale.
func (s *Step) Difficulty() float64 { return s.difficulty }

// Technique implements [pattern.Step].
func (s *Step) Technique() trace.Technique {
	const turbotNodes = 6
	switch {
	case s.method.level() > 1:
		return technique.NestedForcingChain
	case s.method >= dynamic:
		return technique.DynamicForcingChain
	case s.method == nishio:
		return technique.Nishio
	case s.kind == cellForcing:
		return technique.CellForcingChain
	case s.kind == houseForcing:
		return technique.UnitForcingChain
	case s.kind == yChain:
		return technique.XYCycle
	case s.kind == xChain && s.isCycle():
		return technique.XCycle
	case s.kind == xChain && s.complexity == turbotNodes:
		return technique.TurbotFish
	case s.kind == xChain:
		return technique.XChain
	case s.isCycle():
		return technique.NiceLoop
	}
	return technique.ForcingChain
}

// Conclude implements [pattern.Step].
func (s *Step) Conclude(_ *pattern.Position, facts []trace.Fact) []trace.Fact {
	for _, conclusion := range s.conclusions {
		facts = append(facts, s.tables.fact(conclusion))
	}
	return facts
}

// Describe implements [pattern.Step]. It makes the step's runs again, so the
// description is whole only if the position's run has not stopped by its end.
// It draws nothing: package wording draws the moves that it tells.
//
// A contradiction has one assumption, which is the opposite of its conclusion,
// and a cycle has none. Other steps have several, of which one must be true.
func (s *Step) Describe(p *pattern.Position, d *trace.Deduction) {
	f := &Finder{tables: s.tables}
	f.load(p, s.method)
	proof := f.prove(&s.claim)

	for _, assumption := range s.assumptions {
		d.Assumptions = append(d.Assumptions, f.fact(assumption))
	}
	if s.path != nil && !s.isCycle() {
		d.Assumptions = append(d.Assumptions, f.fact(s.path[0]))
	}

	grounds := slices.Concat(proof.grounds, proof.innerGrounds)
	if s.method.level() == MaxLevel {
		// A run does not trace what the inner chains of its inner chains owe to it.
		grounds = grounds[:0]
		for g, candidates := range f.live {
			if candidates != 0 {
				grounds = append(grounds, group(g))
			}
		}
	}
	f.describeGrounds(grounds, d)
}

func (f *Finder) describeGrounds(grounds []group, d *trace.Deduction) {
	slices.Sort(grounds)
	for _, g := range slices.Compact(grounds) {
		if f.isCell(g) {
			d.Cells = append(d.Cells, board.Cell(g))
			continue
		}
		h, value := f.houseAndValue(g)
		if unit := f.position.Unit(h); len(d.Units) == 0 || d.Units[len(d.Units)-1].Unit != unit {
			d.Units = append(d.Units, trace.UnitValues{Unit: unit})
		}
		d.Units[len(d.Units)-1].Values |= board.Only(value)
	}
}
