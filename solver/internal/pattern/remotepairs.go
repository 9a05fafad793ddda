package pattern

import (
	"iter"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A RemotePair is a path of cells that have the same two candidates, each seeing
// the next. They take the two values in turn, so both values leave the cells
// that see an odd-numbered and an even-numbered one.
type RemotePair struct {
	Path []board.Cell
	Pair board.Values
}

// minRemotePath is the length of the shortest path that is more than naked pairs.
const minRemotePath = 4

// RemotePairs yields the paths whose ends strike something, from the shortest on.
func RemotePairs(p *Position) iter.Seq[RemotePair] {
	return func(yield func(RemotePair) bool) {
		bivalue := p.bivalueCells()
		for length := minRemotePath; len(bivalue) >= length; length += 2 {
			w := remoteWalk{p: p, cells: bivalue, length: length, yield: yield}
			for _, start := range bivalue {
				if !w.extend([]board.Cell{start}) {
					return
				}
			}
			if !w.reachedLength {
				return
			}
		}
	}
}

// A remoteWalk is a depth-first search for the paths of one length.
type remoteWalk struct {
	p             *Position
	cells         []board.Cell
	length        int
	reachedLength bool
	yield         func(RemotePair) bool
}

// extend tries every way on from a path, and reports whether to search on.
func (w *remoteWalk) extend(path []board.Cell) bool {
	p, first, last := w.p, path[0], path[len(path)-1]
	pair := p.Candidates(first)
	p.Run.Work(2 * len(w.cells))
	if len(path) == w.length {
		w.reachedLength = true
		if first > last || p.Sees(first, last) {
			return true
		}
		p.Run.Work(4 * int(p.Size()))
		victims := p.strikeBetween(nil, [2][]board.Cell{{first}, {last}}, pair)
		outside := slices.ContainsFunc(victims, func(f trace.Fact) bool { return !slices.Contains(path, f.Cell) })
		return !outside || w.yield(RemotePair{slices.Clone(path), pair})
	}
	for _, next := range w.cells {
		if p.Candidates(next) == pair && p.Sees(last, next) && !slices.Contains(path, next) && !w.extend(append(path, next)) {
			return false
		}
	}
	return !p.Run.Stopped()
}

// Sides returns the odd-numbered cells of the path, and the even-numbered ones.
func (s RemotePair) Sides() (sides [2][]board.Cell) {
	for i, c := range s.Path {
		sides[i%2] = append(sides[i%2], c)
	}
	return sides
}

// Technique implements [Step].
func (RemotePair) Technique() trace.Technique { return technique.RemotePairs }

// Conclude implements [Step].
func (s RemotePair) Conclude(p *Position, facts []trace.Fact) []trace.Fact {
	return p.strikeBetween(facts, s.Sides(), s.Pair)
}

// Describe implements [Step]. The links show one of the two ways to fill the path.
func (s RemotePair) Describe(p *Position, d *trace.Deduction) {
	var chain Chain
	off := s.Pair.Min()
	for _, c := range s.Path {
		on := (s.Pair &^ board.Only(off)).Min()
		chain.Nodes = append(chain.Nodes, trace.Candidate{Cell: c, Value: off}, trace.Candidate{Cell: c, Value: on})
		off = on
	}
	chain.Describe(p, d)
}
