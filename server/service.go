package server

import (
	"context"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/server/internal/scheduler"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// itemFrameBytes is the most that a batch item takes beside its text.
const itemFrameBytes = 32

// service implements the RPCs. SolveStream is in stream.go.
type service struct {
	sudokuv1.UnimplementedSudokuServiceServer
	config    Config
	scheduler *scheduler.Scheduler
	shedder   shedder
	streams   *streamGuard
	metrics   *metrics
}

func (s *service) Solve(ctx context.Context, req *sudokuv1.SolveRequest) (*sudokuv1.SolveResponse, error) {
	job, err := s.readJob(req)
	if err != nil {
		return nil, err
	}
	work := workloadOf(1, len(job.Board.Cells), &job.options)
	if s.shedder.refuses(ctx, work) {
		return nil, errQueueFull
	}
	turns := s.scheduler.Search(ctx, 0)
	defer turns.End()
	job.options.Yield = turns.Yield
	found, err := solver.Solve(ctx, job.Board, job.options)
	s.shedder.learn(ctx, work, err)
	s.record(ctx, solver.Answer{Result: found, Err: err})
	result, err := job.answer(found, s.fromScheduler(err))
	if err != nil {
		return nil, err
	}
	return &sudokuv1.SolveResponse{Result: result}, nil
}

func (s *service) SolveBatch(ctx context.Context, req *sudokuv1.SolveBatchRequest) (*sudokuv1.SolveBatchResponse, error) {
	options, hints, err := s.readBatchOptions(req.GetOptions())
	if err != nil {
		return nil, err
	}
	if n := len(req.GetPuzzles()); n > s.config.MaxBatch {
		return nil, tooMuch(reasonBatchTooLarge, "the batch has %d puzzles, and the limit is %d: split it", n, s.config.MaxBatch)
	}
	work := workloadOf(len(req.GetPuzzles()), 0, &options)
	if s.shedder.refuses(ctx, work) {
		return nil, errQueueFull
	}
	items := make([]sudokuv1.BatchItem, len(req.GetPuzzles()))
	response := &sudokuv1.SolveBatchResponse{Items: make([]*sudokuv1.BatchItem, len(items))}
	boards, symbols := make([]board.Board, len(items)), make([]string, len(items))
	for i, text := range req.GetPuzzles() {
		response.Items[i] = &items[i]
		puzzle, err := notation.Parse(text, hints)
		if err != nil {
			items[i].Error = describe(err, "")
			continue
		}
		boards[i], symbols[i] = puzzle.Board, puzzle.Symbols
	}
	turns := s.scheduler.Search(ctx, s.config.MaxBatchTime)
	defer turns.End()
	options.Yield = turns.Yield
	answers, err := solver.SolveBatch(ctx, boards, options)
	if err != nil {
		s.shedder.learn(ctx, work, err)
		return nil, toStatus(s.fromScheduler(err))
	}
	s.record(ctx, answers...)
	size := 0
	for i := range answers {
		if items[i].GetError() == "" {
			fillItem(&items[i], notation.Puzzle{Board: boards[i], Symbols: symbols[i]}, &answers[i])
		}
		size += len(items[i].GetSolution()) + len(items[i].GetError()) + itemFrameBytes
	}
	if size > listBytes {
		return nil, tooMuch(reasonBatchTooLarge, "the batch's answers would not fit the 4 MiB that a client takes: split it")
	}
	return response, nil
}
