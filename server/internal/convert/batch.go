package convert

import (
	"iter"

	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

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
	// Grown gets the size of the batch before any puzzle is read, and again whenever
	// one adds to it.
	Grown func(BatchSize) error
}

// A BatchSize has what a batch's memory depends on.
type BatchSize struct {
	Puzzles int
	// Largest is the shape of the largest board.
	Largest board.Shape
	// RuleItems is that of all the boards together, and MostRuleItems that of any one.
	RuleItems, MostRuleItems int
}

// RuleItems counts a board's rules, and the cells and numbers that they list.
func RuleItems(b board.Board) (n int) {
	for _, r := range b.Rules {
		n += 1 + len(r.Cells) + len(r.Numbers) + len(r.Table)
	}
	return n
}

// add takes a board into account, and reports whether that changed the size.
func (s *BatchSize) add(b board.Board) bool {
	before, items := *s, RuleItems(b)
	if b.Shape.Side() > s.Largest.Side() {
		s.Largest = b.Shape
	}
	s.RuleItems, s.MostRuleItems = s.RuleItems+items, max(s.MostRuleItems, items)
	return *s != before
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
	n := 0
	for range entriesOf(req) {
		n++
	}
	if n > limits.Batch {
		return nil, refusal.TooMuch(refusal.BatchTooLarge, "the batch has %d puzzles, and the limit is %d: split it", n, limits.Batch)
	}
	size := BatchSize{Puzzles: n}
	if err := progress.Grown(size); err != nil {
		return nil, err
	}
	b := &Batch{Boards: make([]board.Board, n), Options: options, symbols: make([]string, n), items: make([]sudokuv1.BatchItem, n)}
	for i, in := range entriesOf(req) {
		if err := progress.BeforeText(in.bytesToParse()); err != nil {
			return nil, err
		}
		puzzle, err := in.read(hints)
		if err != nil {
			puzzle, b.items[i].Error = Puzzle{}, status.Convert(err).Message()
		}
		b.Boards[i], b.symbols[i], b.items[i].Unapplied = puzzle.Board, puzzle.Symbols, puzzle.Unapplied
		hasGrown := size.add(puzzle.Board)
		if hasGrown {
			if err := progress.Grown(size); err != nil {
				return nil, err
			}
		}
	}
	return b, nil
}

// A batchEntry is a text, unless it has a variant.
type batchEntry struct {
	text    string
	variant *sudokuv1.Variant
}

// entriesOf yields a batch's puzzles in order, with the position of each.
func entriesOf(req *sudokuv1.SolveBatchRequest) iter.Seq2[int, batchEntry] {
	return func(yield func(int, batchEntry) bool) {
		texts, variants := req.GetPuzzles(), req.GetVariants()
		for i := 0; i < len(texts) || len(variants) > 0; i++ {
			var entry batchEntry
			if i < len(texts) {
				entry.text = texts[i]
			}
			if entry.text == "" && len(variants) > 0 {
				entry.variant, variants = variants[0], variants[1:]
			}
			if !yield(i, entry) {
				return
			}
		}
	}
}

func (e batchEntry) bytesToParse() int {
	if e.variant == nil {
		return len(e.text)
	}
	return proto.Size(e.variant)
}

func (e batchEntry) read(hints notation.Hints) (Puzzle, error) {
	if e.variant == nil {
		return readTextPuzzle(e.text, hints)
	}
	puzzle, err := readVariant(e.variant, hints)
	// An item has only text for its solution.
	if side := puzzle.Board.Shape.Side(); err == nil && puzzle.AsGrid && side <= classicSide {
		puzzle.Symbols = usualSymbols[:side]
	}
	return puzzle, err
}

// Response turns the solver's answers for the batch into what the caller gets.
func (b *Batch) Response(answers []solver.Answer) (*sudokuv1.SolveBatchResponse, error) {
	response, size := &sudokuv1.SolveBatchResponse{Items: make([]*sudokuv1.BatchItem, len(b.items))}, 0
	for i := range answers {
		item := &b.items[i]
		if item.GetError() == "" {
			fillItem(item, b.symbols[i], &answers[i])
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

func fillItem(item *sudokuv1.BatchItem, symbols string, answer *solver.Answer) {
	if answer.Err != nil {
		item.Error = Describe(answer.Err, symbols)
		return
	}
	item.Outcome = outcomes[answer.Outcome()]
	item.Uniqueness = uniqueness(&answer.Result)
	item.SolutionCount, item.Exhausted = answer.Count, answer.Exhausted
	item.Limit = limitMessages[answer.Limit]
	if answer.Count > 0 {
		item.Solution = notation.Puzzle{Symbols: symbols}.Format(answer.Solutions[0])
	}
}
