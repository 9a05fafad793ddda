package condition

import (
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A group whose sum may lie in a range is narrowed by its combinations if they are
// at most this many, and otherwise by bounds.
const maxCombinations = 12

// A sum says that some cells, each times a weight, make a total.
type sum struct {
	groups       []group
	total        int
	combinations *combinations
}

// A group is cells of one weight that all differ.
type group struct {
	weight int
	cells  []board.Cell
}

// NewEquation returns the primitive for an equation on a board of the given side.
func NewEquation(side int, e *trace.Equation) Primitive {
	if e.EachValue {
		return &balance{terms: e.Terms, total: e.Total, all: Span(1, side)}
	}
	s := &sum{total: e.Total, combinations: combinationsOf[side]()}
	for i, term := range e.Terms {
		if i == 0 || term.Group != e.Terms[i-1].Group {
			s.groups = append(s.groups, group{weight: term.Weight})
		}
		last := &s.groups[len(s.groups)-1]
		last.cells = append(last.cells, term.Cell)
	}
	return s
}

// An openGroup is those cells of a group that have several candidates.
type openGroup struct {
	weight int
	// The cells are open[from:to] of the grid.
	from, to int
	// union has all their candidates, and low and high the sets of values with which
	// they come to their least and their greatest sum.
	union, low, high Set
	// least and most bound what the cells add to the total, with their weight.
	least, most int
}

func (s *sum) narrow(g *Grid) bool {
	rest, open := s.total, 0
	g.groups = g.groups[:0]
	for i := range s.groups {
		group, from, fixed := &s.groups[i], open, 0
		for _, cell := range group.cells {
			// There is no branch here that the processor would have to predict.
			values := g.At(cell)
			several := oneIf(values.HasSeveral())
			g.open[uint8(open)] = cell
			open += several
			fixed += values.Max() & (several - 1)
		}
		rest -= group.weight * fixed
		if open > from {
			g.groups = append(g.groups, openGroup{weight: group.weight, from: from, to: open})
		}
	}
	switch {
	case open == 0:
		return rest == 0
	case open <= maxExactCells:
		return g.narrowFew(open, rest)
	case len(g.groups) == 1:
		weight := g.groups[0].weight
		return rest%weight == 0 && g.keepCombinations(g.open[:open], s.combinations.summingTo(open, rest/weight, rest/weight))
	}
	return s.narrowGroups(g, rest)
}

// narrowGroups leaves each group the sums that the bounds of the others allow.
func (s *sum) narrowGroups(g *Grid, total int) bool {
	spare, lack := total, -total
	for i := range g.groups {
		group := &g.groups[i]
		if !group.bound(g) {
			return false
		}
		spare -= group.least
		lack += group.most
	}
	// The groups may add up to spare more than their least, and lack less than their most.
	if spare < 0 || lack < 0 {
		return false
	}
	for i := range g.groups {
		group := &g.groups[i]
		if min(spare, lack) >= group.most-group.least {
			continue
		}
		up, down := spare, lack
		if group.weight < 0 {
			up, down = down, up
		}
		if weight := max(group.weight, -group.weight); weight > 1 {
			up, down = up/weight, down/weight
		}
		if !s.narrowGroup(g, group, up, down) {
			return false
		}
	}
	return true
}

// bound works out a group's least and greatest sum. For the least, each cell takes
// the lowest free value that is not below its own lowest candidate, which comes to
// the same in any order. It returns false if a cell finds none.
func (o *openGroup) bound(g *Grid) bool {
	cells := g.open[o.from:o.to]
	var union Set
	for _, cell := range cells {
		union |= g.At(cell)
	}
	freeLow, freeHigh := union, union
	for _, cell := range cells {
		values := g.At(cell)
		low, high := (freeLow & -values.First()).First(), (freeHigh & (values.last()<<1 - 1)).last()
		if low == 0 || high == 0 {
			return false
		}
		freeLow, freeHigh = freeLow^low, freeHigh^high
	}
	o.union, o.low, o.high = union, union^freeLow, union^freeHigh
	a, b := o.weight*o.low.sum(), o.weight*o.high.sum()
	o.least, o.most = min(a, b), max(a, b)
	return true
}

// narrowGroup narrows a group whose sum is at most up above its least, and at most
// down below its greatest.
func (s *sum) narrowGroup(g *Grid, o *openGroup, up, down int) bool {
	cells := g.open[o.from:o.to]
	if len(cells) > 1 {
		least, most := o.low.sum(), o.high.sum()
		if sets := s.combinations.summingTo(len(cells), max(least, most-down), min(most, least+up)); len(sets) <= maxCombinations {
			return g.keepCombinations(cells, sets)
		}
	}
	for _, cell := range cells {
		// If the cell leaves the lowest values, the others can move down only as far
		// as the run of taken values that it is in. So it frees the top of that run.
		values := g.At(cell)
		gapAbove := (o.union &^ o.low & -values.First()).First()
		gapBelow := (o.union &^ o.high & (values.last()<<1 - 1)).last()
		top, bottom := (o.low & (gapAbove - 1)).Max(), (o.high &^ (max(gapBelow, 1) - 1)).Min()
		if !g.Keep(cell, Span(bottom-down, top+up)) {
			return false
		}
	}
	return true
}
