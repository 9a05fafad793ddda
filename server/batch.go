package server

import (
	"context"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/server/internal/admit"
	"github.com/sudokutrace/sudokutrace/server/internal/convert"
	"github.com/sudokutrace/sudokutrace/solver"
)

func (s *service) SolveBatch(ctx context.Context, req *sudokuv1.SolveBatchRequest) (*sudokuv1.SolveBatchResponse, error) {
	call := admit.CallOf(ctx)
	batch, err := convert.ReadBatch(req, s.limits(), call.BeforeText)
	if err != nil {
		return nil, err
	}
	batch.Options.Yield = call.Yield
	answers, err := solver.SolveBatch(ctx, batch.Boards, batch.Options)
	if err != nil {
		return nil, err
	}
	s.record(ctx, answers...)
	return batch.Response(answers)
}
