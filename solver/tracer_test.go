package solver_test

import (
	"errors"
	"reflect"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// eachNamed runs a test with the options for each strategy but Auto.
func eachNamed(test func(solver.Options)) {
	for _, strategy := range everyStrategy[1:] {
		test(solver.Options{Strategy: strategy, MaxSolutions: 2, MaxGuesses: 2000})
	}
}

func TestTraceAgreesWithSolve(t *testing.T) {
	b := testboard.Line(testboard.Hard)
	eachNamed(func(opts solver.Options) {
		want := solve(t, b, opts)
		want.Stats.Time = 0
		events, got := record(t, b, opts, solver.Tracer{})
		if !reflect.DeepEqual(got, want) {
			t.Errorf("strategy %v: traced %+v, untraced %+v", opts.Strategy, got, want)
		}
		counts := make(map[trace.Kind]uint64)
		for i, e := range events {
			if counts[e.Kind]++; e.Sequence != uint64(i+1) {
				t.Fatalf("strategy %v: event %d has sequence number %d", opts.Strategy, i+1, e.Sequence)
			}
		}
		forced := counts[trace.NakedSingle] + counts[trace.HiddenSingle] + counts[trace.NogoodSingle]
		if counts[trace.Guess] != got.Stats.Guesses || counts[trace.Backtrack] != got.Stats.Backtracks || forced != got.Stats.Forced {
			t.Errorf("strategy %v: events %v, stats %+v", opts.Strategy, counts, got.Stats)
		}
	})
}

func TestDetailOnlyFilters(t *testing.T) {
	b := testboard.Line(testboard.Hard)
	eachNamed(func(opts solver.Options) {
		full, _ := record(t, b, opts, solver.Tracer{})
		for _, detail := range []trace.Detail{trace.Assignments, trace.Guesses} {
			want := slices.DeleteFunc(slices.Clone(full), func(e trace.Event) bool { return !detail.Shows(e.Kind) })
			if got, _ := record(t, b, opts, solver.Tracer{Detail: detail}); !reflect.DeepEqual(got, want) {
				t.Errorf("strategy %v, detail %d: %d events, want %d", opts.Strategy, detail, len(got), len(want))
			}
		}
	})
}

func TestPagesJoinIntoTheWholeTrace(t *testing.T) {
	b := testboard.Line(testboard.Medium)
	eachNamed(func(opts solver.Options) {
		whole, want := record(t, b, opts, solver.Tracer{})
		// The last page is short, and then exactly full.
		for _, size := range []int{len(whole)/7 + 1, len(whole)} {
			var joined []trace.Event
			got := solver.Result{Limit: solver.EventLimit}
			for got.Limit == solver.EventLimit {
				var page []trace.Event
				page, got = record(t, b, opts, solver.Tracer{After: uint64(len(joined)), MaxEvents: uint64(size)})
				if len(page) == 0 || len(page) > size {
					t.Fatalf("strategy %v: a page of %d events, want 1 to %d", opts.Strategy, len(page), size)
				}
				joined = append(joined, page...)
			}
			if !reflect.DeepEqual(joined, whole) || !reflect.DeepEqual(got, want) {
				t.Errorf("strategy %v in pages of %d: %d events and %+v, want %d and %+v", opts.Strategy, size, len(joined), got, len(whole), want)
			}
		}
	})
}

func TestEventLimitHidesLaterWork(t *testing.T) {
	b, opts := testboard.Line(testboard.Easy), solver.Options{Strategy: solver.ForwardChecking}
	whole, _ := record(t, b, opts, solver.Tracer{})
	for n := 1; n < len(whole); n++ {
		events, got := record(t, b, opts, solver.Tracer{MaxEvents: uint64(n)})
		guesses := len(slices.DeleteFunc(events, func(e trace.Event) bool { return e.Kind != trace.Guess }))
		if got.Outcome() != solver.Undecided || got.Limit != solver.EventLimit || got.Stats.Guesses != uint64(guesses) {
			t.Errorf("after %d events with %d guesses: %+v", n, guesses, got)
		}
	}
}

func TestTracerErrorEndsTheSearch(t *testing.T) {
	calls, leaving := 0, errors.New("leaving")
	_, err := solver.Trace(t.Context(), testboard.Line(testboard.Hard), solver.Options{}, solver.Tracer{
		Steps: func([]trace.Event, trace.Stats) error { calls++; return leaving },
	})
	if !errors.Is(err, leaving) || calls != 1 {
		t.Errorf("error %v after %d calls, want %v after 1", err, calls, leaving)
	}
}

func TestWaitingForTheTracerIsNotSearchTime(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		got, err := solver.Trace(t.Context(), testboard.Line(testboard.Hard), solver.Options{TimeLimit: time.Second}, solver.Tracer{
			Steps: func([]trace.Event, trace.Stats) error { time.Sleep(time.Hour); return nil },
		})
		if err != nil || got.Outcome() != solver.Solved || got.Stats.Time != 0 {
			t.Errorf("%+v, %v", got, err)
		}
	})
}
