package server

import (
	"context"
	"time"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// itemFrameBytes is the most that a batch item takes beside its text.
const itemFrameBytes = 32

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
	turns := s.scheduler.Search(ctx, s.config.MaxBatchTime)
	defer turns.End()
	options.Yield = turns.Yield
	var answers []solver.Answer
	batch, err := readBatch(req.GetPuzzles(), hints, turns.Yield)
	if err == nil {
		answers, err = solver.SolveBatch(ctx, batch.boards, options)
	}
	if err != nil {
		s.shedder.learn(ctx, work, err)
		return nil, toStatus(s.fromScheduler(err))
	}
	s.record(ctx, answers...)
	return batch.answer(answers)
}

// A batch has an element for each puzzle in each of its slices. A puzzle that
// cannot be read has its item's error, and no board.
type batch struct {
	boards  []board.Board
	symbols []string
	items   []sudokuv1.BatchItem
}

func readBatch(texts []string, hints notation.Hints, yield func() error) (batch, error) {
	b := batch{make([]board.Board, len(texts)), make([]string, len(texts)), make([]sudokuv1.BatchItem, len(texts))}
	unclocked, turnBegan := 0, time.Now()
	for i, text := range texts {
		if unclocked += len(text); unclocked > longText {
			if unclocked = 0; len(text) > longText || time.Since(turnBegan) > time.Millisecond {
				if err := yield(); err != nil {
					return b, err
				}
				turnBegan = time.Now()
			}
		}
		puzzle, err := notation.Parse(text, hints)
		if err != nil {
			b.items[i].Error = describe(err, "")
		}
		b.boards[i], b.symbols[i] = puzzle.Board, puzzle.Symbols
	}
	return b, nil
}

func (b batch) answer(answers []solver.Answer) (*sudokuv1.SolveBatchResponse, error) {
	response, size := &sudokuv1.SolveBatchResponse{Items: make([]*sudokuv1.BatchItem, len(b.items))}, 0
	for i := range answers {
		item := &b.items[i]
		if item.GetError() == "" {
			fillItem(item, notation.Puzzle{Board: b.boards[i], Symbols: b.symbols[i]}, &answers[i])
		}
		response.Items[i] = item
		size += len(item.GetSolution()) + len(item.GetError()) + itemFrameBytes
	}
	if size > listBytes {
		return nil, tooMuch(reasonBatchTooLarge, "the batch's answers would not fit the 4 MiB that a client takes: split it")
	}
	return response, nil
}
