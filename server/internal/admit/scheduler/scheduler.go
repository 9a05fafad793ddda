// Package scheduler shares the cores among searches whose cost nobody knows in
// advance. Searches take short turns at a few slots, and a slot that comes free
// goes to whoever has used the least time: first among the clients, then between
// that client's streams and its unary calls, then among its connections, and
// last among that connection's calls. This is hierarchical fair queueing.
package scheduler

import (
	"runtime"
	"sync"
	"time"
)

// Limits bound a [Scheduler].
type Limits struct {
	// Slots is how many searches run at once.
	Slots int
	// Wait is how long a unary call may wait, in all, before it is under way.
	Wait time.Duration
}

// A Scheduler is safe for concurrent use.
type Scheduler struct {
	limits Limits
	cores  int

	mu               sync.Mutex
	root             node
	running, waiting int
}

// New returns a scheduler whose slots are all free.
func New(limits Limits) *Scheduler {
	return &Scheduler{limits: limits, cores: runtime.GOMAXPROCS(0)}
}

// Running returns the number of searches that hold a slot.
func (s *Scheduler) Running() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.running
}

// Waiting returns the number of searches that wait for their turn.
func (s *Scheduler) Waiting() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.waiting
}

// fillSlots gives each free slot to the call whose turn it is. Its caller holds mu.
func (s *Scheduler) fillSlots() {
	for s.running < s.limits.Slots && len(s.root.ready) > 0 {
		call := s.root.next()
		call.dequeue()
		s.running++
		s.waiting--
		call.granted <- struct{}{}
	}
}
