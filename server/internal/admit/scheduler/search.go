package scheduler

import (
	"context"
	"sync"
	"time"
)

// A Search is the turn-taking of one unary call. The workers of a batch share
// one: they all run while a slot is to spare, and one at a time otherwise.
type Search struct {
	scheduler *Scheduler
	ctx       context.Context
	budget    time.Duration

	mu         sync.Mutex
	admitted   bool
	lane, slot claim
	turnBegan  time.Time
	ran        time.Duration
	err        error
}

// Search returns a search that holds nothing yet. It may hold a slot for as
// long as budget in all; 0 is no limit.
func (s *Scheduler) Search(ctx context.Context, budget time.Duration) *Search {
	return &Search{scheduler: s, ctx: ctx, budget: budget}
}

// Yield ends the search's turn, and returns when its next one begins. It is safe
// for concurrent use, and once it has failed it keeps failing.
func (s *Search) Yield() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.err == nil {
		s.err = s.nextTurn()
	}
	return s.err
}

func (s *Search) nextTurn() error {
	scheduler, limits := s.scheduler, s.scheduler.limits
	if s.admitted {
		s.ran += time.Since(s.turnBegan)
		s.slot.release()
	} else {
		if scheduler.admitted.Add(1)-int64(limits.Slots) > int64(limits.Queue) {
			scheduler.admitted.Add(-1)
			return ErrQueueFull
		}
		s.admitted = true
	}
	if s.budget > 0 && s.ran > s.budget {
		return ErrBudget
	}
	if s.ran > sprint && s.lane.held == nil {
		if err := scheduler.take(s.ctx, &s.lane, scheduler.longLanes, time.After(limits.Wait)); err != nil {
			return err
		}
	}
	if err := scheduler.take(s.ctx, &s.slot, scheduler.slots, nil); err != nil {
		return err
	}
	scheduler.giveWay()
	s.turnBegan = time.Now()
	return nil
}

// End gives up whatever the search holds. No Yield may be under way.
func (s *Search) End() {
	if s.admitted {
		s.admitted = false
		s.slot.release()
		s.lane.release()
		s.scheduler.admitted.Add(-1)
	}
}
