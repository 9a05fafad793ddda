package server

import (
	"google.golang.org/protobuf/types/known/durationpb"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

var outcomes = [...]sudokuv1.Outcome{
	solver.Solved:     sudokuv1.Outcome_OUTCOME_SOLVED,
	solver.Unsolvable: sudokuv1.Outcome_OUTCOME_UNSOLVABLE,
	solver.Undecided:  sudokuv1.Outcome_OUTCOME_UNDECIDED,
}

var limits = [...]sudokuv1.Limit{
	solver.GuessLimit: sudokuv1.Limit_LIMIT_GUESSES,
	solver.TimeLimit:  sudokuv1.Limit_LIMIT_TIME,
	solver.EventLimit: sudokuv1.Limit_LIMIT_EVENTS,
}

// answer turns what the solver returned for a job into what the caller gets.
func (j *job) answer(found solver.Result, err error) (*sudokuv1.Result, error) {
	if err != nil {
		return nil, j.refuse(err)
	}
	if j.options.ListSolutions && len(found.Solutions) > j.maxListed {
		return nil, tooMuch(reasonListTooLong,
			"the puzzle has more solutions than the %d that a response may list: lower max_solutions, or count without list_solutions", j.maxListed)
	}
	result := &sudokuv1.Result{
		Outcome:       outcomes[found.Outcome()],
		Uniqueness:    uniqueness(&found),
		SolutionCount: found.Count,
		Exhausted:     found.Exhausted,
		Limit:         limits[found.Limit],
		Stats:         statsMessage(found.Stats),
	}
	if len(found.Conflict) > 0 {
		result.Conflict = (&encoder{shape: j.Board.Shape}).cells(found.Conflict)
	}
	for i, cells := range found.Solutions {
		solution := board.Board{Shape: j.Board.Shape, Cells: cells}
		switch {
		case j.asGrid && i == 0:
			result.SolutionGrid = gridMessage(solution)
		case j.asGrid:
			result.MoreSolutionGrids = append(result.MoreSolutionGrids, gridMessage(solution))
		case i == 0:
			result.Solution = j.Format(cells)
		default:
			result.MoreSolutions = append(result.MoreSolutions, j.Format(cells))
		}
	}
	return result, nil
}

func fillItem(item *sudokuv1.BatchItem, puzzle notation.Puzzle, answer *solver.Answer) {
	if answer.Err != nil {
		item.Error = describe(answer.Err, puzzle.Symbols)
		return
	}
	item.Outcome = outcomes[answer.Outcome()]
	item.Uniqueness = uniqueness(&answer.Result)
	item.SolutionCount, item.Exhausted = answer.Count, answer.Exhausted
	item.Limit = limits[answer.Limit]
	if answer.Count > 0 {
		item.Solution = puzzle.Format(answer.Solutions[0])
	}
}

func uniqueness(found *solver.Result) sudokuv1.Uniqueness {
	switch {
	case found.Unique():
		return sudokuv1.Uniqueness_UNIQUENESS_UNIQUE
	case found.Count > 1:
		return sudokuv1.Uniqueness_UNIQUENESS_MULTIPLE
	}
	return sudokuv1.Uniqueness_UNIQUENESS_UNSPECIFIED
}

func statsMessage(stats trace.Stats) *sudokuv1.Stats {
	return &sudokuv1.Stats{
		Guesses:           stats.Guesses,
		Backtracks:        stats.Backtracks,
		ForcedAssignments: stats.Forced,
		Eliminations:      stats.Eliminations,
		MaxDepth:          uint32(stats.MaxDepth),
		SearchTime:        durationpb.New(stats.Time),
	}
}
