package main

import (
	"strconv"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// A citingMessage is a propagation or a contradiction.
type citingMessage interface {
	GetVariantRule() uint32
	GetEquation() uint64
}

// citation says what a step of a variant rests on: a rule, or a derived equation.
func (p *phrase) citation(m citingMessage, cells []*sudokuv1.Cell) *phrase {
	if m.GetVariantRule() != 0 {
		return p.rule(m.GetVariantRule())
	}
	// A part of a trace may cite an equation that it does not show, so none is looked up.
	p.say("equation ").number(m.GetEquation())
	if len(cells) > 0 {
		p.say(" binds ").cells(cells)
	}
	return p
}

// equation states a sum, and where it comes from.
func (p *phrase) equation(e *sudokuv1.Equation) *phrase {
	p.say("equation ").number(e.GetNumber()).say(": ")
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
	if e.GetVariantRule() != 0 {
		return p.say(", as ").rule(e.GetVariantRule())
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
