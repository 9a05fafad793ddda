package server

import (
	"context"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/server/internal/convert"
	"github.com/sudokutrace/sudokutrace/solver/human"
)

func (s *service) Rate(ctx context.Context, req *sudokuv1.RateRequest) (*sudokuv1.RateResponse, error) {
	job, err := s.readJob(ctx, convert.AsSolve(req, req.GetOptions()))
	if err != nil {
		return nil, err
	}
	rating, err := human.Rate(ctx, job.Board, human.Options{TimeLimit: job.Options.TimeLimit, Yield: job.Options.Yield})
	if err != nil {
		return nil, job.Refuse(err)
	}
	return job.RateResponse(rating), nil
}

func (s *service) RateBatch(ctx context.Context, req *sudokuv1.RateBatchRequest) (*sudokuv1.RateBatchResponse, error) {
	batch, err := s.readBatch(ctx, convert.AsSolveBatch(req))
	if err != nil {
		return nil, err
	}
	answers, err := human.RateBatch(ctx, batch.Boards, human.Options{TimeLimit: batch.Options.TimeLimit, Yield: batch.Options.Yield})
	if err != nil {
		return nil, err
	}
	return batch.RateResponse(answers)
}
