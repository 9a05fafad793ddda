package pattern

import (
	"iter"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// An Aligned exclusion tries every choice of values for two or three Cells. A
// choice is impossible if it gives peers the same value, or leaves nothing for
// one of the Excluders, which see all the cells. A candidate that is part of no
// possible choice goes.
type Aligned struct {
	Cells     []board.Cell
	Excluders []board.Cell
}

// AlignedExclusions yields the exclusions of n cells, for n of 2 or 3, that have
// at least two excluders. A third cell is itself an excluder of one of the others.
func AlignedExclusions(p *Position, n int) iter.Seq[Aligned] {
	return func(yield func(Aligned) bool) {
		s := alignedSearch{p: p, yield: yield, small: p.newCellSet(), ofPair: p.newCellSet(), ofTriple: p.newCellSet()}
		var blanks []board.Cell
		for c := range p.Size() {
			if size := p.candidates[c].Len(); size >= 2 {
				blanks = append(blanks, c)
				if size <= n {
					s.small.add(c)
				}
			}
		}
		ofSecond := p.newCellSet()
		for i, second := range blanks {
			if ofSecond.intersect(s.small, p.peerSet(second)) < minExcluders {
				continue
			}
			for _, first := range blanks[:i] {
				if s.ofPair.intersect(ofSecond, p.peerSet(first)) < minExcluders {
					continue
				}
				if n == 2 && !s.offer(s.ofPair, first, second) || n == 3 && !s.tryThirds(first, second) {
					return
				}
			}
			p.Run.Work(2 * i * len(ofSecond))
			if p.Run.Stopped() {
				return
			}
		}
	}
}

// minExcluders is what Sudoku Explainer asks for. With fewer, simpler techniques do the same.
const minExcluders = 2

type alignedSearch struct {
	p     *Position
	yield func(Aligned) bool
	// small has the cells with few enough candidates to be excluders. The next
	// two sets have those of them that see the pair and the triple being tried.
	small, ofPair, ofTriple cellSet
	step                    Aligned
}

// tryThirds adds to a pair each excluder of its first cell, and then of its second.
func (s *alignedSearch) tryThirds(first, second board.Cell) bool {
	p := s.p
	for _, owner := range [...]board.Cell{first, second} {
		p.Run.Work(len(p.Peers[owner]) * len(s.small))
		for _, third := range p.Peers[owner] {
			if !s.small.has(third) || third == first || third == second || owner == second && p.Sees(first, third) {
				continue
			}
			if s.ofTriple.intersect(s.ofPair, p.peerSet(third)) < minExcluders {
				continue
			}
			triedBefore := third < second && s.extends(second, first, third) || third < first && s.extends(first, third, second)
			if !triedBefore && !s.offer(s.ofTriple, first, second, third) {
				return false
			}
		}
	}
	return !p.Run.Stopped()
}

// extends reports whether a cell can be the third of a pair.
func (s *alignedSearch) extends(third, first, second board.Cell) bool {
	return s.small.has(third) && (s.p.Sees(third, first) || s.p.Sees(third, second))
}

// offer yields some cells if they exclude anything, and reports whether to search on.
func (s *alignedSearch) offer(excluders cellSet, cells ...board.Cell) bool {
	s.step = Aligned{append(s.step.Cells[:0], cells...), excluders.appendTo(s.step.Excluders[:0])}
	if !changes(s.p, s.step) {
		return true
	}
	return s.yield(Aligned{slices.Clone(s.step.Cells), slices.Clone(s.step.Excluders)})
}

// Technique implements [Step].
func (s Aligned) Technique() trace.Technique {
	if len(s.Cells) == 2 {
		return technique.AlignedPairExclusion
	}
	return technique.AlignedTripleExclusion
}

// Conclude implements [Step].
func (s Aligned) Conclude(p *Position, facts []trace.Fact) []trace.Fact {
	possible := s.possible(p)
	for i, c := range s.Cells {
		facts = p.strikeValues(facts, c, ^possible[i])
	}
	return facts
}

// possible returns for each cell the values that are part of a possible choice.
func (s Aligned) possible(p *Position) (possible [3]board.Values) {
	p.Run.Work(20 * len(s.Excluders))
	for a := range p.candidates[s.Cells[0]].All() {
		first := board.Only(a)
		seconds := s.free(p, 1, first, 0)
		if len(s.Cells) == 3 {
			for b := range seconds.All() {
				thirds := s.free(p, 2, first, board.Only(b))
				if thirds == 0 {
					seconds &^= board.Only(b)
				}
				possible[2] |= thirds
			}
		}
		if seconds != 0 {
			possible[0] |= first
			possible[1] |= seconds
		}
	}
	return possible
}

// free returns the values left for the cell at an index, once those before it
// have taken the given ones.
func (s Aligned) free(p *Position, index int, first, second board.Values) board.Values {
	c := s.Cells[index]
	free := p.candidates[c]
	if p.Sees(c, s.Cells[0]) {
		free &^= first
	}
	if p.Sees(c, s.Cells[1]) {
		free &^= second
	}
	for _, excluder := range s.Excluders {
		if left := p.candidates[excluder] &^ (first | second); left&(left-1) == 0 {
			free &^= left
		}
	}
	return free
}

// Describe implements [Step].
func (s Aligned) Describe(p *Position, d *trace.Deduction) {
	p.restOnCells(d, s.Cells...)
	p.restOnCells(d, s.Excluders...)
}
