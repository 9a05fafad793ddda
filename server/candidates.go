package server

import (
	"context"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/server/internal/convert"
	"github.com/sudokutrace/sudokutrace/solver"
)

func (s *service) Candidates(ctx context.Context, req *sudokuv1.CandidatesRequest) (*sudokuv1.CandidatesResponse, error) {
	job, err := s.readJob(ctx, convert.CandidatesAsSolve(req))
	if err != nil {
		return nil, err
	}
	found, err := solver.Candidates(ctx, job.Board, job.Options)
	if err != nil {
		return nil, job.Refuse(err)
	}
	return job.CandidatesResponse(found), nil
}
