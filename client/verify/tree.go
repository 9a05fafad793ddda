package verify

import (
	"errors"
	"fmt"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// A level is the part of a search that lies under some open guesses.
type level struct {
	// guess is the latest of those guesses. path has them all, but is made only
	// when a solution needs it.
	guess choice
	path  *path
	// closed is set once no remaining solution can agree with them.
	closed bool
	// tried has the values of the cell branch whose own levels were closed.
	branch cell
	tried  valueSet
	// These are how many there were of each when it opened.
	changesBefore, regionsBefore, citationsBefore int
}

// A path is a list of guesses, newest first. The empty one is nil.
type path struct {
	choice
	before *path
}

func (c *checker) depth() int      { return len(c.levels) - 1 }
func (c *checker) current() *level { return &c.levels[c.depth()] }

// pathTo returns the open guesses down to a depth.
func (c *checker) pathTo(depth int) *path {
	l := &c.levels[depth]
	if l.path == nil && depth > 0 {
		l.path = &path{l.guess, c.pathTo(depth - 1)}
	}
	return l.path
}

// untried returns the candidates of a cell that the current level has not refuted.
func (c *checker) untried(at cell) valueSet {
	if l := c.current(); l.branch == at {
		return c.candidates[at] &^ l.tried
	}
	return c.candidates[at]
}

func (c *checker) guess(ch choice, alternatives []uint32) error {
	// A search that learns lists none, and may come back to a refuted value.
	learns := c.verdict.Started.GetStrategy() == sudokuv1.Strategy_STRATEGY_LEARNING || c.restarts > 0
	if len(alternatives) > 0 || !learns {
		if err := c.requireAlternatives(ch, alternatives); err != nil {
			return err
		}
	}
	c.levels = append(c.levels, level{
		guess:           ch,
		changesBefore:   len(c.changes),
		regionsBefore:   len(c.counted.regions),
		citationsBefore: len(c.citations),
	})
	c.set(ch.cell, ch.value, only(ch.value))
	c.totals.guesses++
	c.totals.maxDepth = max(c.totals.maxDepth, uint64(c.depth()))
	return nil
}

func (c *checker) requireAlternatives(ch choice, alternatives []uint32) error {
	listed, err := c.readValues(alternatives)
	untried := c.untried(ch.cell)
	switch due := untried &^ only(ch.value); {
	case err != nil:
		return err
	case !untried.has(ch.value):
		return fmt.Errorf("%s was tried already", c.choiceName(ch))
	case listed != due:
		return fmt.Errorf("the guess %s leaves %s to try, but lists %s", c.choiceName(ch), c.valueNames(due), c.valueNames(listed))
	}
	return nil
}

func (c *checker) backtrack(m *sudokuv1.Backtrack) error {
	ch, err := c.readChoice(m)
	left := *c.current()
	switch {
	case err != nil:
		return err
	case c.depth() == 0 || left.guess != ch:
		return fmt.Errorf("%s is not the latest open guess", c.choiceName(ch))
	case !left.closed && !c.retreating:
		return fmt.Errorf("%s is taken back too soon: %w", c.choiceName(ch), c.whyOpen())
	}
	c.rewind(left.changesBefore)
	c.levels, c.citations = c.levels[:c.depth()], c.citations[:left.citationsBefore]
	c.totals.backtracks++
	if left.closed {
		c.refute(ch)
	}
	return nil
}

// refute notes that no remaining solution under the current level has a choice.
func (c *checker) refute(ch choice) {
	l := c.current()
	if l.branch != ch.cell {
		l.branch, l.tried = ch.cell, 0
	}
	l.tried |= only(ch.value)
	if c.untried(ch.cell) == 0 {
		c.closeLevel()
	}
}

func (c *checker) closeLevel() {
	l := c.current()
	l.closed = true
	if len(c.counted.regions) > l.regionsBefore {
		c.counted.merge(l.regionsBefore, c.pathTo(c.depth()))
	}
}

// whyOpen says what keeps the current level from being closed.
func (c *checker) whyOpen() error {
	if l := c.current(); l.tried != 0 && c.untried(l.branch) != 0 {
		return fmt.Errorf("the branch %s = %s was skipped", c.cellName(l.branch), c.valueNames(c.untried(l.branch)))
	}
	return errors.New("no contradiction or solution ends the branch")
}

func (c *checker) solution(m *sudokuv1.Solution) error {
	if err := numbered("solution", m.GetNumber(), c.counted.count+1); err != nil {
		return err
	}
	if err := c.requireSolved(); err != nil {
		return fmt.Errorf("the board is no solution: %w", err)
	}
	if c.counted.has(c.values) {
		return errors.New("this solution was counted before")
	}
	// A search needs a refuted candidate or a nogood to stay out of each region.
	if len(c.counted.regions) > len(c.values)*c.side+len(c.nogoods.inForce) {
		return errors.New("too many solutions were left behind with no nogood to rule them out")
	}
	c.counted.add(c.values, c.pathTo(c.depth()))
	c.closeLevel()
	return nil
}
