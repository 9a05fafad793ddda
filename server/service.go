package server

import (
	"context"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/server/internal/admit"
	"github.com/sudokutrace/sudokutrace/server/internal/convert"
)

// service implements the RPCs, each in a file of its own. A handler only converts
// and calls: package admit stands around it, and makes a status of any error.
type service struct {
	sudokuv1.UnimplementedSudokuServiceServer
	config  Config
	metrics *metrics
}

func (s *service) limits() convert.Limits {
	return convert.Limits{SearchTime: s.config.MaxSearchTime, Listed: s.config.MaxListed, Batch: s.config.MaxBatch}
}

// readJob reads a request to solve one puzzle, and has its search take turns.
func (s *service) readJob(ctx context.Context, req convert.Request) (convert.Job, error) {
	call := admit.CallOf(ctx)
	if err := call.BeforeText(len(req.GetPuzzle())); err != nil {
		return convert.Job{}, err
	}
	job, err := convert.ReadJob(req, s.limits())
	if err != nil {
		return convert.Job{}, err
	}
	job.Options.Yield = call.Yield
	return job, call.ReserveBoard(len(job.Board.Cells))
}
