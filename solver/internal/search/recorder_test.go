package search

import (
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// counting returns a run that notes the length of each batch.
func counting(t *testing.T, lengths *[]int) *Run {
	return NewRun(t.Context(), Goal{MaxSolutions: 1}, &Recorder{
		BatchSize: 100,
		Deliver: func(events []trace.Event, _ trace.Stats) error {
			*lengths = append(*lengths, len(events))
			return nil
		},
	})
}

func TestBatchesLeaveOnTime(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var lengths []int
		run := counting(t, &lengths)
		run.Step(trace.Guess)
		run.Emit(trace.Event{})
		for _, step := range []struct {
			search time.Duration
			want   []int
		}{
			{flushAfter - 1, nil},
			{1, []int{1}},
			{heartbeatAfter - 1, []int{1}},
			{1, []int{1, 0}},
		} {
			time.Sleep(step.search)
			if run.Work(pollEvery + 1); !slices.Equal(lengths, step.want) {
				t.Fatalf("at %v: batches of %v, want %v", run.Time, lengths, step.want)
			}
		}
	})
}

func TestLargeEventsMakeShortBatches(t *testing.T) {
	for _, large := range []trace.Event{
		{Kind: trace.Peer, Cells: make([]board.Cell, minItemLimit/2)},
		{Kind: trace.Deduced, Deduction: &trace.Deduction{Links: make([]trace.Link, minItemLimit/2)}},
	} {
		var lengths []int
		run := counting(t, &lengths)
		for range 5 {
			run.Step(large.Kind)
			run.Emit(large)
		}
		if err := run.Finish(); err != nil || !slices.Equal(lengths, []int{2, 2, 1}) {
			t.Errorf("%v: batches of %v, error %v", large.Kind, lengths, err)
		}
	}
}

func TestLongBatchesFill(t *testing.T) {
	var lengths []int
	run := counting(t, &lengths)
	run.recorder.BatchSize = 4096
	run.attach(run.recorder)
	for range 10_000 {
		run.Step(trace.Peer)
		run.EmitPeer(0, 0, 1, make([]board.Cell, 10))
	}
	if err := run.Finish(); err != nil || !slices.Equal(lengths, []int{4096, 4096, 1808}) {
		t.Errorf("batches of %v, error %v", lengths, err)
	}
}
