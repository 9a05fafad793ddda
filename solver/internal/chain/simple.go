package chain

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
)

// A pass searches for single chains with some of the links.
type pass struct {
	kind kind
	// Weak links are followed from the seat firstWeak on, and strong links from
	// there up to lastStrong.
	firstWeak, lastStrong int
	// cycleBase and chainBase are the least difficulties. A pass without a
	// chainBase looks only for cycles.
	cycleBase, chainBase float64
}

var passes = [...]pass{
	{xChain, firstHouseSeat, seatCount - 1, 6.5, 6.6},
	{yChain, cellSeat, cellSeat, 6.5, 0},
	{mixedChain, cellSeat, seatCount - 1, 7.0, 7.0},
}

const (
	// shortestChain is the least number of nodes in a chain or cycle. It is always even.
	shortestChain = 4
	// workPerArrival is about the cost of following the hops from one node.
	workPerArrival = 30
)

// A hop leads from one on node to another: by a weak link to an off node, and
// from there by a strong link.
type hop struct{ off, on literal }

// An arrival is the first hop by which a breadth-first search met an on node.
type arrival struct {
	hop
	from  int32 // the index of the arrival before it, or -1
	nodes int32 // how many its path has
}

// A simpleSearch is the state of a pass. An off node without a strong link is
// a dead end, so the search moves by hops, and is small where strong links are few.
type simpleSearch struct {
	pass
	// longest is the most nodes that a chain can have, and still win.
	longest int32
	// strong and hops are by the candidate's number, and are slices of the pool.
	strong, hops [][]hop
	pool         []hop
	// linked has for each group its candidates that have a strong link.
	linked []pattern.Set

	queue           []arrival
	arrived, marked marks
	path, removals  []literal
}

func (f *Finder) searchSimple() {
	for _, pass := range passes {
		f.simple.pass = pass
		f.limitLength()
		if f.simple.longest < shortestChain || f.stopped() {
			continue
		}
		f.listStrongLinks()
		f.listHops()
		for c := range group(f.cells) {
			candidates := f.live[c]
			if !candidates.Several() || pass.kind == yChain && candidates.Len() > 2 {
				continue
			}
			for i := range candidates.All() {
				if f.stopped() {
					return
				}
				f.searchFromOn(f.member(c, i).on())
				f.searchFromOff(f.member(c, i))
			}
		}
	}
}

// limitLength finds how long a chain of the pass can be, and still win.
func (f *Finder) limitLength() {
	s := &f.simple
	s.longest = int32(f.literals)
	if f.choice.mayWin(rankOf(s.cycleBase, f.literals, s.kind)) {
		return
	}
	s.longest = 0
	for f.choice.mayWin(rankOf(s.cycleBase, int(s.longest)+2, s.kind)) {
		s.longest += 2
	}
}

// listStrongLinks notes the strong links of the pass.
func (f *Finder) listStrongLinks() {
	s := &f.simple
	s.strong, s.linked, s.pool = sized(s.strong, f.literals/2), sized(s.linked, len(f.live)), s.pool[:0]
	clear(s.linked)
	for c := range group(f.cells) {
		for rest := f.live[c]; rest != 0; rest &= rest - 1 {
			off, start := f.member(c, rest.Min()), len(s.pool)
			seats := f.seatsOf(off)
			for _, seat := range seats[s.firstWeak : s.lastStrong+1] {
				if others := f.live[seat.group] &^ seat.bit(); others.Len() == 1 {
					s.addHop(start, hop{off, f.member(seat.group, others.Min()).on()})
				}
			}
			s.strong[off>>1] = s.pool[start:]
			if len(s.pool) > start {
				for _, seat := range seats {
					s.linked[seat.group] |= seat.bit()
				}
			}
		}
		f.position.Run.Work(20 * f.live[c].Len())
	}
}

// listHops notes the hops from each candidate, in the order of its weak links.
func (f *Finder) listHops() {
	s := &f.simple
	s.hops = sized(s.hops, f.literals/2)
	for c := range group(f.cells) {
		for rest := f.live[c]; rest != 0; rest &= rest - 1 {
			on, start := f.member(c, rest.Min()).on(), len(s.pool)
			for _, seat := range f.seatsOf(on)[s.firstWeak:] {
				for others := s.linked[seat.group] &^ seat.bit(); others != 0; others &= others - 1 {
					//nolint:staticcheck // A loop copies a link or two faster than a call does.
					for _, link := range s.strong[f.member(seat.group, others.Min())>>1] {
						s.pool = append(s.pool, link)
					}
				}
			}
			s.hops[on>>1] = s.pool[start:]
			f.position.Run.Work(20 + 4*(len(s.pool)-start))
		}
	}
}

// addHop adds to the list that starts at an index of the pool, unless it has the hop.
func (s *simpleSearch) addHop(start int, h hop) {
	if !slices.Contains(s.pool[start:], h) {
		s.pool = append(s.pool, h)
	}
}

// searchFromOn finds the cycles through a candidate, and the shortest chain by
// which it turns itself off.
func (f *Finder) searchFromOn(start literal) {
	s := &f.simple
	if s.chainBase == 0 && len(s.strong[start>>1]) == 0 {
		return
	}
	s.arrived.reset(f.literals)
	s.arrived.add(start)
	s.queue = append(s.queue[:0], arrival{hop{on: start}, -1, 1})
	refuter := -1
	for i := 0; i < len(s.queue) && s.queue[i].nodes+1 <= s.longest; i++ {
		here := s.queue[i]
		if refuter < 0 && i > 0 && f.weakSeat(here.on, start, s.firstWeak) != nil {
			refuter = i
		}
		for _, hop := range s.hops[here.on>>1] {
			if hop.on == start && i > 0 {
				f.considerCycle(i, hop)
			}
			s.arrive(hop, i, here.nodes+2)
		}
	}
	f.position.Run.Work(workPerArrival * len(s.queue))
	if refuter >= 0 && s.chainBase != 0 {
		f.considerChain(append(s.pathTo(refuter), start.off()))
	}
}

// searchFromOff finds the shortest chain by which a candidate that is off turns
// itself on.
func (f *Finder) searchFromOff(start literal) {
	s := &f.simple
	if s.chainBase == 0 || len(s.strong[start>>1]) == 0 {
		return
	}
	s.arrived.reset(f.literals)
	s.queue = s.queue[:0]
	for _, link := range s.strong[start>>1] {
		s.arrive(link, -1, 2)
	}
	for i := 0; i < len(s.queue) && s.queue[i].nodes+2 <= s.longest && !s.arrived.has(start.on()); i++ {
		for _, hop := range s.hops[s.queue[i].on>>1] {
			s.arrive(hop, i, s.queue[i].nodes+2)
		}
	}
	f.position.Run.Work(workPerArrival * len(s.queue))
	if s.arrived.has(start.on()) {
		f.considerChain(s.pathTo(slices.IndexFunc(s.queue, func(a arrival) bool { return a.on == start.on() })))
	}
}

func (s *simpleSearch) arrive(by hop, from int, nodes int32) {
	if !s.arrived.has(by.on) {
		s.arrived.add(by.on)
		s.queue = append(s.queue, arrival{by, int32(from), nodes})
	}
}

// pathTo returns the nodes from the start of the search to an arrival.
func (s *simpleSearch) pathTo(i int) []literal {
	nodes := int(s.queue[i].nodes)
	s.path = s.path[:0]
	for ; i >= 0; i = int(s.queue[i].from) {
		s.path = append(s.path, s.queue[i].on, s.queue[i].off)
	}
	s.path = s.path[:nodes] // A start that is on has no off node before it.
	slices.Reverse(s.path)
	return s.path
}

func (f *Finder) considerChain(path []literal) {
	r, conclusion := rankOf(f.simple.chainBase, len(path), f.simple.kind), path[len(path)-1]
	if f.wins(r, conclusion) {
		path = slices.Clone(path)
		f.keep(claim{rank: r, conclusions: path[len(path)-1:], path: path})
		f.limitLength()
	}
}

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

// weakSeat returns a's first seat, from the given one on, in a group that has
// another candidate b too, or nil.
func (f *Finder) weakSeat(a, b literal, first int) *seat {
	ofA, ofB := f.seatsOf(a), f.seatsOf(b)
	for i := first; i < seatCount; i++ {
		if ofA[i].group == ofB[i].group {
			return &ofA[i]
		}
	}
	return nil
}
