package convert

import (
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/server/internal/refusal"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// itemFrameBytes is the most that a batch item takes beside its text.
const itemFrameBytes = 32

var errAnswersTooLarge = refusal.TooMuch(refusal.BatchTooLarge, "the batch's answers would not fit the 4 MiB that a client takes: split it")

// A Batch is a request to solve many puzzles, in the solver's terms. A puzzle
// that cannot be read has an empty board, and the error in its item.
type Batch struct {
	Boards  []board.Board
	Options solver.Options

	symbols []string
	items   []sudokuv1.BatchItem
}

// Progress hears how the reading of a batch goes, and stops it by failing.
type Progress struct {
	// BeforeText gets the length of each text that is about to be read.
	BeforeText func(bytes int) error
	// LargerBoard gets the shape of each board that is the largest so far, starting
	// with an empty one.
	LargerBoard func(board.Shape) error
}

// ReadBatch checks a batch's options, and reads its puzzles.
func ReadBatch(req *sudokuv1.SolveBatchRequest, limits Limits, progress Progress) (*Batch, error) {
	switch in := req.GetOptions(); {
	case in.GetListSolutions():
		return nil, refusal.BadOption("options.list_solutions", "a batch item holds one solution: call Solve to list more")
	case in.GetExplain():
		return nil, refusal.BadOption("options.explain", "a batch item holds no conflict: call Solve to have a puzzle explained")
	}
	options, hints, err := readOptions(req.GetOptions(), limits)
	if err != nil {
		return nil, err
	}
	n := len(req.GetPuzzles())
	if n > limits.Batch {
		return nil, refusal.TooMuch(refusal.BatchTooLarge, "the batch has %d puzzles, and the limit is %d: split it", n, limits.Batch)
	}
	var largest board.Shape
	if err := progress.LargerBoard(largest); err != nil {
		return nil, err
	}
	b := &Batch{Boards: make([]board.Board, n), Options: options, symbols: make([]string, n), items: make([]sudokuv1.BatchItem, n)}
	for i, text := range req.GetPuzzles() {
		if err := progress.BeforeText(len(text)); err != nil {
			return nil, err
		}
		puzzle, err := readText(text, hints)
		if err != nil {
			b.items[i].Error = Describe(err, "")
		}
		b.Boards[i], b.symbols[i], b.items[i].Unapplied = puzzle.Board, puzzle.Symbols, puzzle.Unapplied
		if puzzle.Board.Shape.Side() > largest.Side() {
			largest = puzzle.Board.Shape
			if err := progress.LargerBoard(largest); err != nil {
				return nil, err
			}
		}
	}
	return b, nil
}

// Response turns the solver's answers for the batch into what the caller gets.
func (b *Batch) Response(answers []solver.Answer) (*sudokuv1.SolveBatchResponse, error) {
	response, size := &sudokuv1.SolveBatchResponse{Items: make([]*sudokuv1.BatchItem, len(b.items))}, 0
	for i := range answers {
		item := &b.items[i]
		if item.GetError() == "" {
			fillItem(item, notation.Puzzle{Board: b.Boards[i], Symbols: b.symbols[i]}, &answers[i])
		}
		response.Items[i] = item
		size += len(item.GetSolution()) + len(item.GetError()) + itemFrameBytes
		for _, sentence := range item.GetUnapplied() {
			size += len(sentence) + itemFrameBytes
		}
	}
	if size > responseBytes {
		return nil, errAnswersTooLarge
	}
	return response, nil
}

func fillItem(item *sudokuv1.BatchItem, puzzle notation.Puzzle, answer *solver.Answer) {
	if answer.Err != nil {
		item.Error = Describe(answer.Err, puzzle.Symbols)
		return
	}
	item.Outcome = outcomes[answer.Outcome()]
	item.Uniqueness = uniqueness(&answer.Result)
	item.SolutionCount, item.Exhausted = answer.Count, answer.Exhausted
	item.Limit = limitMessages[answer.Limit]
	if answer.Count > 0 {
		item.Solution = puzzle.Format(answer.Solutions[0])
	}
}
