package scheduler

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

// work plays a search that needs some milliseconds, on the test's fake clock.
func work(yield func() error, milliseconds int) error {
	for range milliseconds {
		if err := yield(); err != nil {
			return err
		}
		time.Sleep(time.Millisecond)
	}
	return nil
}

func search(ctx context.Context, s *Scheduler, milliseconds int) error {
	turns := s.Search(ctx, 0)
	defer turns.End()
	return work(turns.Yield, milliseconds)
}

// simulate runs a test with one slot, and checks that nothing is held afterwards.
func simulate(t *testing.T, queue int, test func(*testing.T, *Scheduler, *sync.WaitGroup)) {
	synctest.Test(t, func(t *testing.T) {
		s := New(Limits{Slots: 1, Queue: queue, Wait: time.Second}, nil)
		var others sync.WaitGroup
		test(t, s, &others)
		others.Wait()
		if held := s.Running() + s.Waiting() + len(s.longLanes) + len(s.streamLanes) + int(s.admitted.Load()); held != 0 {
			t.Errorf("%d places are still held", held)
		}
	})
}

func want(t *testing.T, got, want error) {
	t.Helper()
	if !errors.Is(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestShortSearchOvertakesLongOnes(t *testing.T) {
	simulate(t, 9, func(t *testing.T, s *Scheduler, others *sync.WaitGroup) {
		for range 4 {
			others.Go(func() { want(t, search(t.Context(), s, 200), nil) })
		}
		time.Sleep(100 * time.Millisecond)
		start := time.Now()
		want(t, search(t.Context(), s, 5), nil)
		if took := time.Since(start); took > 11*time.Millisecond {
			t.Errorf("5 ms of work took %v", took)
		}
	})
}

func TestLongSearchesFinishOneAfterAnother(t *testing.T) {
	simulate(t, 9, func(t *testing.T, s *Scheduler, others *sync.WaitGroup) {
		start, took := time.Now(), make([]time.Duration, 3)
		for i := range took {
			others.Go(func() {
				want(t, search(t.Context(), s, 200), nil)
				took[i] = time.Since(start)
			})
		}
		others.Wait()
		if slices.Sort(took); took[0] > 250*time.Millisecond || took[2] != 600*time.Millisecond {
			t.Errorf("three searches of 200 ms ended after %v", took)
		}
	})
}

func TestQueueIsBoundedInLengthAndTime(t *testing.T) {
	simulate(t, 1, func(t *testing.T, s *Scheduler, others *sync.WaitGroup) {
		others.Go(func() { want(t, search(t.Context(), s, 2000), nil) })
		time.Sleep(100 * time.Millisecond)
		others.Go(func() { want(t, search(t.Context(), s, 2000), ErrQueueSlow) })
		synctest.Wait()
		want(t, search(t.Context(), s, 1), ErrQueueFull)
		time.Sleep(1500 * time.Millisecond)
		want(t, search(t.Context(), s, 1), nil)
	})
}

func TestCancelledSearchLeavesTheQueue(t *testing.T) {
	simulate(t, 1, func(t *testing.T, s *Scheduler, _ *sync.WaitGroup) {
		holder := s.Search(t.Context(), 0)
		defer holder.End()
		want(t, holder.Yield(), nil)
		ctx, cancel := context.WithTimeout(t.Context(), time.Hour)
		defer cancel()
		want(t, search(ctx, s, 1), context.DeadlineExceeded)
	})
}

func TestBudgetLeavesOutWaiting(t *testing.T) {
	simulate(t, 1, func(t *testing.T, s *Scheduler, others *sync.WaitGroup) {
		others.Go(func() { want(t, search(t.Context(), s, 500), nil) })
		time.Sleep(100 * time.Millisecond)
		turns := s.Search(t.Context(), 50*time.Millisecond)
		defer turns.End()
		want(t, work(turns.Yield, 50), nil)
		want(t, work(turns.Yield, 2), ErrBudget)
		want(t, turns.Yield(), ErrBudget)
	})
}

func TestStreamsCannotCrowdOutASearch(t *testing.T) {
	simulate(t, 1, func(t *testing.T, s *Scheduler, others *sync.WaitGroup) {
		for range 100 {
			others.Go(func() {
				turns := s.Stream(t.Context())
				defer turns.Pause()
				want(t, work(turns.Yield, 10), nil)
			})
		}
		synctest.Wait()
		start := time.Now()
		want(t, search(t.Context(), s, 100), nil)
		if took := time.Since(start); took > 201*time.Millisecond {
			t.Errorf("100 ms of work took %v", took)
		}
	})
}

func TestPausedStreamHoldsNothing(t *testing.T) {
	simulate(t, 1, func(t *testing.T, s *Scheduler, _ *sync.WaitGroup) {
		turns := s.Stream(t.Context())
		defer turns.Pause()
		var running []int
		for _, step := range []func() error{turns.Resume, turns.Yield, func() error { turns.Pause(); return nil }, turns.Resume} {
			want(t, step(), nil)
			running = append(running, s.Running())
		}
		if !slices.Equal(running, []int{0, 1, 0, 1}) {
			t.Errorf("slots held while new, costly, paused and resumed: %v", running)
		}
	})
}

// The searches here hold every core, and so give way through the pipe.
func TestSlotsBoundRealSearches(t *testing.T) {
	slots := runtime.GOMAXPROCS(0)
	s := New(Limits{Slots: slots, Queue: slots, Wait: time.Hour}, nil)
	var searches sync.WaitGroup
	var running atomic.Int64
	for range 2 * slots {
		searches.Go(func() {
			turns := s.Search(t.Context(), 0)
			defer turns.End()
			for range 100 {
				want(t, turns.Yield(), nil)
				if n := running.Add(1); n > int64(slots) {
					t.Errorf("%d searches run in %d slots", n, slots)
				}
				runtime.Gosched()
				running.Add(-1)
			}
		})
	}
	searches.Wait()
	if !pollNetwork() {
		t.Error("the pipe no longer works")
	}
}
