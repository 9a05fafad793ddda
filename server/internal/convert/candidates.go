package convert

import (
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
)

// CandidatesAsSolve returns a request for the same puzzle and budgets, which [ReadJob] reads.
func CandidatesAsSolve(req *sudokuv1.CandidatesRequest) Request {
	in := req.GetOptions()
	return withOptions{req, &sudokuv1.Options{TimeLimit: in.GetTimeLimit(), Notation: in.GetNotation(), MaxGuesses: in.GetMaxGuesses()}}
}

// CandidatesResponse turns the values found for a puzzle's cells into what the caller gets.
func (p *Puzzle) CandidatesResponse(found solver.CandidateResult) *sudokuv1.CandidatesResponse {
	c := &encoder{shape: p.Board.Shape}
	response := &sudokuv1.CandidatesResponse{
		Outcome: outcomes[found.Outcome()], Limit: limitMessages[found.Limit], Stats: StatsMessage(found.Stats), Unapplied: p.Unapplied,
	}
	for i, possible := range found.Possible {
		response.Cells = append(response.Cells, &sudokuv1.CellCandidates{
			Cell: c.cell(board.Cell(i)), Values: c.values(possible), Undecided: c.values(found.Undecided[i]),
		})
	}
	return response
}
