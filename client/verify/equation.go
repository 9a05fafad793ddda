package verify

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

const (
	// Within these, no sum of an equation can overflow.
	maxAddends, maxFactor, maxTermWeight = 1 << 14, 1 << 20, 1 << 40
	// maxTerms bounds the memory of all equations together.
	maxTerms = 1 << 21
	// An equation with at most so many open cells is tested by trying every filling.
	maxOpenTried = 3
)

// A term is a cell's value times a weight.
type term struct {
	cell   cell
	weight int64
}

func termsOf(cells []cell) []term {
	terms := make([]term, len(cells))
	for i, at := range cells {
		terms[i] = term{at, 1}
	}
	return terms
}

// An equation holds in every solution.
type equation struct {
	condition
	// rule is the number of the rule that it restates, or 0.
	rule    uint32
	weights []int64
	total   int64
	// groupEnds divide the terms into groups of peers with one weight.
	groupEnds []int
}

func (c *checker) equate(m *sudokuv1.Equation) error {
	number := uint64(len(c.equations) + 1)
	if err := numbered("equation", m.GetNumber(), number); err != nil {
		return err
	}
	c.termsKept += len(m.GetTerms()) + 1
	switch {
	case c.termsKept > maxTerms || len(m.GetAddends()) > maxAddends:
		return errors.New("the equations are too large for the checker")
	case c.side > maxRuleSide && !m.GetEachValue():
		return fmt.Errorf("a sum needs a side of at most %d", maxRuleSide)
	}
	e, err := c.readEquation(m)
	if err == nil {
		err = c.requireSum(e, m)
	}
	if err != nil {
		return fmt.Errorf("equation %d does not follow: %w", number, err)
	}
	c.equations = append(c.equations, e)
	return nil
}

func (b *board) readEquation(m *sudokuv1.Equation) (*equation, error) {
	e, groupStart := &equation{rule: m.GetVariantRule(), total: m.GetTotal()}, 0
	for i, t := range m.GetTerms() {
		at, err := b.readCell(t.GetCell())
		if err != nil {
			return nil, err
		}
		if t.GetWeight() < -maxTermWeight || t.GetWeight() > maxTermWeight {
			return nil, fmt.Errorf("the weight of %s is too large", b.cellName(at))
		}
		if i > 0 && t.GetGroup() != m.GetTerms()[i-1].GetGroup() {
			e.groupEnds, groupStart = append(e.groupEnds, i), i
		}
		for j := groupStart; j < i; j++ {
			if !b.sees(e.cells[j], at) || e.weights[j] != t.GetWeight() {
				return nil, fmt.Errorf("%s and %s are in one group, but are not peers of one weight", b.cellName(e.cells[j]), b.cellName(at))
			}
		}
		e.cells, e.weights = append(e.cells, at), append(e.weights, t.GetWeight())
	}
	e.groupEnds, e.sorted = append(e.groupEnds, len(e.cells)), distinct(e.cells)
	if len(e.sorted) != len(e.cells) {
		return nil, errors.New("a cell has two terms")
	}
	e.isPossible = func(candidates []valueSet) bool {
		return b.groupsReach(e, candidates) && b.fewOpenCellsReach(e, candidates)
	}
	if m.GetEachValue() {
		e.isPossible = func(candidates []valueSet) bool { return b.eachValueReaches(e, candidates) }
	}
	return e, nil
}

// requireSum confirms that an equation is the sum of its addends.
func (b *board) requireSum(e *equation, m *sudokuv1.Equation) error {
	weights, total := make([]int64, len(b.values)), int64(0)
	// unknown has how often the common worth of each rule's pieces was added.
	unknown := map[uint32]int64{}
	for _, addend := range m.GetAddends() {
		terms, worth, err := b.readAddend(addend, m.GetEachValue())
		if err != nil {
			return err
		}
		if e.rule != 0 && addend.GetVariantRule() != e.rule {
			return fmt.Errorf("it adds more than rule %d, which it claims to restate", e.rule)
		}
		for _, t := range terms {
			weights[t.cell] += addend.GetFactor() * t.weight
		}
		total += addend.GetFactor() * worth
		if addend.GetPiece() != 0 {
			unknown[addend.GetVariantRule()] += addend.GetFactor()
		}
	}
	for _, addend := range m.GetAddends() {
		if unknown[addend.GetVariantRule()] != 0 {
			return fmt.Errorf("the pieces of rule %d do not cancel", addend.GetVariantRule())
		}
	}
	for i, at := range e.cells {
		weights[at] -= e.weights[i]
	}
	if at := slices.IndexFunc(weights, func(left int64) bool { return left != 0 }); at >= 0 {
		return fmt.Errorf("its addends give %s another weight", b.cellName(cell(at)))
	}
	if total != e.total {
		return fmt.Errorf("its addends make %d, not %d", total, e.total)
	}
	return nil
}

// readAddend returns a sum that the puzzle states, and its worth. That of a piece is
// unknown, and is returned as 0.
func (b *board) readAddend(m *sudokuv1.Addend, eachValue bool) (terms []term, worth int64, err error) {
	if m.GetFactor() < -maxFactor || m.GetFactor() > maxFactor {
		return nil, 0, errors.New("a factor is too large")
	}
	if m.GetVariantRule() == 0 && m.GetPiece() == 0 {
		u, err := b.readUnit(m.GetHouse())
		if err != nil {
			return nil, 0, err
		}
		worth = int64(b.side * (b.side + 1) / 2)
		if eachValue {
			worth = 1
		}
		return termsOf(b.cellsOf[u]), worth, b.requireHouse(u)
	}
	r, err := b.ruleNumbered(m.GetVariantRule())
	switch piece := uint64(m.GetPiece()); {
	case err != nil:
		return nil, 0, err
	case eachValue || m.GetHouse() != nil:
		return nil, 0, fmt.Errorf("%s is added as if it were a house", r.name())
	case piece == 0 && r.total != nil:
		return r.total, int64(r.Number), nil
	case piece > 0 && piece <= uint64(len(r.pieces)):
		return r.pieces[piece-1], 0, nil
	}
	return nil, 0, fmt.Errorf("%s states no such sum", r.name())
}

// groupsReach reports whether every group has a sum that leaves the others a
// remainder between the least and the most that they can add.
func (b *board) groupsReach(e *equation, candidates []valueSet) bool {
	if len(e.cells) == 0 {
		return e.total == 0
	}
	type group struct {
		sums                tallies
		weight, least, most int64
	}
	groups := make([]group, len(e.groupEnds))
	var least, most int64
	start := 0
	for i, end := range e.groupEnds {
		g := group{b.tally(candidates[start:end], scoreValue), e.weights[start], math.MaxInt64, math.MinInt64}
		if g.sums == (tallies{}) {
			return false
		}
		for sum := range g.sums.all() {
			g.least, g.most = min(g.least, g.weight*sum), max(g.most, g.weight*sum)
		}
		groups[i], least, most, start = g, least+g.least, most+g.most, end
	}
	return !slices.ContainsFunc(groups, func(g group) bool {
		for sum := range g.sums.all() {
			if rest := e.total - g.weight*sum; rest >= least-g.least && rest <= most-g.most {
				return false
			}
		}
		return true
	})
}

// fewOpenCellsReach reports whether some filling makes the total, unless there are
// too many to try.
func (b *board) fewOpenCellsReach(e *equation, candidates []valueSet) bool {
	// With the open cells last, the others are filled only once.
	order := make([]int, len(e.cells))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(candidates[i].len(), candidates[j].len()) })
	if extra := len(order) - maxOpenTried - 1; extra >= 0 && candidates[order[extra]].len() > 1 {
		return true
	}
	cells, ordered := make([]cell, len(order)), make([]valueSet, len(order))
	for place, i := range order {
		cells[place], ordered[place] = e.cells[i], candidates[i]
	}
	return b.canFill(cells, ordered, func(values []value) bool {
		var sum int64
		for place, v := range values {
			sum += e.weights[order[place]] * int64(v)
		}
		return sum == e.total
	})
}

// eachValueReaches reports whether, for every value, the weights of the cells that
// may hold it can add up to no more and to no less than the total.
func (b *board) eachValueReaches(e *equation, candidates []valueSet) bool {
	b.filler.effort += b.side * len(candidates)
	for v := range b.everyValue().all() {
		var least, most int64
		for i, values := range candidates {
			switch weight := e.weights[i]; {
			case values == only(v):
				least, most = least+weight, most+weight
			case values.has(v):
				least, most = least+min(weight, 0), most+max(weight, 0)
			}
		}
		if e.total < least || e.total > most {
			return false
		}
	}
	return true
}
