package deduce_test

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern/patterntest"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// withRectangle has one solution, and its easiest path has a unique rectangle.
const withRectangle = "........5.7...2.....8956..2..3...5.......7269.5..2...343.2.89..6.74.....8....5..."

// record returns a human trace. Its events keep only their deductions of all
// that they point to.
func record(t *testing.T, b board.Board, opts solver.Options, tracer solver.Tracer) (events []trace.Event, result solver.Result) {
	t.Helper()
	tracer.Steps = func(batch []trace.Event, _ trace.Stats) error {
		for _, e := range batch {
			e.Cells, e.Sources, e.Alternatives = nil, nil, nil
			events = append(events, e)
		}
		return nil
	}
	opts.Strategy = solver.Human
	result, err := solver.Trace(t.Context(), b, opts, tracer)
	if err != nil {
		t.Fatal(err)
	}
	result.Stats.Time = 0
	return events, result
}

func assumesUnique(e trace.Event) bool { return e.Kind == trace.Deduced && e.Deduction.AssumesUnique() }

func TestCountsAgreeWithTheOracle(t *testing.T) {
	const limit = 12
	r := testboard.Rand(1)
	for _, kind := range testboard.Kinds {
		for range 15 {
			b := testboard.Random(r, kind.Shape, kind.Filled)
			want := testboard.Solutions(b, limit)
			_, got := record(t, b, solver.Options{MaxSolutions: limit, ListSolutions: true}, solver.Tracer{})
			distinct := slices.CompactFunc(slices.SortedFunc(slices.Values(got.Solutions), slices.Compare), slices.Equal)
			wrong := slices.ContainsFunc(distinct, func(cells []uint8) bool { return !testboard.Solves(cells, b) })
			if wrong || len(distinct) != len(want) || got.Count != uint64(len(want)) || got.Exhausted != (len(want) < limit) {
				t.Fatalf("%v: %+v, want %d solutions", b, got, len(want))
			}
		}
	}
}

func TestAProperPuzzleNeedsNoGuess(t *testing.T) {
	r := testboard.Rand(2)
	for _, side := range []int{4, 6, 8, 9, 9, 9, 9, 9, 9, 12, 16} {
		puzzle, solution := patterntest.Puzzle(t, r, board.Squarest(side))
		events, got := record(t, puzzle, solver.Options{MaxSolutions: 2}, solver.Tracer{Detail: trace.Assignments})
		if !got.Unique() || got.Stats.Guesses > 0 {
			t.Errorf("%v: %+v", puzzle, got)
		}
		// This level of detail must be enough to draw the board.
		for _, e := range events {
			if e.Kind == trace.NakedSingle || e.Kind == trace.HiddenSingle {
				puzzle.Cells[e.Cell] = e.Value
			} else if e.Kind == trace.Deduced && !e.Deduction.Conclusions[0].Excluded {
				puzzle.Cells[e.Deduction.Conclusions[0].Cell] = e.Deduction.Conclusions[0].Value
			}
		}
		if !slices.Equal(puzzle.Cells, solution) {
			t.Errorf("the events draw %v, want %v", puzzle.Cells, solution)
		}
	}
}

func TestUniquenessIsAssumedOnlyIfItHoldsAndIsNotToBeProved(t *testing.T) {
	b := testboard.Line(withRectangle)
	if events, got := record(t, b, solver.Options{}, solver.Tracer{}); !slices.ContainsFunc(events, assumesUnique) || got.Count != 1 || got.Exhausted {
		t.Errorf("asked for one solution: %+v", got)
	}
	if events, got := record(t, b, solver.Options{MaxSolutions: 2}, solver.Tracer{}); slices.ContainsFunc(events, assumesUnique) || !got.Unique() {
		t.Errorf("asked for two solutions: %+v", got)
	}
	r := testboard.Rand(3)
	for range 40 {
		b := testboard.Solvable(r, board.Squarest(6), 0.25)
		events, got := record(t, b, solver.Options{}, solver.Tracer{})
		if got.Count != 1 || slices.ContainsFunc(events, assumesUnique) && len(testboard.Solutions(b, 2)) > 1 {
			t.Errorf("%v: %+v", b, got)
		}
	}
}

func TestPagesJoinIntoTheWholeTrace(t *testing.T) {
	const pageSize = 40
	for _, b := range []board.Board{testboard.Line(withRectangle), testboard.Blank(board.Squarest(6))} {
		whole, want := record(t, b, solver.Options{}, solver.Tracer{})
		var joined, page []trace.Event
		got := solver.Result{Limit: solver.EventLimit}
		for got.Limit == solver.EventLimit {
			page, got = record(t, b, solver.Options{}, solver.Tracer{After: uint64(len(joined)), MaxEvents: pageSize})
			joined = append(joined, page...)
		}
		if !reflect.DeepEqual(joined, whole) || !reflect.DeepEqual(got, want) {
			t.Errorf("pages give %d events and %+v, want %d and %+v", len(joined), got, len(whole), want)
		}
	}
}

func TestGuessesFollowTheValueOrderAndTheirBudget(t *testing.T) {
	opts := solver.Options{ValueOrder: []uint8{3, 1, 4, 2}, MaxGuesses: 2}
	events, got := record(t, testboard.Blank(board.Squarest(4)), opts, solver.Tracer{Detail: trace.Guesses})
	if len(events) != 2 || events[0].Value != 3 || events[1].Value != 1 || got.Limit != solver.GuessLimit {
		t.Errorf("%+v, %+v", events, got)
	}
}

func TestAnEndlessSearchEndsWithItsBudgetOrItsCaller(t *testing.T) {
	errBusy := errors.New("busy")
	for _, side := range []int{9, 64} {
		b := testboard.Blank(board.Squarest(side))
		opts := solver.Options{Strategy: solver.Human, MaxSolutions: math.MaxUint64}
		ctx, cancel := context.WithTimeout(t.Context(), 5*time.Millisecond)
		if _, err := solver.Solve(ctx, b, opts); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("side %d, past its deadline: %v", side, err)
		}
		cancel()
		opts.Yield = func() error { return errBusy }
		if _, err := solver.Solve(t.Context(), b, opts); !errors.Is(err, errBusy) {
			t.Errorf("side %d, with a Yield that fails: %v", side, err)
		}
		opts.Yield, opts.TimeLimit = nil, 20*time.Millisecond
		if got, err := solver.Solve(t.Context(), b, opts); err != nil || got.Limit != solver.TimeLimit {
			t.Errorf("side %d, out of time: %+v, %v", side, got, err)
		}
	}
}
