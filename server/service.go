package server

import (
	"context"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/server/internal/admit"
	"github.com/sudokutrace/sudokutrace/server/internal/convert"
	"github.com/sudokutrace/sudokutrace/server/internal/refusal"
)

// service implements the RPCs, each in a file of its own. A handler only converts
// and calls: package admit stands around it, and makes a status of any error.
type service struct {
	sudokuv1.UnimplementedSudokuServiceServer
	config  Config
	metrics *metrics

	errBatchTooSlow error
}

func newService(config Config, metrics *metrics) *service {
	return &service{config: config, metrics: metrics, errBatchTooSlow: refusal.TooMuch(refusal.BatchTooSlow,
		"the batch has searched for longer than the limit of %v: send fewer puzzles at a time, or lower time_limit", config.MaxBatchTime)}
}

func (s *service) limits() convert.Limits {
	return convert.Limits{SearchTime: s.config.MaxSearchTime, Listed: s.config.MaxListed, Batch: s.config.MaxBatch}
}

// readJob reads a request to solve one puzzle, reserves its memory, and has its
// search take turns.
func (s *service) readJob(ctx context.Context, req convert.Request) (convert.Job, error) {
	call := admit.CallOf(ctx)
	if err := call.BeforeText(convert.BytesToParse(req)); err != nil {
		return convert.Job{}, err
	}
	job, err := convert.ReadJob(req, s.limits())
	if err != nil {
		return convert.Job{}, err
	}
	job.Options.Yield = call.Yield
	return job, call.Reserve(jobBytes(req, &job), job.Board.Shape.Size())
}

// readBatch is readJob for many puzzles, whose searches also share one time limit.
func (s *service) readBatch(ctx context.Context, req *sudokuv1.SolveBatchRequest) (*convert.Batch, error) {
	call := admit.CallOf(ctx)
	call.Limit(s.config.MaxBatchTime, s.errBatchTooSlow)
	batch, err := convert.ReadBatch(req, s.limits(), convert.Progress{
		BeforeText: call.BeforeText,
		Grown: func(size convert.BatchSize) error {
			return call.Reserve(batchBytes(size, req.GetOptions().GetStrategy()), size.Largest.Size())
		},
	})
	if err != nil {
		return nil, err
	}
	batch.Options.Yield = call.Yield
	return batch, nil
}
