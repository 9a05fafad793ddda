package server

import (
	"context"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/server/internal/scheduler"
	"github.com/sudokutrace/sudokutrace/solver"
)

// service implements the RPCs. SolveStream and SolveBatch have files of their own.
type service struct {
	sudokuv1.UnimplementedSudokuServiceServer
	config    Config
	scheduler *scheduler.Scheduler
	shedder   shedder
	streams   *streamGuard
	metrics   *metrics
}

func (s *service) Solve(ctx context.Context, req *sudokuv1.SolveRequest) (*sudokuv1.SolveResponse, error) {
	turns := s.scheduler.Search(ctx, 0)
	defer turns.End()
	job, err := s.readJob(req, turns.Yield)
	if err != nil {
		return nil, err
	}
	work := workloadOf(1, len(job.Board.Cells), &job.options)
	if s.shedder.refuses(ctx, work) {
		return nil, errQueueFull
	}
	found, err := solver.Solve(ctx, job.Board, job.options)
	s.shedder.learn(ctx, work, err)
	s.record(ctx, solver.Answer{Result: found, Err: err})
	result, err := job.answer(found, s.fromScheduler(err))
	if err != nil {
		return nil, err
	}
	return &sudokuv1.SolveResponse{Result: result}, nil
}
