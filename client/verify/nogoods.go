package verify

import (
	"errors"
	"fmt"
	"slices"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

type nogoods struct {
	learnt  uint64
	inForce map[uint64]*nogood
	// propagator is made for the first nogood, since most traces have none.
	propagator *propagator
	// loadedAfter is how many changes the board had that it last loaded.
	loadedAfter int
}

// A nogood has different facts, in the order that suits the propagator.
type nogood struct{ facts []fact }

func (c *checker) learn(m *sudokuv1.Nogood) error {
	number := c.nogoods.learnt + 1
	if err := numbered("nogood", m.GetNumber(), number); err != nil {
		return err
	}
	facts, err := c.readFacts(m.GetFacts())
	if err != nil {
		return err
	}
	var solution []value
	if c.justSolved {
		solution = c.values
	}
	p := c.loadedPropagator()
	if !p.rulesOut(facts, solution, c.repeatCitations) {
		return fmt.Errorf("nogood %d does not follow: %w", number, c.orTooHard(errors.New("assuming its facts leads to no contradiction")))
	}
	n := &nogood{facts}
	c.nogoods.learnt, c.nogoods.inForce[number] = number, n
	p.add(n)
	return nil
}

// loadedPropagator returns the propagator, set to the board with no guess open.
func (c *checker) loadedPropagator() *propagator {
	n := &c.nogoods
	if n.propagator == nil {
		n.propagator, n.inForce = newPropagator(&c.shape), map[uint64]*nogood{}
	}
	unguessed := len(c.changes)
	if c.depth() > 0 {
		unguessed = c.levels[1].changesBefore
	}
	if !n.propagator.loaded || n.loadedAfter != unguessed {
		n.propagator.load(c.candidatesAfter(unguessed))
		n.loadedAfter = unguessed
	}
	return n.propagator
}

func (c *checker) forget(m *sudokuv1.Forget) error {
	for _, number := range m.GetNogoods() {
		if _, err := c.factsOf(number); err != nil {
			return err
		}
		c.nogoods.propagator.remove(c.nogoods.inForce[number])
		delete(c.nogoods.inForce, number)
	}
	return nil
}

func (c *checker) factsOf(number uint64) ([]fact, error) {
	n, inForce := c.nogoods.inForce[number]
	if !inForce {
		return nil, fmt.Errorf("nogood %d is not in force", number)
	}
	return n.facts, nil
}

// requireDenied confirms that a nogood has a fact, and that its other facts
// hold. It returns those.
func (c *checker) requireDenied(number uint64, denied fact) ([]fact, error) {
	facts, err := c.factsOf(number)
	if err != nil {
		return nil, err
	}
	i := slices.Index(facts, denied)
	if i < 0 {
		return nil, fmt.Errorf("nogood %d lacks the fact %s", number, c.factName(denied))
	}
	others := slices.Concat(facts[:i], facts[i+1:])
	return others, c.requireFacts(number, others)
}

func (c *checker) requireFacts(number uint64, facts []fact) error {
	for _, f := range facts {
		if !c.shows(f) {
			return fmt.Errorf("the fact %s of nogood %d does not hold", c.factName(f), number)
		}
	}
	return nil
}
