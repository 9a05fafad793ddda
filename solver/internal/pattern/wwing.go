package pattern

import (
	"iter"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// WWings yields the chains in which two cells with the same two candidates see
// the two ends of a conjugate pair of one of them. Not both cells can take that
// value, so one takes the other.
func WWings(p *Position) iter.Seq[Chain] {
	return func(yield func(Chain) bool) {
		bivalue := p.bivalueCells()
		for i, a := range bivalue {
			p.Run.Work(len(bivalue))
			for _, b := range bivalue[i+1:] {
				if p.Candidates(a) == p.Candidates(b) && !p.Sees(a, b) && !p.wWingsOf(a, b, yield) {
					return
				}
			}
		}
	}
}

// wWingsOf looks for a bridge between two cells, and reports whether to search on.
func (p *Position) wWingsOf(a, b board.Cell, yield func(Chain) bool) bool {
	for struck := range p.Candidates(a).All() {
		p.Run.Work(len(p.Peers[a]))
		if len(p.strikeSeenBy(nil, struck, a, b)) == 0 {
			continue
		}
		bridged := (p.Candidates(a) &^ board.Only(struck)).Min()
		for _, bridge := range p.conjugatePairs(bridged) {
			if !p.Sees(a, bridge.from) || !p.Sees(bridge.to, b) {
				continue
			}
			nodes := append(nodesOf(struck, a), nodesOf(bridged, a, bridge.from, bridge.to, b)...)
			if !yield(Chain{Name: technique.WWing, Nodes: append(nodes, trace.Candidate{Cell: b, Value: struck})}) {
				return false
			}
			break
		}
	}
	return !p.Run.Stopped()
}

// bivalueCells returns the cells that have two candidates.
func (p *Position) bivalueCells() (cells []board.Cell) {
	p.Run.Work(int(p.Size()))
	for c := range p.Size() {
		if p.Candidates(c).Len() == 2 {
			cells = append(cells, c)
		}
	}
	return cells
}
