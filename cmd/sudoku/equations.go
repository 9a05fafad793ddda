package main

import (
	"slices"
	"strconv"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// A citingMessage is a propagation or a contradiction.
type citingMessage interface {
	GetVariantRule() uint32
	GetEquation() uint64
}

// maxEquationsKept bounds what a forged trace can make a narrator remember.
const maxEquationsKept = 1 << 14

// ruleStrike says which values a rule or an equation of a variant leaves no room for.
func (p *phrase) ruleStrike(m *sudokuv1.Propagation) *phrase {
	p.cells(m.GetCells()).say(" cannot be ")
	joined(p, m.GetValues(), " or ", (*phrase).value)
	others := slices.DeleteFunc(slices.Clone(m.GetSources()), func(source *sudokuv1.Cell) bool {
		return slices.ContainsFunc(m.GetCells(), func(struck *sudokuv1.Cell) bool {
			return struck.GetRow() == source.GetRow() && struck.GetColumn() == source.GetColumn()
		})
	})
	if m.GetEquation() == 0 && len(m.GetSources()) == 2 && len(others) == 1 {
		p.say(", given ").cells(others)
	}
	p.say(": ").citation(m, m.GetSources())
	if len(others) == len(m.GetSources()) {
		p.say(", which would then lack the value")
	}
	return p
}

func (p *phrase) brokenRule(m *sudokuv1.Contradiction) *phrase {
	p.citation(m, m.GetCells()).say(", which can no longer hold")
	if m.GetEquation() == 0 && len(m.GetCells()) <= 2 {
		p.say(" at ").cells(m.GetCells())
	}
	return p
}

// citation says what a step of a variant rests on: a rule, or a derived equation.
func (p *phrase) citation(m citingMessage, cells []*sudokuv1.Cell) *phrase {
	if m.GetVariantRule() != 0 {
		return p.rule(m.GetVariantRule())
	}
	// A part of a trace may cite an equation that it does not show.
	if sum, wasShown := p.equations[m.GetEquation()]; wasShown {
		p.say(sum)
	} else {
		p.say("a sum binds ").cells(cells)
	}
	return p.say(" (equation ").number(m.GetEquation()).say(")")
}

// equation states a sum and where it comes from, and keeps it for the steps that cite it.
func (p *phrase) equation(e *sudokuv1.Equation) *phrase {
	p.say("equation ").number(e.GetNumber()).say(": ")
	start := len(p.text)
	p.sum(e)
	if e.GetVariantRule() != 0 {
		return p.say(", as ").rule(e.GetVariantRule())
	}
	if p.equations != nil && len(p.equations) < maxEquationsKept {
		p.equations[e.GetNumber()] = string(p.text[start:])
	}
	p.say(", from ")
	for i, addend := range e.GetAddends() {
		p.factor(addend.GetFactor(), i == 0)
		if addend.GetPiece() != 0 {
			p.say("piece ").number(uint64(addend.GetPiece())).say(" of ")
		}
		if addend.GetHouse() != nil {
			p.unit(addend.GetHouse())
		} else {
			p.say("rule ").number(uint64(addend.GetVariantRule()))
		}
	}
	return p
}

func (p *phrase) sum(e *sudokuv1.Equation) {
	if e.GetEachValue() {
		p.say("counting any one value, ")
	}
	for i, term := range e.GetTerms() {
		p.factor(term.GetWeight(), i == 0).cell(term.GetCell())
	}
	if len(e.GetTerms()) == 0 {
		p.say("0")
	}
	p.say(" = ").say(strconv.FormatInt(e.GetTotal(), 10))
}

// factor writes what comes before an item of a sum, such as " - 2 × ".
func (p *phrase) factor(n int64, isFirst bool) *phrase {
	switch {
	case n < 0 && isFirst:
		p.say("-")
	case n < 0:
		p.say(" - ")
	case !isFirst:
		p.say(" + ")
	}
	if size := max(n, -n); size != 1 {
		p.number(uint64(size)).say(" × ")
	}
	return p
}
