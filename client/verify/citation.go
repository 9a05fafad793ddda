package verify

import (
	"errors"
	"fmt"
	"slices"
)

// A step of a variant cites a rule or an equation. The checker supposes the opposite
// of the step, and confirms that what was cited could then not hold.

// A condition is what a rule or an equation says of some cells.
type condition struct {
	// cells are in the order that isPossible wants, and sorted in ascending order.
	cells, sorted []cell
	isPossible    test
}

// A citation is a step that rested on a condition. It struck some candidates or, if
// there are none, was a contradiction.
type citation struct {
	*condition
	struck []choice
}

// A citingMessage is a propagation or a contradiction.
type citingMessage interface {
	GetVariantRule() uint32
	GetEquation() uint64
}

// conditionOf returns what a step cites about some cells, which are in ascending order.
func (c *checker) conditionOf(m citingMessage, cells []cell) (*condition, error) {
	if number := m.GetEquation(); number != 0 {
		if number > uint64(len(c.equations)) {
			return nil, fmt.Errorf("there is no equation %d", number)
		}
		e := c.equations[number-1]
		if e.rule != m.GetVariantRule() || !slices.Equal(e.sorted, cells) {
			return nil, fmt.Errorf("the rule and the cells that it names are not those of equation %d", number)
		}
		return &e.condition, nil
	}
	r, err := c.ruleNumbered(m.GetVariantRule())
	switch {
	case err != nil:
		return nil, err
	case r.whole != nil && slices.Equal(distinct(r.cells), cells):
		return &condition{cells: r.cells, isPossible: r.whole}, nil
	case len(cells) == 1 || len(cells) == 2:
		cells = slices.Clone(cells)
		if first, last := cells[0], cells[len(cells)-1]; r.relations[[2]cell{first, last}] != nil {
			return &condition{cells: cells, isPossible: c.keepsRelations(r, cells)}, nil
		}
	}
	return nil, fmt.Errorf("%s says nothing of just the cells that it names", r.name())
}

// keepsRelations tests all that a rule says of one cell or two.
func (b *board) keepsRelations(r *rule, cells []cell) test {
	last := len(cells) - 1
	return func(candidates []valueSet) bool {
		return b.canFill(cells, candidates, func(values []value) bool {
			a, z, x, y := cells[0], cells[last], values[0], values[last]
			b.filler.effort += len(r.relations[[2]cell{a, z}])
			return r.allows(a, z, x, y) && r.allows(a, a, x, x) && r.allows(z, z, y, y)
		})
	}
}

// requireCited confirms a step that cites a condition on some cells: that it leaves
// no room for any of the struck candidates or, without any, that it cannot hold at all.
func (c *checker) requireCited(m citingMessage, cells []cell, struck []choice) error {
	cited, err := c.conditionOf(m, cells)
	if err != nil {
		return err
	}
	c.filler.effort = 0
	if struck == nil && !c.refutes(cited, c.candidates, choice{}) {
		return c.orTooHard(errors.New("what it cites could still hold"))
	}
	for _, ch := range struck {
		if !c.refutes(cited, c.candidates, ch) {
			return c.orTooHard(fmt.Errorf("what it cites would allow %s", c.choiceName(ch)))
		}
	}
	c.keep(citation{cited, struck})
	return nil
}

// keep holds a citation for the nogoods to come, until its guess is taken back. Strikes
// run out, but a contradiction could be stated for ever, so one gives way to the next step.
func (c *checker) keep(cited citation) {
	if c.depth() == 0 {
		return
	}
	if last := len(c.citations) - 1; last >= c.current().citationsBefore && c.citations[last].struck == nil {
		c.citations = c.citations[:last]
	}
	c.citations = append(c.citations, cited)
}

func (b *board) orTooHard(err error) error {
	if b.filler.effort > maxEffort {
		return errTooHard
	}
	return err
}

// refutes reports whether a condition cannot hold on a board's candidates, once a
// cell is supposed to hold a value and its peers to lack it. The zero choice supposes
// nothing. When the effort is spent, nothing more is refuted.
func (b *board) refutes(cited *condition, candidates []valueSet, supposed choice) bool {
	b.filler.effort += len(cited.cells) + 1
	if b.filler.effort > maxEffort {
		return false
	}
	left := b.filler.gathered[:0]
	for _, at := range cited.cells {
		values := candidates[at]
		switch {
		case supposed.value == 0:
		case at == supposed.cell:
			values &= only(supposed.value)
		case b.sees(at, supposed.cell):
			values &^= only(supposed.value)
		}
		left = append(left, values)
	}
	b.filler.gathered = left
	return slices.Contains(left, 0) || !cited.isPossible(left)
}

// repeatCitations lets the steps that cited a condition under the open guesses strike
// again, where they still follow from what the propagator has assumed. It goes on
// until they add nothing, or there is a contradiction.
func (c *checker) repeatCitations(p *propagator) {
	c.filler.effort = 0
	candidates := p.open[:len(c.values)]
	for known := -1; known != len(p.trail); {
		known = len(p.trail)
		for _, cited := range c.citations {
			if p.contradicted {
				return
			}
			next := len(p.trail)
			if cited.struck == nil && c.refutes(cited.condition, candidates, choice{}) {
				p.contradicted = true
			}
			for _, ch := range cited.struck {
				if candidates[ch.cell].has(ch.value) && c.refutes(cited.condition, candidates, ch) {
					p.assume(c.placed(ch).opposite())
				}
			}
			p.propagate(next)
		}
	}
}
