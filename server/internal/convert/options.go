package convert

import (
	"cmp"
	"slices"
	"time"

	"google.golang.org/protobuf/types/known/durationpb"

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
	}
	if options.TimeLimit, err = readTimeLimit("options.time_limit", in.GetTimeLimit(), limits); err != nil {
		return options, hints, err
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
	hints = readHints(in.GetNotation())
	if err := hints.Validate(); err != nil {
		return options, hints, refusal.BadOption("options.notation", "%v", err)
	}
	return options, hints, nil
}

func readTimeLimit(field string, in *durationpb.Duration, limits Limits) (time.Duration, error) {
	limit := in.AsDuration()
	if limit < 0 {
		return 0, refusal.BadOption(field, "the time limit of %v is negative", limit)
	}
	return min(cmp.Or(limit, limits.SearchTime), limits.SearchTime), nil
}

func readHints(in *sudokuv1.Notation) notation.Hints {
	return notation.Hints{Shape: readShape(in), Symbols: in.GetSymbols(), Format: in.GetFormat()}
}
