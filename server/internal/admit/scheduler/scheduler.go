// Package scheduler shares the cores among searches whose cost nobody knows in
// advance. A search finds its place by how long it has run:
//
//   - For its first millisecond it is unknown here, so a cheap call never waits.
//   - It is then admitted or refused, and takes turns at the slots with the others.
//   - If it outlasts [sprint], it also needs a lane, which it keeps to its end. So
//     long searches finish one after another, instead of all being late.
//
// A stream has a lane of another set, and that only while it computes. However
// many streams are open, they cannot crowd out the other calls.
package scheduler

import (
	"context"
	"errors"
	"runtime"
	"sync/atomic"
	"time"
)

const sprint = 20 * time.Millisecond

// The reasons for which a search may not go on, beside its context's error.
var (
	ErrQueueFull = errors.New("the queue is full")
	ErrQueueSlow = errors.New("waited too long in the queue")
	ErrBudget    = errors.New("ran for too long")
	ErrStopped   = errors.New("the scheduler has stopped")
)

// Limits bound a [Scheduler].
type Limits struct {
	// Slots is how many searches run at once, and Queue how many more are admitted.
	Slots, Queue int
	// Wait is how long a search may wait for a lane.
	Wait time.Duration
}

// A Scheduler is safe for concurrent use.
type Scheduler struct {
	limits Limits
	cores  int
	stop   <-chan struct{}

	slots, longLanes, streamLanes semaphore
	admitted, waiting             atomic.Int64
}

// A semaphore serves its waiters in order of arrival.
type semaphore chan struct{}

// New returns a scheduler that ends its searches once stop is closed.
func New(limits Limits, stop <-chan struct{}) *Scheduler {
	return &Scheduler{
		limits:      limits,
		cores:       runtime.GOMAXPROCS(0),
		stop:        stop,
		slots:       make(semaphore, limits.Slots),
		longLanes:   make(semaphore, limits.Slots),
		streamLanes: make(semaphore, limits.Slots),
	}
}

// Full reports whether a search would be refused just now.
func (s *Scheduler) Full() bool { return int(s.admitted.Load())-s.limits.Slots >= s.limits.Queue }

// Running returns the number of searches that hold a slot.
func (s *Scheduler) Running() int { return len(s.slots) }

// Waiting returns the number of searches that wait for a slot or a lane.
func (s *Scheduler) Waiting() int { return int(s.waiting.Load()) }

// A claim is one search's hold on a semaphore: nil, or the semaphore held.
type claim struct{ held semaphore }

// take waits for room in a semaphore. A nil timeout never comes.
func (s *Scheduler) take(ctx context.Context, c *claim, from semaphore, timeout <-chan time.Time) error {
	select {
	case <-s.stop:
		return ErrStopped
	default:
	}
	select {
	case from <- struct{}{}:
		c.held = from
		return nil
	default:
	}
	s.waiting.Add(1)
	defer s.waiting.Add(-1)
	select {
	case from <- struct{}{}:
		c.held = from
		return nil
	case <-timeout:
		return ErrQueueSlow
	case <-s.stop:
		return ErrStopped
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (c *claim) release() {
	if c.held != nil {
		<-c.held
		c.held = nil
	}
}
