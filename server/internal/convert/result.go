package convert

import (
	"google.golang.org/protobuf/types/known/durationpb"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/variant"
	"github.com/sudokutrace/sudokutrace/server/internal/refusal"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

var outcomes = [...]sudokuv1.Outcome{
	solver.Solved:     sudokuv1.Outcome_OUTCOME_SOLVED,
	solver.Unsolvable: sudokuv1.Outcome_OUTCOME_UNSOLVABLE,
	solver.Undecided:  sudokuv1.Outcome_OUTCOME_UNDECIDED,
}

var limitMessages = [...]sudokuv1.Limit{
	solver.GuessLimit: sudokuv1.Limit_LIMIT_GUESSES,
	solver.TimeLimit:  sudokuv1.Limit_LIMIT_TIME,
	solver.EventLimit: sudokuv1.Limit_LIMIT_EVENTS,
}

// Result turns what the solver found for a job into what the caller gets.
func (j *Job) Result(found solver.Result) (*sudokuv1.Result, error) {
	if j.Options.ListSolutions && len(found.Solutions) > j.maxListed {
		return nil, refusal.TooMuch(refusal.TooManySolutions,
			"the puzzle has more solutions than the %d that a response may list: lower max_solutions, or count without list_solutions", j.maxListed)
	}
	result := &sudokuv1.Result{
		Outcome:       outcomes[found.Outcome()],
		Uniqueness:    uniqueness(&found),
		SolutionCount: found.Count,
		Exhausted:     found.Exhausted,
		Limit:         limitMessages[found.Limit],
		Stats:         StatsMessage(found.Stats),
		Unapplied:     j.Unapplied,
		ConflictRules: variant.Recast[uint32](found.ConflictRules),
	}
	if len(found.Conflict) > 0 {
		result.Conflict = (&encoder{shape: j.Board.Shape}).cells(found.Conflict)
	}
	for i, cells := range found.Solutions {
		solution := board.Board{Shape: j.Board.Shape, Cells: cells}
		switch {
		case j.AsGrid && i == 0:
			result.SolutionGrid = GridMessage(solution)
		case j.AsGrid:
			result.MoreSolutionGrids = append(result.MoreSolutionGrids, GridMessage(solution))
		case i == 0:
			result.Solution = j.Format(cells)
		default:
			result.MoreSolutions = append(result.MoreSolutions, j.Format(cells))
		}
	}
	return result, nil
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

// StatsMessage returns the message for a search's counters.
func StatsMessage(stats trace.Stats) *sudokuv1.Stats {
	return &sudokuv1.Stats{
		Guesses:           stats.Guesses,
		Backtracks:        stats.Backtracks,
		ForcedAssignments: stats.Forced,
		Eliminations:      stats.Eliminations,
		MaxDepth:          uint32(stats.MaxDepth),
		SearchTime:        durationpb.New(stats.Time),
	}
}
