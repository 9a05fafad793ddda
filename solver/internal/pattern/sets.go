package pattern

import (
	"iter"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A NakedSet is n cells of a house that have only n values among them. These
// values leave the other cells of that house.
type NakedSet struct {
	House  House
	Cells  Set
	Values board.Values
}

// NakedSets yields the naked sets of n cells, for n from 2 to 4.
func NakedSets(p *Position, n int) iter.Seq[NakedSet] {
	return func(yield func(NakedSet) bool) {
		var buffer [board.MaxSide]Set
		for h := range House(len(p.Houses)) {
			if p.empty[h].Len() <= n {
				continue
			}
			p.Run.Work(2 * p.Side)
			candidates := p.candidatesOf(buffer[:0], p.Houses[h])
			for cells, union := range p.subsets(candidates, fitting(candidates, n), n, n) {
				values := board.Values(union)
				if p.spotsOfAny(h, values) != cells && !yield(NakedSet{h, cells, values}) {
					return
				}
			}
		}
	}
}

// candidatesOf appends the candidates of each cell, as subsets takes them.
func (p *Position) candidatesOf(sets []Set, cells []board.Cell) []Set {
	for _, c := range cells {
		sets = append(sets, Set(p.candidates[c]))
	}
	return sets
}

// Technique implements [Step].
func (s NakedSet) Technique() trace.Technique {
	return [...]trace.Technique{2: technique.NakedPair, technique.NakedTriple, technique.NakedQuad}[s.Values.Len()]
}

// Conclude implements [Step].
func (s NakedSet) Conclude(p *Position, facts []trace.Fact) []trace.Fact {
	return p.strikeInHouse(facts, s.House, ^s.Cells, s.Values)
}

// Describe implements [Step].
func (s NakedSet) Describe(p *Position, d *trace.Deduction) {
	p.restOnCells(d, p.CellsAt(s.House, s.Cells)...)
}

// A HiddenSet is n values that have only n spots among them in a house. All
// other values leave those cells.
type HiddenSet struct {
	House  House
	Cells  Set
	Values board.Values
}

// HiddenSets yields the hidden sets of n values, for n from 2 to 4.
func HiddenSets(p *Position, n int) iter.Seq[HiddenSet] {
	return func(yield func(HiddenSet) bool) {
		for h := range House(len(p.Houses)) {
			if p.empty[h].Len() <= n {
				continue
			}
			p.Run.Work(p.Side)
			spots := p.AllSpots(h)
			for chosen, cells := range p.subsets(spots, fitting(spots, n), n, n) {
				values := board.Values(chosen)
				if p.candidatesIn(h, cells) != values && !yield(HiddenSet{h, cells, values}) {
					return
				}
			}
		}
	}
}

// candidatesIn returns the values that any of some cells of a house has.
func (p *Position) candidatesIn(h House, cells Set) (values board.Values) {
	for i := range cells.All() {
		values |= p.candidates[p.Houses[h][i]]
	}
	return values
}

// Technique implements [Step].
func (s HiddenSet) Technique() trace.Technique {
	return [...]trace.Technique{2: technique.HiddenPair, technique.HiddenTriple, technique.HiddenQuad}[s.Values.Len()]
}

// Conclude implements [Step].
func (s HiddenSet) Conclude(p *Position, facts []trace.Fact) []trace.Fact {
	return p.strikeInHouse(facts, s.House, s.Cells, board.UpTo(p.Side)&^s.Values)
}

// Describe implements [Step].
func (s HiddenSet) Describe(p *Position, d *trace.Deduction) { p.restOnHouse(d, s.House, s.Values) }
