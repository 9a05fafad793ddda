package verify

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

func (c *checker) end(r *sudokuv1.Result) error {
	limited := r.GetLimit() != sudokuv1.Limit_LIMIT_UNSPECIFIED
	if c.verdict.Events == 0 && (!limited || c.totals.compare(r.GetStats(), mustMatch) != nil) {
		return fmt.Errorf("%w: it has a result, but none of the events", ErrStartsLate)
	}
	tolerance := mustMatch
	if r.GetLimit() == sudokuv1.Limit_LIMIT_TIME {
		tolerance = mayRunAhead
	}
	err := cmp.Or(c.requireEnding(r), c.requireConclusion(r), c.requireSolutions(r), c.totals.compare(r.GetStats(), tolerance))
	if err != nil {
		return &Fault{Reason: "the result: " + err.Error()}
	}
	c.verdict.Limit, c.ended = r.GetLimit(), true
	return nil
}

// requireEnding confirms that the search could end here as the result says.
func (c *checker) requireEnding(r *sudokuv1.Result) error {
	limited := r.GetLimit() != sudokuv1.Limit_LIMIT_UNSPECIFIED
	switch {
	case !r.GetExhausted() && !limited && !c.justSolved:
		return errors.New("the search is not exhausted, yet neither a budget nor a solution stopped it")
	case !r.GetExhausted():
		return nil
	case limited:
		return fmt.Errorf("the search is exhausted, yet %v stopped it", r.GetLimit())
	case c.assumedUnique:
		return errors.New("the search is not exhausted: a step assumed that there is only one solution")
	case c.depth() > 0:
		return fmt.Errorf("the search is not exhausted: the guess %s is open", c.choiceName(c.current().guess))
	case !c.current().closed:
		return fmt.Errorf("the search is not exhausted: %w", c.whyOpen())
	}
	return nil
}

func (c *checker) requireConclusion(r *sudokuv1.Result) error {
	outcome, uniqueness := sudokuv1.Outcome_OUTCOME_SOLVED, sudokuv1.Uniqueness_UNIQUENESS_UNSPECIFIED
	switch count := c.counted.count; {
	case r.GetSolutionCount() != count:
		return fmt.Errorf("solution_count is %d, but the events show %d", r.GetSolutionCount(), count)
	case count > 1:
		uniqueness = sudokuv1.Uniqueness_UNIQUENESS_MULTIPLE
	case count == 1 && r.GetExhausted():
		uniqueness = sudokuv1.Uniqueness_UNIQUENESS_UNIQUE
	case count == 0 && r.GetExhausted():
		outcome = sudokuv1.Outcome_OUTCOME_UNSOLVABLE
	case count == 0:
		outcome = sudokuv1.Outcome_OUTCOME_UNDECIDED
	}
	if r.GetOutcome() != outcome {
		return fmt.Errorf("it says %v where %v follows", r.GetOutcome(), outcome)
	}
	if r.GetUniqueness() != uniqueness {
		return fmt.Errorf("it says %v where %v follows", r.GetUniqueness(), uniqueness)
	}
	return nil
}

// requireSolutions confirms that the result has the first solution found and, if
// it has any other, all the others in order.
func (c *checker) requireSolutions(r *sudokuv1.Result) error {
	asText := r.GetSolution() != "" || len(r.GetMoreSolutions()) > 0
	asGrids := r.GetSolutionGrid() != nil || len(r.GetMoreSolutionGrids()) > 0
	switch {
	case asText && asGrids:
		return errors.New("it has solutions both as text and as grids")
	case asText:
		return requireListed(&c.counted, r.GetSolution(), r.GetMoreSolutions(), c.solutionOfText)
	case asGrids:
		return requireListed(&c.counted, r.GetSolutionGrid(), r.GetMoreSolutionGrids(), c.solutionOfGrid)
	case c.counted.count > 0:
		return errors.New("it lacks the solution")
	}
	return nil
}

func requireListed[Form any](k *counted, first Form, more []Form, read func(Form) []value) error {
	if k.count == 0 || !slices.Equal(read(first), k.first) {
		return errors.New("its solution is not the first that the events reach")
	}
	var listed digest
	for _, solution := range more {
		listed = listed.with(read(solution))
	}
	if len(more) > 0 && listed != k.later {
		return errors.New("its further solutions are not those that the events reach")
	}
	return nil
}

// solutionOfText has 0, which no solution has, for whatever is not a value.
func (s *shape) solutionOfText(text string) []value {
	byName := map[string]value{}
	for v := range s.everyValue().all() {
		byName[s.valueName(v)] = v
	}
	separator := ""
	if len(s.symbols) == 0 {
		separator = " "
	}
	var solution []value
	for name := range strings.SplitSeq(text, separator) {
		solution = append(solution, byName[name])
	}
	return solution
}

// solutionOfGrid is empty for a grid that is not a full board of this shape.
func (s *shape) solutionOfGrid(grid *sudokuv1.Grid) []value {
	if grid.GetBoxHeight() != uint32(s.boxHeight) || grid.GetBoxWidth() != uint32(s.boxWidth) {
		return nil
	}
	var solution []value
	for _, n := range grid.GetCells() {
		if !s.inRange(n) {
			return nil
		}
		solution = append(solution, value(n))
	}
	return solution
}
