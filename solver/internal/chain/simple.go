package chain

import "slices"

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
	// shortestChain is the least number of nodes in a chain or cycle.
	shortestChain = 4
	// workPerArrival is about the cost of following the hops from one node.
	workPerArrival = 30
)

// An arrival is the first hop by which a breadth-first search met an on node.
type arrival struct {
	hop
	from  int32 // the index of the arrival before it, or -1
	nodes int32 // how many its path has
}

// A simpleSearch is the state of a pass.
type simpleSearch struct {
	pass
	hopLists
	// longest is the most nodes that a chain can have, and still win.
	longest int32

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
		f.listStrongLinks(pass)
		f.listHops(pass)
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
// Every chain has an even number of nodes.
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
	refuter := -1 // the first arrival that turns the start off
	for i := 0; i < len(s.queue) && s.queue[i].nodes+1 <= s.longest; i++ {
		here := s.queue[i]
		if refuter < 0 && i > 0 && f.sharedGroup(here.on, start, s.firstWeak) != noGroup {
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
