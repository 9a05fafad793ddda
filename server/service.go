package server

import (
	"context"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// service implements the RPCs. SolveStream is in stream.go.
type service struct {
	sudokuv1.UnimplementedSudokuServiceServer
	config Config
}

func (s *service) Solve(ctx context.Context, req *sudokuv1.SolveRequest) (*sudokuv1.SolveResponse, error) {
	job, err := s.readJob(req)
	if err != nil {
		return nil, err
	}
	result, err := job.answer(solver.Solve(ctx, job.Board, job.options))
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
	answers, err := solver.SolveBatch(ctx, boards, options)
	if err != nil {
		return nil, toStatus(err)
	}
	for i := range answers {
		if items[i].GetError() == "" {
			fillItem(&items[i], notation.Puzzle{Board: boards[i], Symbols: symbols[i]}, &answers[i])
		}
	}
	return response, nil
}
