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
		excluders := p.listExcluders(n)
		offer := func(cells, common []board.Cell) bool {
			step := Aligned{cells, common}
			idle := len(common) < 2 || len(step.Conclude(p, nil)) == 0
			return idle || yield(Aligned{slices.Clone(cells), slices.Clone(common)})
		}
		var ofPair, ofTriple, thirds []board.Cell
		cells := make([]board.Cell, n)
		for second := range p.Size() {
			if len(excluders[second]) < 2 {
				continue
			}
			for first := range second {
				ofPair = p.appendSeen(ofPair[:0], excluders[first], second)
				p.Run.Work(2 + 2*len(excluders[first]))
				if p.Run.Stopped() {
					return
				}
				if len(ofPair) < 2 {
					continue
				}
				cells[0], cells[1] = first, second
				if n == 2 {
					if !offer(cells, ofPair) {
						return
					}
					continue
				}
				thirds = append(thirds[:0], excluders[first]...)
				for _, c := range excluders[second] {
					thirds = appendNew(thirds, c)
				}
				for _, third := range thirds {
					cells[2], ofTriple = third, p.appendSeen(ofTriple[:0], ofPair, third)
					if third != first && third != second && !offer(cells, ofTriple) {
						return
					}
				}
			}
		}
	}
}

// listExcluders returns for each blank its peers that have from 2 to n candidates.
func (p *Position) listExcluders(n int) [][]board.Cell {
	lists := make([][]board.Cell, p.Size())
	all := make([]board.Cell, 0, 8*p.blanks)
	for c, peers := range p.Peers {
		if p.values[c] != 0 {
			continue
		}
		p.Run.Work(len(peers))
		start := len(all)
		for _, peer := range peers {
			if size := p.candidates[peer].Len(); size >= 2 && size <= n {
				all = append(all, peer)
			}
		}
		lists[c] = all[start:]
	}
	return lists
}

// appendSeen appends those of the cells that a viewer sees.
func (p *Position) appendSeen(seen, cells []board.Cell, viewer board.Cell) []board.Cell {
	for _, c := range cells {
		if p.Sees(viewer, c) {
			seen = append(seen, c)
		}
	}
	return seen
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
	var choice, possible [3]board.Values
	s.choose(p, 0, &choice, &possible)
	for i, c := range s.Cells {
		facts = p.StrikeValues(facts, c, ^possible[i])
	}
	return facts
}

// choose extends a choice of values for the cells before the next one. It adds
// to possible those that can be completed, and reports whether this one can.
func (s Aligned) choose(p *Position, next int, choice, possible *[3]board.Values) bool {
	p.Run.Work(10 + len(s.Excluders))
	free, taken := p.candidates[s.Cells[next]], board.Values(0)
	for i, value := range choice[:next] {
		taken |= value
		if p.Sees(s.Cells[i], s.Cells[next]) {
			free &^= value
		}
	}
	for _, excluder := range s.Excluders {
		if left := p.candidates[excluder] &^ taken; left.Len() == 1 {
			free &^= left
		}
	}
	if next+1 < len(s.Cells) {
		for value := range free.All() {
			choice[next] = board.Only(value)
			if !s.choose(p, next+1, choice, possible) {
				free &^= choice[next]
			}
		}
	}
	possible[next] |= free
	return free != 0
}

// Describe implements [Step].
func (s Aligned) Describe(p *Position, d *trace.Deduction) {
	p.RestOnCells(d, s.Cells...)
	p.RestOnCells(d, s.Excluders...)
}
