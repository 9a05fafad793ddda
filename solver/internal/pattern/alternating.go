package pattern

import (
	"iter"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A Linkage says which links a chain may have.
type Linkage uint8

// The linkages. Weak links between the spots of a value are in all of them.
const (
	OneValue     Linkage = iota // strong links are conjugate pairs
	BivalueCells                // strong links lie in cells of two candidates
	AnyLinks                    // both of those, and weak links within a cell
)

// Chains yields, from the shortest on, a shortest chain between each two ends
// that strike something. With closed it yields cycles instead.
func Chains(p *Position, name trace.Technique, linkage Linkage, closed bool) iter.Seq[Chain] {
	return func(yield func(Chain) bool) {
		g := newLinkGraph(p, linkage)
		starts := make([]int32, len(g.nodes))
		for i := range starts {
			starts[i] = int32(i)
		}
		// Searching again for each length costs little, and keeps the memory to one search's.
		for length := 2; len(starts) > 0; length++ {
			further := starts[:0]
			for _, start := range starts {
				ends := g.reach(start, length)
				for _, end := range ends {
					if !g.mayEnd(start, end.on, closed) {
						continue
					}
					chain := Chain{name, g.pathTo(end), closed}
					if isSimple(chain.Nodes) && changes(p, chain) && !yield(chain) {
						return
					}
				}
				if p.Run.Stopped() {
					return
				}
				if len(ends) > 0 {
					further = append(further, start)
				}
			}
			starts = further
		}
	}
}

// A linkGraph has the candidates that have a strong link, and the links among them.
type linkGraph struct {
	p            *Position
	linkage      Linkage
	nodes        []trace.Candidate
	strong, weak [][]int32
	// holders has the cells of each value from 1 up, and common is scratch space.
	holders []cellSet
	common  cellSet

	// queue and seen belong to the search in progress.
	queue []hop
	seen  []bool
}

// A hop is a strong link, from a node that is false to one that is true.
type hop struct {
	off, on int32
	// before is the index in the queue of the hop that made off false, or -1.
	before int32
}

func newLinkGraph(p *Position, linkage Linkage) *linkGraph {
	g := &linkGraph{p: p, linkage: linkage, holders: p.holders(), common: p.newCellSet()}
	numbers := make([]int32, int(p.Size())*p.Side) // a node's index plus one
	node := func(c board.Cell, value uint8) int32 {
		number := &numbers[int(c)*p.Side+int(value)-1]
		if *number == 0 {
			g.nodes, g.strong = append(g.nodes, trace.Candidate{Cell: c, Value: value}), append(g.strong, nil)
			*number = int32(len(g.nodes))
		}
		return *number - 1
	}
	link := func(from, to int32) { g.strong[from] = appendNew(g.strong[from], to) }
	if linkage != OneValue {
		for _, c := range p.bivalueCells() {
			for value := range p.Candidates(c).All() {
				link(node(c, value), node(c, (p.Candidates(c)&^board.Only(value)).Min()))
			}
		}
	}
	if linkage != BivalueCells {
		for value := range board.UpTo(p.Side).All() {
			for _, pair := range p.conjugatePairs(value) {
				link(node(pair.from, value), node(pair.to, value))
			}
		}
	}
	g.listWeakLinks(numbers)
	g.seen = make([]bool, len(g.nodes))
	return g
}

func (g *linkGraph) listWeakLinks(numbers []int32) {
	p := g.p
	var pool []int32
	add := func(c board.Cell, value uint8) {
		if number := numbers[int(c)*p.Side+int(value)-1]; number != 0 {
			pool = append(pool, number-1)
		}
	}
	g.weak = make([][]int32, len(g.nodes))
	for i, from := range g.nodes {
		p.Run.Work(2 * len(p.Peers[from.Cell]))
		start := len(pool)
		for _, peer := range p.Peers[from.Cell] {
			add(peer, from.Value)
		}
		if g.linkage == AnyLinks {
			for value := range (p.Candidates(from.Cell) &^ board.Only(from.Value)).All() {
				add(from.Cell, value)
			}
		}
		g.weak[i] = pool[start:]
	}
}

// holders returns, for each value from 1 up, the cells that have it as a candidate.
func (p *Position) holders() []cellSet {
	p.Run.Work(4 * int(p.Size()))
	sets := make([]cellSet, p.Side)
	for i := range sets {
		sets[i] = p.newCellSet()
	}
	for c := range p.Size() {
		for value := range p.Candidates(c).All() {
			sets[value-1].add(c)
		}
	}
	return sets
}

// reach searches breadth first from a false node, and returns the last hops of
// the shortest chains that have so many strong links.
func (g *linkGraph) reach(start int32, length int) []hop {
	for _, h := range g.queue {
		g.seen[h.on] = false
	}
	g.queue = g.queue[:0]
	g.hopFrom(start, -1)
	first := 0
	for range length - 1 {
		for end := len(g.queue); first < end; first++ {
			for _, off := range g.weak[g.queue[first].on] {
				g.hopFrom(off, int32(first))
			}
		}
	}
	g.p.Run.Work(20 + 30*len(g.queue))
	return g.queue[first:]
}

func (g *linkGraph) hopFrom(off, before int32) {
	for _, on := range g.strong[off] {
		if !g.seen[on] {
			g.seen[on] = true
			g.queue = append(g.queue, hop{off, on, before})
		}
	}
}

// mayEnd is a quick test of two ends. It passes each pair in one direction only.
func (g *linkGraph) mayEnd(start, end int32, closed bool) bool {
	p, a, b := g.p, g.nodes[start], g.nodes[end]
	switch {
	case start > end, a.Value != b.Value && g.linkage != AnyLinks:
		return false
	case closed:
		return p.Clash(a, b)
	case a == b:
		return g.linkage == AnyLinks
	case a.Value == b.Value:
		g.common.intersect(p.peerSet(a.Cell), p.peerSet(b.Cell))
		return g.common.intersect(g.common, g.holders[a.Value-1]) > 0
	case a.Cell == b.Cell:
		return p.Candidates(a.Cell).Len() > 2
	}
	return p.Sees(a.Cell, b.Cell) && (p.Candidates(a.Cell).Has(b.Value) || p.Candidates(b.Cell).Has(a.Value))
}

func (g *linkGraph) pathTo(last hop) []trace.Candidate {
	path := []trace.Candidate{g.nodes[last.on], g.nodes[last.off]}
	for h := last; h.before >= 0; {
		h = g.queue[h.before]
		path = append(path, g.nodes[h.on], g.nodes[h.off])
	}
	slices.Reverse(path)
	g.p.Run.Work(100 + len(path)*len(path))
	return path
}

// isSimple reports whether a path meets no node twice, unless it ends at its
// start. One that does has a shorter chain within it.
func isSimple(path []trace.Candidate) bool {
	last := len(path) - 1
	for i, node := range path[1:last] {
		if node == path[0] || slices.Contains(path[i+2:], node) {
			return false
		}
	}
	return true
}
