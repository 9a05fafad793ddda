package solver_test

import (
	"context"
	"errors"
	"math"
	"testing"
	"time"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
)

func TestGuessBudget(t *testing.T) {
	hard := testboard.Line(testboard.Hard)
	short := solve(t, hard, solver.Options{Strategy: solver.HiddenSingles, MaxGuesses: 171})
	if short.Outcome() != solver.Undecided || short.Limit != solver.GuessLimit || short.Stats.Guesses != 171 {
		t.Errorf("one guess short: %+v", short)
	}
	exact := solve(t, hard, solver.Options{Strategy: solver.HiddenSingles, MaxGuesses: 172})
	if exact.Outcome() != solver.Solved || exact.Limit != solver.NoLimit {
		t.Errorf("just enough guesses: %+v", exact)
	}
	unproved := solve(t, hard, solver.Options{Strategy: solver.HiddenSingles, MaxGuesses: 172, MaxSolutions: 2})
	if unproved.Outcome() != solver.Solved || unproved.Limit != solver.GuessLimit || unproved.Unique() {
		t.Errorf("too few guesses for uniqueness: %+v", unproved)
	}
}

// Counting an empty board's solutions never ends by itself.
func endless(test func(board.Board, solver.Options)) {
	for _, side := range []int{9, 64} {
		for _, strategy := range everyStrategy {
			test(testboard.Blank(board.Squarest(side)), solver.Options{Strategy: strategy, MaxSolutions: math.MaxUint64})
		}
	}
}

func TestTimeBudget(t *testing.T) {
	endless(func(b board.Board, opts solver.Options) {
		opts.TimeLimit = 2 * time.Millisecond
		if got := solve(t, b, opts); got.Limit != solver.TimeLimit || got.Exhausted || got.Outcome() == solver.Unsolvable {
			t.Errorf("strategy %v on side %d: %+v", opts.Strategy, b.Shape.Side(), got)
		}
	})
}

func TestCancellation(t *testing.T) {
	endless(func(b board.Board, opts solver.Options) {
		ctx, cancel := context.WithTimeout(t.Context(), 2*time.Millisecond)
		defer cancel()
		if _, err := solver.Solve(ctx, b, opts); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("strategy %v on side %d: error %v", opts.Strategy, b.Shape.Side(), err)
		}
	})
}

func TestBadOptions(t *testing.T) {
	for want, opts := range map[string]solver.Options{
		"there is no strategy 99":                                   {Strategy: 99},
		"the time limit of -1s is negative":                         {TimeLimit: -time.Second},
		"the value order has 5, but values run from 1 to 4":         {ValueOrder: []uint8{1, 2, 3, 5}},
		"the value order has 2 twice":                               {ValueOrder: []uint8{1, 2, 2, 4}},
		"the value order lacks 3: list each value from 1 to 4 once": {ValueOrder: []uint8{2, 1}},
	} {
		_, err := solver.Solve(t.Context(), testboard.Blank(board.Squarest(4)), opts)
		if bad, ok := errors.AsType[*solver.OptionError](err); !ok || bad.Error() != want {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestTracerNeedsSteps(t *testing.T) {
	_, err := solver.Trace(t.Context(), testboard.Line("."), solver.Options{}, solver.Tracer{})
	if bad, ok := errors.AsType[*solver.OptionError](err); !ok || bad.Field != "Steps" {
		t.Errorf("error %v", err)
	}
}

func TestYieldEndsTheSearch(t *testing.T) {
	enough := errors.New("enough")
	endless(func(b board.Board, opts solver.Options) {
		opts.Yield = func() error { return enough }
		_, alone := solver.Solve(t.Context(), b, opts)
		if _, together := solver.SolveBatch(t.Context(), []board.Board{b, b}, opts); !errors.Is(alone, enough) || !errors.Is(together, enough) {
			t.Errorf("strategy %v on side %d: errors %v and %v", opts.Strategy, b.Shape.Side(), alone, together)
		}
	})
}
