package server

import (
	"context"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/server/internal/convert"
	"github.com/sudokutrace/sudokutrace/solver/human"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

func (s *service) Hint(ctx context.Context, req *sudokuv1.HintRequest) (*sudokuv1.HintResponse, error) {
	job, err := s.readJob(ctx, convert.AsSolve(req, req.GetOptions()))
	if err != nil {
		return nil, err
	}
	game, err := job.Game(req)
	if err != nil {
		return nil, err
	}
	advice, err := human.Hint(ctx, game, human.HintOptions{
		Options:   human.Options{TimeLimit: job.Options.TimeLimit, Yield: job.Options.Yield},
		Symbols:   job.Symbols,
		All:       req.GetOptions().GetAll(),
		Technique: trace.Technique(req.GetOptions().GetTechnique()),
	})
	if err != nil {
		return nil, job.RefuseHint(err)
	}
	return job.HintResponse(advice), nil
}
