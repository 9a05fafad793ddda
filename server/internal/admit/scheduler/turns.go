package scheduler

import (
	"context"
	"errors"
	"time"

	"github.com/sudokutrace/sudokutrace/server/internal/admit/caller"
)

// If all of a connection's long searches shared its time, all would be late. So a
// unary call that has run for longSearch goes on only as one of underWayPerSlot
// for each slot, and the connection's others wait in order of arrival.
const (
	longSearch      = 20 * time.Millisecond
	underWayPerSlot = 4
)

// ErrWaitedTooLong means that a call was not under way within [Limits.Wait].
var ErrWaitedTooLong = errors.New("waited too long in the queue")

// Turns are the turn-taking of one call. They are not safe for concurrent use.
type Turns struct {
	scheduler *Scheduler
	node      *node
	isStream  bool

	hasSlot, isUnderWay bool
	turnBegan           time.Time
	ran, waited         time.Duration
}

// Join returns the turns of a call that holds nothing yet. A stream waits for as
// long as it takes, so that its trace is not cut off half-way.
func (s *Scheduler) Join(id caller.ID, isStream bool) *Turns {
	s.mu.Lock()
	defer s.mu.Unlock()
	call := s.root.addCall(id.Client, isStream, id.Connection)
	if call.parent.underWay == nil {
		call.parent.underWay = make(chan struct{}, underWayPerSlot*s.limits.Slots)
	}
	return &Turns{scheduler: s, node: call, isStream: isStream}
}

// Ran returns the length of the call's finished turns.
func (t *Turns) Ran() time.Duration { return t.ran }

// Next ends the call's turn, if it has one, and returns when its next one begins.
func (t *Turns) Next(ctx context.Context) error {
	if t.ran > longSearch && t.mayTimeOut() {
		if err := t.getUnderWay(ctx); err != nil {
			return err
		}
	}
	s := t.scheduler
	s.mu.Lock()
	t.endTurn()
	t.node.enqueue()
	s.waiting++
	s.fillSlots()
	coresAreBusy := s.running >= s.cores
	s.mu.Unlock()

	if err := t.awaitSlot(ctx); err != nil {
		return err
	}
	giveWay(coresAreBusy)
	t.hasSlot, t.turnBegan = true, time.Now()
	return nil
}

// Pause ends the call's turn, if it has one, before it waits for something else.
func (t *Turns) Pause() {
	if !t.hasSlot {
		return
	}
	t.scheduler.mu.Lock()
	defer t.scheduler.mu.Unlock()
	t.endTurn()
	t.scheduler.fillSlots()
}

// End gives up whatever the call holds, for good.
func (t *Turns) End() {
	t.Pause()
	if t.isUnderWay {
		<-t.node.parent.underWay
	}
	t.scheduler.mu.Lock()
	defer t.scheduler.mu.Unlock()
	t.node.removeCall()
}

// endTurn frees the call's slot. Its caller holds the scheduler's mutex.
func (t *Turns) endTurn() {
	if t.hasSlot {
		turn := time.Since(t.turnBegan)
		t.node.charge(turn, t.scheduler.limits.Slots)
		t.ran += turn
		t.hasSlot = false
		t.scheduler.running--
	}
}

func (t *Turns) mayTimeOut() bool { return !t.isStream && !t.isUnderWay }

// timeout returns a channel that fires when the call has waited long enough.
func (t *Turns) timeout() <-chan time.Time {
	if !t.mayTimeOut() {
		return nil
	}
	return time.After(t.scheduler.limits.Wait - t.waited)
}

func (t *Turns) awaitSlot(ctx context.Context) (err error) {
	if len(t.node.granted) > 0 {
		<-t.node.granted
		return nil
	}
	began := time.Now()
	select {
	case <-t.node.granted:
		t.waited += time.Since(began)
		return nil
	case <-t.timeout():
		err = ErrWaitedTooLong
	case <-ctx.Done():
		err = ctx.Err()
	}
	s := t.scheduler
	s.mu.Lock()
	defer s.mu.Unlock()
	select {
	case <-t.node.granted: // The slot came just too late.
		s.running--
		s.fillSlots()
	default:
		t.node.dequeue()
		s.waiting--
	}
	return err
}

func (t *Turns) getUnderWay(ctx context.Context) error {
	t.Pause()
	t.countAsWaiting(1)
	defer t.countAsWaiting(-1)
	select {
	case t.node.parent.underWay <- struct{}{}:
		t.isUnderWay = true
		return nil
	case <-t.timeout():
		return ErrWaitedTooLong
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (t *Turns) countAsWaiting(change int) {
	t.scheduler.mu.Lock()
	defer t.scheduler.mu.Unlock()
	t.scheduler.waiting += change
}
