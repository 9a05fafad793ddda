package server

import (
	"context"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/solver"
)

func (s *service) SolveBatch(ctx context.Context, req *sudokuv1.SolveBatchRequest) (*sudokuv1.SolveBatchResponse, error) {
	batch, err := s.readBatch(ctx, req)
	if err != nil {
		return nil, err
	}
	answers, err := solver.SolveBatch(ctx, batch.Boards, batch.Options)
	if err != nil {
		return nil, err
	}
	s.record(ctx, answers...)
	return batch.Response(answers)
}
