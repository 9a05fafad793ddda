package patterntest

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// Check returns an error unless a deduction agrees with the solution, follows
// from what it says that it rests on, and mentions only live candidates.
func Check(p *pattern.Position, d trace.Deduction, solution []uint8) error {
	if !slices.Contains(technique.All, d.Technique) || len(d.Conclusions) == 0 {
		return errors.New("no known technique, or no conclusion")
	}
	mentioned := slices.Concat(d.Pattern, d.Fins)
	for _, link := range d.Links {
		mentioned = append(mentioned, link.From, link.To)
	}
	for _, fact := range slices.Concat(d.Conclusions, d.Assumptions) {
		mentioned = append(mentioned, trace.Candidate{Cell: fact.Cell, Value: fact.Value})
	}
	for _, c := range mentioned {
		if !p.Candidates(c.Cell).Has(c.Value) {
			return fmt.Errorf("%s has no candidate %d", p.Shape.Name(c.Cell), c.Value)
		}
	}
	if err := checkDeadly(p, d.Deadly); err != nil {
		return err
	}
	for _, fact := range d.Conclusions {
		if (solution[fact.Cell] == fact.Value) == fact.Excluded {
			return fmt.Errorf("%+v is false", fact)
		}
		if canBeFalse(p, d, fact) {
			return fmt.Errorf("%+v does not follow", fact)
		}
	}
	return nil
}

func checkDeadly(p *pattern.Position, deadly []trace.Candidate) error {
	counts := map[any]int{}
	for _, c := range deadly {
		counts[c.Cell]++
		for _, unit := range p.Shape.Units(c.Cell) {
			counts[trace.UnitValues{Unit: unit, Values: board.Only(c.Value)}]++
		}
	}
	for where, count := range counts {
		if count != 2 {
			return fmt.Errorf("the deadly pattern has %d candidates in %v", count, where)
		}
	}
	return nil
}

// A choice is a list of candidates of which one must be true.
type choice []trace.Candidate

func canBeFalse(p *pattern.Position, d trace.Deduction, fact trace.Fact) bool {
	choices := choicesOf(p, d)
	subject := trace.Candidate{Cell: fact.Cell, Value: fact.Value}
	if fact.Excluded {
		return satisfiable(p, append(choices, choice{subject}))
	}
	for i := range choices {
		choices[i] = slices.DeleteFunc(choices[i], func(c trace.Candidate) bool { return c == subject })
	}
	return satisfiable(p, choices)
}

func choicesOf(p *pattern.Position, d trace.Deduction) (choices []choice) {
	var escapes choice
	for _, c := range d.Cells {
		var own choice
		inDeadly := slices.ContainsFunc(d.Deadly, func(deadly trace.Candidate) bool { return deadly.Cell == c })
		for value := range p.Candidates(c).All() {
			candidate := trace.Candidate{Cell: c, Value: value}
			own = append(own, candidate)
			if inDeadly && !slices.Contains(d.Deadly, candidate) {
				escapes = append(escapes, candidate)
			}
		}
		choices = append(choices, own)
	}
	if d.AssumesUnique() && !slices.ContainsFunc(d.Deadly, func(c trace.Candidate) bool { return !slices.Contains(d.Cells, c.Cell) }) {
		choices = append(choices, escapes)
	}
	for _, unit := range d.Units {
		h := p.House(unit.Unit.Kind, int(unit.Unit.Number)-1)
		for value := range unit.Values.All() {
			var spots choice
			for _, c := range p.CellsAt(h, p.Spots(h, value)) {
				spots = append(spots, trace.Candidate{Cell: c, Value: value})
			}
			choices = append(choices, spots)
		}
	}
	return choices
}

// satisfiable reports whether each choice can have a true candidate, without
// two of them in one cell, or of one value in peers.
func satisfiable(p *pattern.Position, choices []choice) bool {
	if len(choices) == 0 {
		return true
	}
	for _, taken := range slices.MinFunc(choices, func(a, b choice) int { return len(a) - len(b) }) {
		var rest []choice
		for _, other := range choices {
			if !slices.Contains(other, taken) {
				rest = append(rest, slices.DeleteFunc(slices.Clone(other), func(c trace.Candidate) bool {
					return c.Cell == taken.Cell || c.Value == taken.Value && p.Sees(c.Cell, taken.Cell)
				}))
			}
		}
		if satisfiable(p, rest) {
			return true
		}
	}
	return false
}
