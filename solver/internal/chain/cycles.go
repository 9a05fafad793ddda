package chain

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// considerCycle takes the cycle that a hop closes from an arrival.
func (f *Finder) considerCycle(from int, closing hop) {
	s := &f.simple
	path := s.pathTo(from)
	if slices.Contains(path, closing.off) {
		return
	}
	path = append(path, closing.off)
	r, removals := rankOf(s.cycleBase, len(path), s.kind), f.cycleRemovals(path)
	if slices.ContainsFunc(removals, func(l literal) bool { return f.wins(r, l) }) {
		f.keep(claim{rank: r, conclusions: slices.Sorted(slices.Values(removals)), path: append(slices.Clone(path), closing.on)})
		f.limitLength()
	}
}

// cycleRemovals returns the candidates outside a cycle's cells that see both an
// on node and an off node of it. Either all its on nodes are true, or else all
// the candidates of its off nodes.
func (f *Finder) cycleRemovals(cycle []literal) []literal {
	s := &f.simple
	f.position.Run.Work(2 * f.side * len(cycle))
	s.marked.reset(f.literals)
	s.removals = s.removals[:0]
	for _, node := range cycle {
		for _, seat := range f.seatsOf(node)[firstHouseSeat:] {
			for i := range (f.live[seat.group] &^ seat.bit()).All() {
				// The mark has the node's own state, to tell which kind was seen.
				seen := f.member(seat.group, i) | node&1
				if s.marked.has(seen.opposite()) && !s.marked.has(seen) && !f.passesThrough(cycle, f.cellOf(seen)) {
					s.removals = append(s.removals, seen.off())
				}
				s.marked.add(seen)
			}
		}
	}
	return s.removals
}

func (f *Finder) passesThrough(path []literal, c board.Cell) bool {
	return slices.ContainsFunc(path, func(l literal) bool { return f.cellOf(l) == c })
}
