package pattern

import (
	"iter"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// An AlmostLockedSet is n cells of a house that have n+1 values among them. If
// it loses any one value, it must use all the others.
type AlmostLockedSet struct {
	House  House
	Cells  []board.Cell
	Values board.Values

	members cellSet
	// holders has for each value from 1 up the set's cells that have it, and
	// watchers the cells that see all of those.
	holders, watchers []cellSet
}

// An ALSXZ is two almost locked sets with a Restricted value, which at most one
// of them can use, since all its cells in one see all those in the other. So one
// set uses all its other values, and each that they share is used by one at least.
// With two restricted values each set loses one of them, and both are locked.
type ALSXZ struct {
	Sets       [2]*AlmostLockedSet
	Restricted board.Values
}

const (
	// maxSetCells is the size of the largest set of a 9x9 board.
	maxSetCells = 8
	// maxSetWords bounds the memory of the sets. All those of a 9x9 position
	// fit, and a large board makes do with the smallest.
	maxSetWords = 1 << 20
)

// ALSXZs yields the steps of two sets without a common cell, those with the
// fewest cells first.
func ALSXZs(p *Position) iter.Seq[ALSXZ] {
	return func(yield func(ALSXZ) bool) {
		bySize := p.almostLockedSets()
		// Two single cells would be a naked pair.
		for total := 3; total <= 2*maxSetCells; total++ {
			for small := max(1, total-maxSetCells); 2*small <= total; small++ {
				for i, a := range bySize[small] {
					partners := bySize[total-small]
					if 2*small == total {
						partners = partners[i+1:]
					}
					if !p.pairSets(a, partners, yield) {
						return
					}
				}
			}
		}
	}
}

// pairSets tries a set with each of some others, and reports whether to search on.
func (p *Position) pairSets(a *AlmostLockedSet, partners []*AlmostLockedSet, yield func(ALSXZ) bool) bool {
	scratch := p.newCellSet()
	p.Run.Work(8 * len(partners) * len(scratch))
	for _, b := range partners {
		shared := a.Values & b.Values
		if shared.Len() < 2 || scratch.intersect(a.members, b.members) > 0 {
			continue
		}
		step := ALSXZ{Sets: [2]*AlmostLockedSet{a, b}}
		for value := range shared.All() {
			if a.holders[value-1].subsetOf(b.watchers[value-1]) {
				step.Restricted |= board.Only(value)
			}
		}
		if step.Restricted != 0 && changes(p, step) && !yield(step) {
			return false
		}
	}
	return !p.Run.Stopped()
}

// almostLockedSets lists the sets by their number of cells.
func (p *Position) almostLockedSets() (bySize [maxSetCells + 1][]*AlmostLockedSet) {
	everywhere := p.holders()
	room := maxSetWords / (2 * p.Side * len(everywhere[0]))
	for n := 1; n <= maxSetCells; n++ {
		for h := range House(len(p.Houses)) {
			candidates := p.candidatesOf(nil, p.Houses[h])
			for chosen, values := range p.subsets(candidates, fitting(candidates, n+1), n, n+1) {
				cells := p.CellsAt(h, chosen)
				if p.SharedHouses(cells...)[0] != h {
					continue
				}
				room--
				if room < 0 {
					return bySize
				}
				bySize[n] = append(bySize[n], p.newAlmostLockedSet(h, cells, board.Values(values), everywhere))
			}
		}
	}
	return bySize
}

func (p *Position) newAlmostLockedSet(h House, cells []board.Cell, values board.Values, everywhere []cellSet) *AlmostLockedSet {
	s := &AlmostLockedSet{h, cells, values, p.newCellSet(), make([]cellSet, p.Side), make([]cellSet, p.Side)}
	p.Run.Work(values.Len() * (50 + len(cells)*len(s.members)))
	for _, c := range cells {
		s.members.add(c)
	}
	for value := range values.All() {
		holders, watchers := p.newCellSet(), slices.Clone(everywhere[value-1])
		holders.intersect(s.members, watchers)
		for _, c := range cells {
			if holders.has(c) {
				watchers.intersect(watchers, p.peerSet(c))
			}
		}
		s.holders[value-1], s.watchers[value-1] = holders, watchers
	}
	return s
}

// Technique implements [Step].
func (ALSXZ) Technique() trace.Technique { return technique.ALSXZ }

// Conclude implements [Step]. It leaves the sets themselves alone, which keeps
// the step easy to see.
func (s ALSXZ) Conclude(p *Position, facts []trace.Fact) []trace.Fact {
	a, b := s.Sets[0], s.Sets[1]
	locked := s.Restricted.Len() > 1
	victims := p.newCellSet()
	p.Run.Work(50 * len(victims))
	for value := range (a.Values | b.Values).All() {
		ofA, ofB := a.watchers[value-1], b.watchers[value-1]
		clear(victims)
		switch restricted := s.Restricted.Has(value); {
		case locked && !restricted:
			victims.unite(ofA)
			victims.unite(ofB)
		case locked == restricted && ofA != nil && ofB != nil:
			victims.intersect(ofA, ofB)
		}
		for _, c := range victims.appendTo(nil) {
			if !a.members.has(c) && !b.members.has(c) {
				facts = p.strikeValues(facts, c, board.Only(value))
			}
		}
	}
	return facts
}

// Describe implements [Step]. The second set is drawn as fins, and the links
// join the cells of the restricted values.
func (s ALSXZ) Describe(p *Position, d *trace.Deduction) {
	a, b := s.Sets[0], s.Sets[1]
	for _, c := range b.Cells {
		d.Fins = appendCandidates(d.Fins, c, p.Candidates(c))
	}
	p.restOnCells(d, a.Cells...)
	p.restOnCells(d, b.Cells...)
	for value := range s.Restricted.All() {
		for _, from := range nodesOf(value, a.holders[value-1].appendTo(nil)...) {
			for _, to := range nodesOf(value, b.holders[value-1].appendTo(nil)...) {
				d.Links = append(d.Links, trace.Link{From: from, To: to})
			}
		}
	}
}
