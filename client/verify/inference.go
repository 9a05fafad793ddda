package verify

import (
	"cmp"
	"errors"
	"fmt"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// The events here each state a reason. It must hold on the board as it stands:
// a step that is true for some other reason fails.

func (c *checker) assignment(a *sudokuv1.Assignment) error {
	ch, err := c.readCandidate(a)
	if err != nil {
		return err
	}
	if a.GetCause() == sudokuv1.Cause_CAUSE_GUESS {
		return c.guess(ch, a.GetAlternatives())
	}
	if err := c.requireForced(ch, a); err != nil {
		return fmt.Errorf("%s is not forced: %w", c.choiceName(ch), err)
	}
	c.set(ch.cell, ch.value, only(ch.value))
	c.totals.forced++
	return nil
}

func (c *checker) requireForced(ch choice, a *sudokuv1.Assignment) error {
	switch a.GetCause() {
	case sudokuv1.Cause_CAUSE_NAKED_SINGLE:
		return c.requireOnly(only(ch.value), ch.cell)
	case sudokuv1.Cause_CAUSE_HIDDEN_SINGLE:
		u, err := c.readUnit(a.GetUnit(), ch.cell)
		if err != nil {
			return err
		}
		return c.requireConfined(u, ch.value, ch.cell)
	case sudokuv1.Cause_CAUSE_NOGOOD:
		_, err := c.requireDenied(a.GetNogood(), c.placed(ch).opposite())
		return err
	case sudokuv1.Cause_CAUSE_GUESS, sudokuv1.Cause_CAUSE_UNSPECIFIED:
	}
	return errors.New("no known cause is given")
}

func (c *checker) propagation(p *sudokuv1.Propagation) error {
	cells, errCells := c.readCells(p.GetCells(), &c.cells)
	values, errValues := c.readValues(p.GetValues())
	sources, errSources := c.readCells(p.GetSources(), &c.sources)
	if err := cmp.Or(errCells, errValues, errSources); err != nil {
		return err
	}
	if len(cells) == 0 || values == 0 {
		return errors.New("it strikes nothing")
	}
	if err := c.requireStruck(cells, values, sources, p); err != nil {
		return fmt.Errorf("striking %s does not follow: %w", c.valueNames(values), err)
	}
	for _, at := range cells {
		lost := c.candidates[at] & values
		if lost == 0 {
			return fmt.Errorf("%s has no %s to lose", c.cellName(at), c.valueNames(values))
		}
		c.set(at, c.values[at], c.candidates[at]&^lost)
		c.totals.eliminations += uint64(lost.len())
	}
	return nil
}

func (c *checker) requireStruck(cells []cell, values valueSet, sources []cell, p *sudokuv1.Propagation) error {
	if p.GetRule() == sudokuv1.Rule_RULE_NOGOOD {
		if len(cells) != 1 || values.len() != 1 {
			return errors.New("a nogood strikes one value from one cell")
		}
		others, err := c.requireDenied(p.GetNogood(), c.placed(choice{cells[0], values.lowest()}))
		if err != nil {
			return err
		}
		return c.requireCellsOf(others, sources)
	}
	if p.GetRule() == sudokuv1.Rule_RULE_VARIANT {
		struck := []choice{}
		for _, at := range cells {
			struck = appendChoices(struck, at, c.candidates[at]&values)
		}
		return c.requireCited(p, sources, struck)
	}
	if err := c.requireTaken(values, sources, p); err != nil {
		return err
	}
	if p.GetRule() == sudokuv1.Rule_RULE_PEER && p.GetUnit() != nil && c.rules != nil {
		for _, at := range cells {
			if _, err := c.readUnit(p.GetUnit(), sources[0], at); err != nil {
				return err
			}
		}
	}
	for _, at := range cells {
		for _, source := range sources {
			if !c.sees(source, at) {
				return fmt.Errorf("%s does not see %s", c.cellName(source), c.cellName(at))
			}
		}
	}
	return nil
}

// requireTaken confirms that each of the values must go in one of the sources.
func (c *checker) requireTaken(values valueSet, sources []cell, p *sudokuv1.Propagation) error {
	switch p.GetRule() {
	case sudokuv1.Rule_RULE_PEER:
		if len(sources) != 1 || values.len() != 1 {
			return errors.New("the rule of peers takes one source and one value")
		}
		return c.requireHeld(values.lowest(), sources[0])
	case sudokuv1.Rule_RULE_LOCKED_CANDIDATES:
		if len(sources) == 0 || values.len() != 1 {
			return errors.New("locked candidates take some sources and one value")
		}
		u, err := c.readUnit(p.GetUnit(), sources...)
		if err != nil {
			return err
		}
		return c.requireConfined(u, values.lowest(), sources...)
	case sudokuv1.Rule_RULE_PREEMPTIVE_SET:
		if len(sources) != values.len() {
			return errors.New("a preemptive set takes as many sources as values")
		}
		_, err := c.readUnit(p.GetUnit(), sources...)
		return cmp.Or(err, c.requireOnly(values, sources...))
	case sudokuv1.Rule_RULE_NOGOOD, sudokuv1.Rule_RULE_VARIANT, sudokuv1.Rule_RULE_UNSPECIFIED:
	}
	return errors.New("no known rule is given")
}

func (c *checker) contradiction(m *sudokuv1.Contradiction) error {
	cells, err := c.readCells(m.GetCells(), &c.cells)
	if err != nil {
		return err
	}
	if err := c.requireFailure(cells, m); err != nil {
		return fmt.Errorf("there is no contradiction: %w", err)
	}
	c.closeLevel()
	return nil
}

func (c *checker) requireFailure(cells []cell, m *sudokuv1.Contradiction) error {
	switch m.GetFailure() {
	case sudokuv1.Failure_FAILURE_NO_CANDIDATE:
		if len(cells) != 1 {
			return errors.New("it must name one cell")
		}
		return c.requireOnly(0, cells[0])
	case sudokuv1.Failure_FAILURE_NO_PLACE:
		u, v, err := c.readUnitAndValue(m)
		if err != nil {
			return err
		}
		return c.requireConfined(u, v)
	case sudokuv1.Failure_FAILURE_DUPLICATE:
		if len(cells) != 2 {
			return errors.New("it must name two cells")
		}
		u, v, err := c.readUnitAndValue(m)
		if err != nil {
			return err
		}
		return cmp.Or(c.requireIn(u, cells...), c.requireHeld(v, cells...))
	case sudokuv1.Failure_FAILURE_NOGOOD:
		facts, err := c.factsOf(m.GetNogood())
		if err != nil {
			return err
		}
		return cmp.Or(c.requireFacts(m.GetNogood(), facts), c.requireCellsOf(facts, cells))
	case sudokuv1.Failure_FAILURE_VARIANT:
		return c.requireCited(m, cells, nil)
	case sudokuv1.Failure_FAILURE_UNSPECIFIED:
	}
	return errors.New("no known failure is given")
}
