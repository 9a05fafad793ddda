package pattern

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A Step is an instance of a pattern. Its methods take the position in which it
// was found, unchanged.
type Step interface {
	Technique() trace.Technique
	// Conclude appends what the step places or strikes.
	Conclude(p *Position, facts []trace.Fact) []trace.Fact
	// Describe fills in what the step rests on, and what to draw.
	Describe(p *Position, d *trace.Deduction)
}

// Explain returns the whole deduction of a step. Rating does without it.
func Explain(p *Position, step Step) trace.Deduction {
	d := trace.Deduction{Technique: step.Technique(), Conclusions: step.Conclude(p, nil)}
	step.Describe(p, &d)
	return d
}

// changes reports whether a step places or strikes anything.
func changes[S Step](p *Position, step S) bool { return len(step.Conclude(p, nil)) > 0 }

// strikeValues appends the striking of those of the values that a cell has.
func (p *Position) strikeValues(facts []trace.Fact, c board.Cell, values board.Values) []trace.Fact {
	for value := range (values & p.candidates[c]).All() {
		facts = append(facts, trace.Fact{Cell: c, Value: value, Excluded: true})
	}
	return facts
}

// strikeInHouse appends the striking of values from some cells of a house.
func (p *Position) strikeInHouse(facts []trace.Fact, h House, cells Set, values board.Values) []trace.Fact {
	for i := range (cells & p.spotsOfAny(h, values)).All() {
		facts = p.strikeValues(facts, p.Houses[h][i], values)
	}
	return facts
}

// strikeSeenBy appends the striking of a value from the cells that see all the
// given ones.
func (p *Position) strikeSeenBy(facts []trace.Fact, value uint8, cells ...board.Cell) []trace.Fact {
	for _, peer := range p.Peers[cells[0]] {
		if p.candidates[peer].Has(value) && p.seesAll(peer, cells[1:]...) {
			facts = append(facts, trace.Fact{Cell: peer, Value: value, Excluded: true})
		}
	}
	return facts
}

// spotsOfAny returns the cells of a house that have any of the values.
func (p *Position) spotsOfAny(h House, values board.Values) (spots Set) {
	for value := range values.All() {
		spots |= p.Spots(h, value)
	}
	return spots
}

// restOnCells records that a deduction rests on the candidates of some cells,
// and draws them.
func (p *Position) restOnCells(d *trace.Deduction, cells ...board.Cell) {
	for _, c := range cells {
		d.Cells = appendNew(d.Cells, c)
		p.draw(d, c, p.candidates[c])
	}
}

// restOnHouse records that a deduction rests on the spots of some values in a
// house, and draws them.
func (p *Position) restOnHouse(d *trace.Deduction, h House, values board.Values) {
	d.Units = append(d.Units, trace.UnitValues{Unit: p.Unit(h), Values: values})
	for i := range p.spotsOfAny(h, values).All() {
		p.draw(d, p.Houses[h][i], values)
	}
}

// draw adds candidates to the pattern, unless they are there or among the fins.
func (p *Position) draw(d *trace.Deduction, c board.Cell, values board.Values) {
	for value := range (values & p.candidates[c]).All() {
		if candidate := (trace.Candidate{Cell: c, Value: value}); !slices.Contains(d.Fins, candidate) {
			d.Pattern = appendNew(d.Pattern, candidate)
		}
	}
}

func appendCandidates(list []trace.Candidate, c board.Cell, values board.Values) []trace.Candidate {
	for value := range values.All() {
		list = append(list, trace.Candidate{Cell: c, Value: value})
	}
	return list
}

func appendNew[T comparable](list []T, item T) []T {
	if slices.Contains(list, item) {
		return list
	}
	return append(list, item)
}
