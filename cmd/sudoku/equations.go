package main

import (
	"slices"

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
		p.say(", and that needs the value in a cell that ").say(sees(len(m.GetCells())))
	}
	return p
}

func sees(cells int) string {
	if cells > 1 {
		return "they see"
	}
	return "it sees"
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

// sum puts each term on the side where it needs no minus, as in "r1c1 + r1c2 = r3c3 + 4".
func (p *phrase) sum(e *sudokuv1.Equation) {
	if e.GetEachValue() {
		p.say("counting any one value, ")
	}
	left := int64(1)
	if !slices.ContainsFunc(e.GetTerms(), func(term *sudokuv1.Term) bool { return term.GetWeight() > 0 }) {
		left = -1
	}
	p.side(e, left).say(" = ").side(e, -left)
}

// side writes the terms whose weights have a sign, and the total if it belongs with them.
func (p *phrase) side(e *sudokuv1.Equation, sign int64) *phrase {
	isEmpty := true
	for _, term := range e.GetTerms() {
		if weight := sign * term.GetWeight(); weight > 0 {
			p.factor(weight, isEmpty).cell(term.GetCell())
			isEmpty = false
		}
	}
	if constant := max(0, -sign*e.GetTotal()); constant > 0 || isEmpty {
		p.factor(1, isEmpty).number(uint64(constant))
	}
	return p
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
