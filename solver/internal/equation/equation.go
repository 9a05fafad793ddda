// Package equation states the sums of a variant as equations, and derives more from
// them and the houses: innies, outies, hidden cages and the law of leftovers.
package equation

import (
	"cmp"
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
	e.Terms = p.group(termsOf(weights[:len(p.Candidates)]))
}

func termsOf(weights []int) []trace.Term {
	var terms []trace.Term
	for cell, weight := range weights {
		if weight != 0 {
			terms = append(terms, trace.Term{Cell: board.Cell(cell), Weight: weight})
		}
	}
	return terms
}

func (p *Puzzle) group(terms []trace.Term) []trace.Term {
	slices.SortStableFunc(terms, func(a, b trace.Term) int { return cmp.Compare(b.Weight, a.Weight) })
	grouped, number := make([]trace.Term, 0, len(terms)), 0
	for len(grouped) < len(terms) {
		weight := terms[len(grouped)].Weight
		var rest condition.CellSet
		for _, term := range terms[len(grouped):] {
			if term.Weight == weight {
				rest.Add(term.Cell)
			}
		}
		for rest.Len() > 0 {
			number++
			peers := p.mutualPeers(rest)
			for cell := range peers.All() {
				grouped = append(grouped, trace.Term{Cell: cell, Weight: weight, Group: number})
				rest.Remove(cell)
			}
		}
	}
	return grouped
}

// mutualPeers picks cells that all see one another. Each time it takes the one that
// sees the most of those that can still join.
func (p *Puzzle) mutualPeers(among condition.CellSet) (picked condition.CellSet) {
	for among.Len() > 0 && picked.Len() < p.Side {
		best, most := board.Cell(0), -1
		for cell := range among.All() {
			seen := among
			seen.Keep(&p.Peers[cell])
			if n := seen.Len(); n > most {
				best, most = cell, n
			}
		}
		picked.Add(best)
		among.Keep(&p.Peers[best])
	}
	return picked
}
