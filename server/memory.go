package server

import (
	"runtime"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/server/internal/convert"
	"github.com/sudokutrace/sudokutrace/solver/board"
)

// These estimate the memory that work takes. They are fitted to the live heap, and
// TestReservationCoversAStream checks them.
const (
	// Of the engines that search, the learning one needs the most.
	bytesPerCell      = 1200
	bytesPerCandidate = 112
	// The human techniques need more, for their chains.
	humanBytesPerCell = 10 << 10
	// Of the rules, an index takes the most for each cell that it lists, once a search has
	// compiled it. Until then a rule is only a short list.
	bytesPerVariant, bytesPerCompiledItem, bytesPerRuleItem = 64 << 10, 1600, 40
	// A solution is kept as cells, then as a message, and then encoded.
	bytesPerSolutionCell = 6
	// Each puzzle of a batch has a board, a job, an answer and an item.
	bytesPerBatchItem = 640
)

// searchBytes is the memory of one search on a board: 175 KiB on 9x9, 33 MiB on 64x64.
func searchBytes(shape board.Shape) int64 {
	return int64(shape.Size()) * int64(bytesPerCell+bytesPerCandidate*shape.Side())
}

// strategyBytes is searchBytes for a strategy that may be the human one.
func strategyBytes(shape board.Shape, strategy sudokuv1.Strategy) int64 {
	if strategy == sudokuv1.Strategy_STRATEGY_HUMAN {
		return humanBytesPerCell * int64(shape.Size())
	}
	return searchBytes(shape)
}

// jobBytes is the memory of a request for one puzzle.
func jobBytes(req convert.Request, job *convert.Job) int64 {
	shape := job.Board.Shape
	return strategyBytes(shape, req.GetOptions().GetStrategy()) + ruleBytes(convert.RuleItems(job.Board)) + solutionBytes(shape, job.Listed())
}

func solutionBytes(shape board.Shape, solutions int) int64 {
	return bytesPerSolutionCell * int64(shape.Size()) * int64(solutions)
}

// ruleBytes is what a search needs beyond searchBytes, for rules of so many items.
func ruleBytes(items int) int64 {
	if items == 0 {
		return 0
	}
	return bytesPerVariant + bytesPerCompiledItem*int64(items)
}

func batchBytes(size convert.BatchSize, strategy sudokuv1.Strategy) int64 {
	workers := int64(min(size.Puzzles, runtime.GOMAXPROCS(0)))
	return workers*(strategyBytes(size.Largest, strategy)+ruleBytes(size.MostRuleItems)) +
		solutionBytes(size.Largest, size.Puzzles) + int64(size.Puzzles)*bytesPerBatchItem + int64(size.RuleItems)*bytesPerRuleItem
}

// seriesBytes is the memory of a series of new puzzles. Each core has a search or a
// rating, and a batch of drafts that is the shorter the larger the board.
func seriesBytes(s *convert.Series) int64 {
	const bytesPerDraftCell, mostDraftBytes = 20, 1 << 20
	cells := int64(s.Shape.Size())
	draftBytes := min(bytesPerDraftCell*cells*int64(s.Count), mostDraftBytes)
	var rules int64
	if s.Pattern != nil {
		rules = ruleBytes(convert.RuleItems(*s.Pattern))
	}
	return int64(runtime.GOMAXPROCS(0)) * (rules + max(searchBytes(s.Shape), humanBytesPerCell*cells) + draftBytes)
}
