package server

import (
	"context"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/solver"
)

func (s *service) Solve(ctx context.Context, req *sudokuv1.SolveRequest) (*sudokuv1.SolveResponse, error) {
	job, err := s.readJob(ctx, req)
	if err != nil {
		return nil, err
	}
	found, err := solver.Solve(ctx, job.Board, job.Options)
	if err != nil {
		return nil, job.Refuse(err)
	}
	s.record(ctx, solver.Answer{Result: found})
	result, err := job.Result(found)
	if err != nil {
		return nil, err
	}
	return &sudokuv1.SolveResponse{Result: result}, nil
}
