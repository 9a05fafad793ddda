package pattern

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A Chain is candidates joined by strong and weak links in turn, with a strong
// one at each end. If its first node is false then its second is true, its third
// false, and so on up to the last, which is true. So one of its ends is true, and
// whatever clashes with both goes.
type Chain struct {
	Name  trace.Technique
	Nodes []trace.Candidate
	// Closed is set if the ends clash with each other. Every weak link of such a
	// cycle has a true end, and strikes as the ends do.
	Closed bool
}

// Ends returns the first node and the last.
func (s Chain) Ends() (first, last trace.Candidate) { return s.Nodes[0], s.Nodes[len(s.Nodes)-1] }

// Technique implements [Step].
func (s Chain) Technique() trace.Technique { return s.Name }

// Conclude implements [Step]. A chain that ends where it starts places that value.
func (s Chain) Conclude(p *Position, facts []trace.Fact) []trace.Fact {
	first, last := s.Ends()
	if first == last {
		return append(facts, trace.Fact{Cell: first.Cell, Value: first.Value})
	}
	strikes := p.strikeClashing(nil, first, last)
	for i := 1; s.Closed && i+1 < len(s.Nodes); i += 2 {
		for _, fact := range p.strikeClashing(nil, s.Nodes[i], s.Nodes[i+1]) {
			strikes = appendNew(strikes, fact)
		}
	}
	return append(facts, strikes...)
}

// Describe implements [Step].
func (s Chain) Describe(p *Position, d *trace.Deduction) {
	for i, to := range s.Nodes[1:] {
		from, strong := s.Nodes[i], i%2 == 0
		d.Links = append(d.Links, trace.Link{From: from, To: to, Strong: strong})
		switch {
		case !strong:
		case from.Cell == to.Cell:
			p.restOnCells(d, to.Cell)
		default:
			p.restOnHouse(d, p.PairHouse(from.Cell, to.Cell, to.Value), board.Only(to.Value))
		}
	}
	first, last := s.Ends()
	if s.Closed {
		d.Links = append(d.Links, trace.Link{From: last, To: first})
	} else {
		d.Assumptions = []trace.Fact{{Cell: first.Cell, Value: first.Value, Excluded: true}}
	}
}

// PairHouse returns a house in which two cells are the only spots of a value,
// which there must be. It prefers a line, which is easier to scan than a box.
func (p *Position) PairHouse(a, b board.Cell, value uint8) House {
	for _, h := range slices.Backward(p.SharedHouses(a, b)) {
		if p.Spots(h, value).Len() == 2 {
			return h
		}
	}
	panic("pattern: a step has a strong link that its position lacks")
}

// Clash reports whether two different candidates cannot both be true.
func (l *Layout) Clash(a, b trace.Candidate) bool {
	if a.Value == b.Value {
		return l.Sees(a.Cell, b.Cell)
	}
	return a.Cell == b.Cell
}

// strikeClashing appends the striking of the candidates that clash with both of two.
func (p *Position) strikeClashing(facts []trace.Fact, a, b trace.Candidate) []trace.Fact {
	switch {
	case a.Value == b.Value:
		return p.strikeSeenBy(facts, a.Value, a.Cell, b.Cell)
	case a.Cell == b.Cell:
		return p.strikeValues(facts, a.Cell, ^(board.Only(a.Value) | board.Only(b.Value)))
	case p.Sees(a.Cell, b.Cell):
		return p.strikeValues(p.strikeValues(facts, a.Cell, board.Only(b.Value)), b.Cell, board.Only(a.Value))
	}
	return facts
}

// A conjugatePair is the only two spots of a value in a house.
type conjugatePair struct {
	house    House
	from, to board.Cell
}

// conjugatePairs lists the pairs of a value, each in both directions.
func (p *Position) conjugatePairs(value uint8) (pairs []conjugatePair) {
	p.Run.Work(4 * len(p.Houses))
	for h := range House(len(p.Houses)) {
		if spots := p.Spots(h, value); spots.Len() == 2 {
			a, b := p.Houses[h][spots.Min()], p.Houses[h][(spots&(spots-1)).Min()]
			pairs = append(pairs, conjugatePair{h, a, b}, conjugatePair{h, b, a})
		}
	}
	return pairs
}

// nodesOf returns one value in each of some cells.
func nodesOf(value uint8, cells ...board.Cell) (nodes []trace.Candidate) {
	for _, c := range cells {
		nodes = append(nodes, trace.Candidate{Cell: c, Value: value})
	}
	return nodes
}
