// Package search holds what all engines have in common: budgets, cancellation,
// the solutions found and the trace. An engine is then pure logic. It reports
// to a [Run], and returns soon after the Run has stopped.
package search

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// The reasons for which a Run stops, beside its caller's errors.
var (
	ErrEnough  = errors.New("found the solutions asked for")
	ErrGuesses = errors.New("out of guesses")
	ErrTime    = errors.New("out of time")
	ErrEvents  = errors.New("out of events")
	errStalled = errors.New("too much work without a solution")
)

// pollEvery is the work between two looks at the clock and the context. A unit
// of work is about a nanosecond: one visit to one cell.
const pollEvery = 50_000

// yieldEvery is the search time between two calls of Goal.Yield.
const yieldEvery = time.Millisecond

// workPerSolution is how much each solution raises the limit of an attempt.
const workPerSolution = 20_000

// NoWorkLimit lets an attempt go on until the search ends.
const NoWorkLimit = 0

// A Goal says what to look for and what it may cost. A budget of 0 is no limit.
type Goal struct {
	// MaxSolutions is at least 1.
	MaxSolutions uint64
	// List keeps every solution, not only the first.
	List bool
	// ValueOrder is empty, or has each of the board's values once.
	ValueOrder []uint8
	MaxGuesses uint64
	TimeLimit  time.Duration
	// Yield, unless nil, is called after each millisecond of search.
	Yield func() error
	// Symbols are the characters in which sentences write the values.
	Symbols string
}

// Findings are the number of solutions found, and those of them that are kept.
type Findings struct {
	Count     uint64
	Solutions [][]uint8
}

// A Run is one search in progress. Engines add to Forced, Eliminations and
// Backtracks themselves, before they report the step that these count.
type Run struct {
	Goal
	trace.Stats
	Findings

	ctx      context.Context
	recorder *Recorder
	stop     error
	// callerFailed is set if stop came from the caller, who wants no more events.
	callerFailed bool
	// origin is when the search began, moved on by each wait for the caller.
	origin    time.Time
	yieldedAt time.Duration
	// untilPoll is the work left until the next poll.
	untilPoll int64
	// worked is what the current attempt had done by the last poll, and workLimit
	// is what it may do.
	worked, workLimit int64
	// probeLeft is the work that is left to the probe, while probing is set.
	probeLeft int64
	probing   bool
}

// NewRun starts the clock on a search. The recorder may be nil.
func NewRun(ctx context.Context, goal Goal, recorder *Recorder) *Run {
	r := &Run{Goal: goal, ctx: ctx, origin: time.Now(), untilPoll: pollEvery, stop: ctx.Err()}
	if recorder != nil {
		r.attach(recorder)
	}
	return r
}

// Stopped reports whether the engine should return. Until it does, whatever it
// reports is ignored.
func (r *Run) Stopped() bool { return r.stop != nil }

// Work charges for n visits to a cell, or the like. Engines call it wherever
// they may loop for long, since this is how a Run learns that it must stop.
func (r *Run) Work(n int) {
	r.untilPoll -= int64(n)
	if r.untilPoll < 0 {
		r.poll()
	}
}

func (r *Run) poll() {
	r.worked += pollEvery - r.untilPoll
	r.probeLeft -= pollEvery - r.untilPoll
	r.untilPoll = pollEvery
	if r.stop != nil {
		return
	}
	r.Time = time.Since(r.origin)
	switch {
	case r.ctx.Err() != nil:
		r.stop = r.ctx.Err()
	case r.workLimit != NoWorkLimit && r.worked > r.workLimit+int64(r.Count)*workPerSolution:
		r.stop = errStalled
	case r.TimeLimit > 0 && r.Time > r.TimeLimit:
		r.stop = ErrTime
	case r.probing && r.probeLeft < 0:
		r.stop = errProbeOver
	case r.recorder != nil && r.recorder.isDue(r.Time):
		r.flush()
	case r.Yield != nil && r.Time-r.yieldedAt >= yieldEvery:
		r.yieldedAt = r.Time
		r.wait(r.Yield)
	}
}

// wait makes a call that may block, with the search's clock stopped.
func (r *Run) wait(call func() error) {
	r.Time = time.Since(r.origin)
	if err := call(); err != nil {
		r.stop, r.callerFailed = err, true
	}
	r.origin = time.Now().Add(-r.Time)
}

// Guess counts a guess that will leave depth guesses open, or stops the run if
// its budget has none left. The engine may make it unless the run has stopped.
func (r *Run) Guess(depth int) {
	if r.stop == nil && r.MaxGuesses > 0 && r.Guesses >= r.MaxGuesses {
		r.stop = ErrGuesses
	}
	if r.stop == nil {
		r.Guesses++
		r.MaxDepth = max(r.MaxDepth, depth)
	}
}

// Solved counts and traces a solution, and copies it if it is to be kept.
func (r *Run) Solved(cells []uint8, depth int) {
	shown := r.Step(trace.Solution)
	if r.stop != nil {
		return
	}
	r.Count++
	if r.Count == 1 || r.List {
		r.Solutions = append(r.Solutions, slices.Clone(cells))
	}
	if shown {
		r.Emit(trace.Event{Depth: depth, Number: r.Count})
	}
	if r.stop == nil && r.Count >= r.MaxSolutions {
		r.StopWithEnough()
	}
}

// StopWithEnough stops the run because it has its MaxSolutions. Only an engine that
// keeps Count and Solutions itself needs to call it.
func (r *Run) StopWithEnough() { r.stop = ErrEnough }

// Attempt lets an engine search until it has done the given work, which each
// solution extends a little, and reports whether that cut it short. The run may
// then go on. Work is counted and not timed, so it runs out at the same step on
// every machine.
func (r *Run) Attempt(workLimit int64, engine func()) (cutShort bool) {
	r.workLimit, r.worked = workLimit, 0
	engine()
	r.workLimit = NoWorkLimit
	cutShort = errors.Is(r.stop, errStalled)
	if cutShort {
		r.stop = nil
	}
	return cutShort
}

// Finish is called when the engine has returned. It delivers the last events
// and returns why the Run stopped: nil if the engine left nothing unexplored.
func (r *Run) Finish() error {
	if r.recorder != nil {
		r.finishTrace()
	}
	r.Time = time.Since(r.origin)
	return r.stop
}
