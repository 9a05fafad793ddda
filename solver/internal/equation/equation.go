// Package equation states the sums of a variant as equations, and derives more from
// them and the houses: innies, outies, hidden cages and the law of leftovers.
package equation

import (
	"math"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/condition"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A Puzzle is what equations are about. Its side is at most [board.MaxRuleSide].
type Puzzle struct {
	Side int
	// Candidates has what each cell may hold by its own given and pencil marks. They
	// say which equations are worth keeping, but no equation rests on them.
	Candidates []condition.Set
	Houses     []House
	Peers      *condition.Peers
}

// A House is cells that hold every value once.
type House struct {
	Name  board.Unit
	Cells []board.Cell
}

// Tidy merges the terms of each cell, drops those that cancel, and puts the rest in
// groups. The larger the groups, the tighter the bounds on their sums.
func (p *Puzzle) Tidy(e *trace.Equation) {
	var weights [board.MaxRuleSide * board.MaxRuleSide]int
	for _, term := range e.Terms {
		weights[term.Cell] += term.Weight
	}
	e.Terms = p.groupedTerms(make([]trace.Term, 0, len(e.Terms)), weights[:len(p.Candidates)])
}

// groupedTerms returns a term for each cell that has a weight, heaviest first, in groups
// of cells that must differ. It overwrites scratch.
func (p *Puzzle) groupedTerms(scratch []trace.Term, weights []int) []trace.Term {
	terms, group := scratch[:0], 0
	for weight := slices.Max(weights); weight != math.MinInt; {
		var cells condition.CellSet
		next := math.MinInt
		for cell, w := range weights {
			if w == weight && w != 0 {
				cells.Add(board.Cell(cell))
			} else if w < weight {
				next = max(next, w)
			}
		}
		for cells.Len() > 0 {
			group++
			peers := p.mutualPeers(cells)
			for cell := range peers.All() {
				terms = append(terms, trace.Term{Cell: cell, Weight: weight, Group: group})
				cells.Remove(cell)
			}
		}
		weight = next
	}
	return terms
}

// mutualPeers picks cells that all see one another. Each time it takes the one that
// sees the most of those that can still join.
func (p *Puzzle) mutualPeers(among condition.CellSet) (picked condition.CellSet) {
	for among.Len() > 0 && picked.Len() < p.Side {
		best, most := board.Cell(0), -1
		for cell := range among.All() {
			if n := among.Shared(&p.Peers[cell]); n > most {
				best, most = cell, n
			}
		}
		picked.Add(best)
		among.Keep(&p.Peers[best])
	}
	return picked
}
