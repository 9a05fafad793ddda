package convert

import (
	"slices"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/server/internal/refusal"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

var strategies = map[sudokuv1.Strategy]solver.Strategy{
	sudokuv1.Strategy_STRATEGY_UNSPECIFIED:      solver.Auto,
	sudokuv1.Strategy_STRATEGY_BACKTRACKING:     solver.Backtracking,
	sudokuv1.Strategy_STRATEGY_FORWARD_CHECKING: solver.ForwardChecking,
	sudokuv1.Strategy_STRATEGY_NAKED_SINGLES:    solver.NakedSingles,
	sudokuv1.Strategy_STRATEGY_HIDDEN_SINGLES:   solver.HiddenSingles,
	sudokuv1.Strategy_STRATEGY_PREEMPTIVE_SETS:  solver.PreemptiveSets,
	sudokuv1.Strategy_STRATEGY_LEARNING:         solver.Learning,
	sudokuv1.Strategy_STRATEGY_HUMAN:            solver.Human,
}

func strategyMessage(strategy solver.Strategy) sudokuv1.Strategy {
	for message, known := range strategies {
		if known == strategy {
			return message
		}
	}
	return sudokuv1.Strategy_STRATEGY_UNSPECIFIED
}

func readOptions(in *sudokuv1.Options, limits Limits) (options solver.Options, hints notation.Hints, err error) {
	strategy, known := strategies[in.GetStrategy()]
	if !known {
		return options, hints, refusal.BadOption("options.strategy", "this server knows no strategy %d", in.GetStrategy())
	}
	options = solver.Options{
		Strategy:      strategy,
		MaxSolutions:  in.GetMaxSolutions(),
		ListSolutions: in.GetListSolutions(),
		Explain:       in.GetExplain(),
		MaxGuesses:    in.GetMaxGuesses(),
		TimeLimit:     limits.SearchTime,
	}
	switch limit := in.GetTimeLimit().AsDuration(); {
	case limit < 0:
		return options, hints, refusal.BadOption("options.time_limit", "the time limit of %v is negative", limit)
	case limit > 0:
		options.TimeLimit = min(limit, options.TimeLimit)
	}
	for _, value := range in.GetValueOrder() {
		if value < 1 || value > board.MaxSide {
			return options, hints, refusal.BadOption("options.value_order", "the value order has %d, but values run from 1 to at most %d", value, board.MaxSide)
		}
		if slices.Contains(options.ValueOrder, uint8(value)) {
			return options, hints, refusal.BadOption("options.value_order", "the value order has %d twice", value)
		}
		options.ValueOrder = append(options.ValueOrder, uint8(value))
	}
	if given := in.GetNotation(); given != nil {
		hints = notation.Hints{Shape: readShape(given), Symbols: given.GetSymbols(), Format: given.GetFormat()}
		if err := hints.Validate(); err != nil {
			return options, hints, refusal.BadOption("options.notation", "%v", err)
		}
	}
	return options, hints, nil
}
