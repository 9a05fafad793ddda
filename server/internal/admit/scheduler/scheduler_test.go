package scheduler

import (
	"context"
	"errors"
	"net/netip"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/sudokutrace/sudokutrace/server/internal/admit/caller"
)

const ms = time.Millisecond

func from(client, connection int) caller.ID {
	return caller.New(netip.AddrPortFrom(netip.AddrFrom4([4]byte{192, 0, 2, byte(client)}), uint16(connection)), 0)
}

// A simulation is a scheduler with one slot, on the test's fake clock.
type simulation struct {
	*Scheduler
	t   *testing.T
	ctx context.Context
	// others are the searches that go on in the background.
	others sync.WaitGroup
}

// simulate runs a test, and checks that nothing is held afterwards.
func simulate(t *testing.T, test func(*simulation)) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		s := &simulation{Scheduler: New(Limits{Slots: 1, Wait: 10 * time.Second}), t: t, ctx: ctx}
		s.cores = 2 // With a core to spare, nothing waits on a real pipe.
		test(s)
		cancel()
		s.others.Wait()
		if held := s.Running() + s.Waiting() + len(s.root.ready) + len(s.root.groups); held != 0 {
			t.Errorf("%d places are still held", held)
		}
	})
}

// search plays a call that computes for so many turns of a given length.
func (s *simulation) search(id caller.ID, isStream bool, n int, turn time.Duration) (took time.Duration, err error) {
	began, turns := time.Now(), s.Join(id, isStream)
	defer turns.End()
	for range n {
		if err := errors.Join(s.ctx.Err(), turns.Next(s.ctx)); err != nil {
			return time.Since(began), err
		}
		time.Sleep(turn)
	}
	return time.Since(began), nil
}

// loop repeats a search in the background until the test ends.
func (s *simulation) loop(id caller.ID, isStream bool, n int, turn time.Duration) {
	s.others.Go(func() {
		for s.ctx.Err() == nil {
			_, _ = s.search(id, isStream, n, turn) // A search that times out comes again.
		}
	})
}

func TestCallGetsItsShareBesideAnyLoad(t *testing.T) {
	const endless = 1 << 30
	us := from(1, 1)
	for name, tc := range map[string]struct {
		copies   int
		who      func(i int) caller.ID
		isStream bool
		turns    int
		turn     time.Duration
		most     time.Duration
	}{
		"two slow batches on its connection": {2, func(int) caller.ID { return us }, false, endless, ms, 310 * ms},
		"streams on its connection":          {100, func(int) caller.ID { return us }, true, endless, ms, 210 * ms},
		"another connection's searches":      {60, func(int) caller.ID { return from(1, 2) }, false, endless, ms, 210 * ms},
		"another client's connections":       {60, func(i int) caller.ID { return from(2, i) }, false, endless, ms, 210 * ms},
		"another client's short calls":       {200, func(i int) caller.ID { return from(2, i) }, false, 1, 3 * ms, 210 * ms},
		"another client's long turns":        {4, func(int) caller.ID { return from(2, 1) }, false, 1, 50 * ms, 350 * ms},
		"new calls on its connection":        {4, func(int) caller.ID { return us }, false, 1, ms, 700 * ms},
	} {
		t.Run(name, func(t *testing.T) {
			simulate(t, func(s *simulation) {
				for i := range tc.copies {
					s.loop(tc.who(i), tc.isStream, tc.turns, tc.turn)
				}
				time.Sleep(time.Second)
				if took, err := s.search(us, false, 100, ms); err != nil || took > tc.most || took < 150*ms {
					s.t.Errorf("100 ms of work took %v, and ended with %v", took, err)
				}
			})
		})
	}
}

func TestOneConnectionsLongSearchesFinishInGroups(t *testing.T) {
	simulate(t, func(s *simulation) {
		took := make([]time.Duration, 3*underWayPerSlot)
		var all sync.WaitGroup
		for i := range took {
			all.Go(func() { took[i], _ = s.search(from(1, 1), false, 500, ms) })
		}
		all.Wait()
		slices.Sort(took)
		if first, last := took[0], took[len(took)-1]; last != time.Duration(len(took))*500*ms || first > last*2/5 {
			s.t.Errorf("searches of 500 ms ended after %v", took)
		}
	})
}

func TestOnlyAUnaryCallThatIsNotUnderWayTimesOut(t *testing.T) {
	simulate(t, func(s *simulation) {
		for range underWayPerSlot {
			s.others.Go(func() {
				if _, err := s.search(from(1, 1), false, 1<<30, 5*ms); !errors.Is(err, context.Canceled) {
					s.t.Errorf("a search that was under way ended with %v", err)
				}
			})
		}
		time.Sleep(time.Second)
		if took, err := s.search(from(1, 1), false, 100, ms); !errors.Is(err, ErrWaitedTooLong) || took > s.limits.Wait+2*longSearch {
			s.t.Errorf("one search too many ended with %v after %v", err, took)
		}
		if _, err := s.search(from(1, 1), true, 3000, 5*ms); err != nil {
			s.t.Errorf("a stream ended with %v", err)
		}
	})
}

func TestWaitingAndPausingAreNotRunning(t *testing.T) {
	simulate(t, func(s *simulation) {
		s.loop(from(2, 1), false, 1, 50*ms)
		turns := s.Join(from(1, 1), true)
		defer turns.End()
		for range 10 {
			if err := turns.Next(s.ctx); err != nil {
				s.t.Fatal(err)
			}
			time.Sleep(ms)
			turns.Pause()
			time.Sleep(time.Second)
		}
		if turns.Ran() != 10*ms {
			s.t.Errorf("ten turns of 1 ms ran for %v", turns.Ran())
		}
	})
}

// The searches here hold every core, and so give way through the pipe. Some are
// cancelled as they wait, perhaps just as their slot comes.
func TestSlotsBoundRealSearches(t *testing.T) {
	slots := runtime.GOMAXPROCS(0)
	s := New(Limits{Slots: slots, Wait: time.Hour})
	var searches sync.WaitGroup
	var running atomic.Int64
	for i := range 8 * slots {
		searches.Go(func() {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			turns := s.Join(from(i%3, i), false)
			defer turns.End()
			for turn := range 100 {
				if turn == i {
					go cancel()
				}
				if err := turns.Next(ctx); err != nil {
					return
				}
				if n := running.Add(1); n > int64(slots) {
					t.Errorf("%d searches run in %d slots", n, slots)
				}
				runtime.Gosched()
				running.Add(-1)
			}
		})
	}
	searches.Wait()
	if s.Running() != 0 || s.Waiting() != 0 {
		t.Errorf("%d searches still run, and %d wait", s.Running(), s.Waiting())
	}
	if polled := pollNetwork(); !polled {
		t.Error("the pipe no longer works")
	}
}
