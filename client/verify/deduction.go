package verify

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// The checker knows no technique. It reads what a deduction rests on as demands,
// and searches for a way to meet them all while a conclusion is false.

var techniqueName = regexp.MustCompile(`^[a-z0-9]+(-[a-z0-9]+)*$`)

func (c *checker) deduction(d *sudokuv1.Deduction) error {
	if c.rules != nil {
		return errors.New("deductions are for classic puzzles only")
	}
	if !techniqueName.MatchString(d.GetTechnique()) {
		return errors.New("it names no technique")
	}
	if len(d.GetConclusions()) == 0 {
		return errors.New("it concludes nothing")
	}
	demands, err := c.demandsOf(d)
	if err := cmp.Or(err, c.requireDrawable(d)); err != nil {
		return err
	}
	search := newRefuter(c.board, demands)
	for _, m := range d.GetConclusions() {
		if err := c.conclude(m, search); err != nil {
			return err
		}
	}
	c.assumedUnique = c.assumedUnique || len(d.GetDeadly()) > 0
	return nil
}

// conclude confirms a conclusion, and makes its change to the board.
func (c *checker) conclude(m *sudokuv1.Fact, search *refuter) error {
	ch, err := c.readCandidate(m)
	if err != nil {
		return err
	}
	concluded := c.placed(ch)
	if m.GetExcluded() {
		concluded = concluded.opposite()
	}
	if err := search.refute(concluded.opposite()); err != nil {
		return fmt.Errorf("%s is not confirmed: %w", c.factName(concluded), err)
	}
	if m.GetExcluded() {
		c.set(ch.cell, 0, c.candidates[ch.cell]&^only(ch.value))
		c.totals.eliminations++
	} else {
		c.set(ch.cell, ch.value, only(ch.value))
		c.totals.forced++
	}
	return nil
}

// demandsOf returns a demand for each cell and each value of a unit that a
// deduction rests on, and one for avoiding its deadly pattern.
func (c *checker) demandsOf(d *sudokuv1.Deduction) (demands []demand, err error) {
	cells, err := c.readCells(d.GetCells(), &c.cells)
	if err != nil {
		return nil, err
	}
	for _, at := range cells {
		demands = append(demands, appendChoices(nil, at, c.candidates[at]))
	}
	valuesOf := make([]valueSet, len(c.cellsOf))
	for _, m := range d.GetUnits() {
		u, errUnit := c.readUnit(m.GetUnit())
		values, errValues := c.readValues(m.GetValues())
		if err := cmp.Or(errUnit, errValues); err != nil {
			return nil, err
		}
		valuesOf[u] |= values
	}
	for u, values := range valuesOf {
		for v := range values.all() {
			var places demand
			for _, at := range c.cellsOf[u] {
				places = appendChoices(places, at, c.candidates[at]&only(v))
			}
			demands = append(demands, places)
		}
	}
	if len(d.GetDeadly()) == 0 {
		return demands, nil
	}
	escapes, err := c.escapesFrom(d.GetDeadly())
	if err != nil {
		return nil, fmt.Errorf("its pattern is not deadly: %w", err)
	}
	return append(demands, escapes), nil
}

// escapesFrom confirms that a solution which fits a pattern has a twin, in which
// each of the pattern's cells takes its other candidate. It returns the candidates
// that those cells have outside the pattern, one of which a lone solution must take.
func (b *board) escapesFrom(deadly []*sudokuv1.Candidate) (escapes demand, err error) {
	// The twin need only fit the puzzle, whatever has been struck since.
	allowed := b.candidatesAfter(0)
	pattern := make([]valueSet, len(b.values))
	for _, m := range deadly {
		ch, err := b.readChoice(m)
		if err != nil {
			return nil, err
		}
		if !allowed[ch.cell].has(ch.value) {
			return nil, fmt.Errorf("the puzzle does not allow %s", b.choiceName(ch))
		}
		pattern[ch.cell] |= only(ch.value)
	}
	for i, pair := range pattern {
		if pair == 0 {
			continue
		}
		at := cell(i)
		if pair.len() != 2 {
			return nil, fmt.Errorf("it does not have two candidates in %s", b.cellName(at))
		}
		escapes = appendChoices(escapes, at, b.candidates[at]&^pair)
	}
	for u, cells := range b.cellsOf {
		var counts [maxSide + 1]int
		for _, at := range cells {
			for v := range pattern[at].all() {
				counts[v]++
			}
		}
		if v := slices.IndexFunc(counts[:], func(n int) bool { return n != 0 && n != 2 }); v >= 0 {
			return nil, fmt.Errorf("it does not have %s twice in %s", b.valueName(value(v)), b.unitName(unit(u)))
		}
	}
	return escapes, nil
}

// requireDrawable confirms that a deduction draws only candidates that are there.
func (b *board) requireDrawable(d *sudokuv1.Deduction) error {
	var drawn []choiceMessage
	for _, m := range slices.Concat(d.GetPattern(), d.GetFins()) {
		drawn = append(drawn, m)
	}
	for _, m := range d.GetAssumptions() {
		drawn = append(drawn, m)
	}
	for _, link := range d.GetLinks() {
		drawn = append(drawn, link.GetFrom(), link.GetTo())
	}
	for _, m := range drawn {
		if _, err := b.readCandidate(m); err != nil {
			return fmt.Errorf("it draws what is not there: %w", err)
		}
	}
	return nil
}

func appendChoices(choices []choice, at cell, values valueSet) []choice {
	for v := range values.all() {
		choices = append(choices, choice{at, v})
	}
	return choices
}
