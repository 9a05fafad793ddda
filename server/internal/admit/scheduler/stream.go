package scheduler

import "context"

// A Stream is the turn-taking of a search that often waits for its reader. The
// queue never refuses it, so that a trace is not cut off half-way: it is for the
// caller to bound the number of streams.
type Stream struct {
	scheduler *Scheduler
	ctx       context.Context

	// costly is set once the search has outlasted its first millisecond.
	costly     bool
	lane, slot claim
}

// Stream returns a stream that holds nothing yet.
func (s *Scheduler) Stream(ctx context.Context) *Stream { return &Stream{scheduler: s, ctx: ctx} }

// Yield ends the stream's turn, and returns when its next one begins.
func (s *Stream) Yield() error {
	s.costly = true
	s.Pause()
	if err := s.Resume(); err != nil {
		return err
	}
	s.scheduler.giveWay()
	return nil
}

// Pause gives up whatever the stream holds, before a wait or for good.
func (s *Stream) Pause() {
	s.slot.release()
	s.lane.release()
}

// Resume returns when the paused stream may go on searching.
func (s *Stream) Resume() error {
	if !s.costly {
		return nil
	}
	if err := s.scheduler.take(s.ctx, &s.lane, s.scheduler.streamLanes, nil); err != nil {
		return err
	}
	return s.scheduler.take(s.ctx, &s.slot, s.scheduler.slots, nil)
}
