package solver

import (
	"context"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// Revision changes whenever the trace of some board and options does. Two
// traces may be joined only if they are of the same revision.
const Revision = 1

const defaultBatchSize = 256

// A Tracer receives the steps of a search while it runs. The search waits for
// each call, with its clock stopped, and ends if the call returns an error.
type Tracer struct {
	// Start, unless nil, is called first, with the strategy that will run.
	Start func(Strategy) error
	// Steps is called with the next events and the totals so far: when a batch
	// is full, when an event has waited 10 ms, and with no events after a
	// quarter of a second with nothing to show. The events and their slices
	// are valid only during the call.
	Steps func([]trace.Event, trace.Stats) error
	// Checkpoint, unless nil, is called just before each call of Steps, with a
	// token from which the trace can go on after those events. The token is
	// valid only during the call, and is empty where there is none.
	Checkpoint func(token []byte)

	// Detail selects the events; the default is all of them.
	Detail trace.Detail
	// After leaves out the events up to this sequence number.
	After uint64
	// Resume, unless empty, is a token from Checkpoint. The search then starts
	// at the token's position, before which After must not lie.
	Resume []byte
	// MaxEvents ends the search once this many events were delivered; 0 is no
	// limit.
	MaxEvents uint64
	// BatchSize is the most events in one call of Steps; 0 means 256.
	BatchSize int
}

// Trace is [Solve] with every step shown to a tracer, whose errors it returns.
// With a named strategy the two give the same result and counts.
func Trace(ctx context.Context, b board.Board, opts Options, tracer Tracer) (Result, error) {
	if err := validate(b, opts); err != nil {
		return Result{}, err
	}
	if tracer.Steps == nil {
		return Result{}, optionErrorf("Steps", "the tracer has no Steps to call")
	}
	if len(tracer.Resume) > 0 {
		return Result{}, optionErrorf("Resume", "the resume token is of an unknown format")
	}
	if steps := tracer.Steps; tracer.Checkpoint != nil {
		tracer.Steps = func(events []trace.Event, stats trace.Stats) error {
			tracer.Checkpoint(nil)
			return steps(events, stats)
		}
	}
	if opts.Strategy == Auto {
		strategy, err := chooseTraceStrategy(ctx, b, opts)
		if err != nil {
			return Result{}, err
		}
		opts.Strategy = strategy
	}
	if tracer.Start != nil {
		if err := tracer.Start(opts.Strategy); err != nil {
			return Result{}, err
		}
	}
	if tracer.BatchSize <= 0 {
		tracer.BatchSize = defaultBatchSize
	}
	run := search.NewRun(ctx, opts.goal(), &search.Recorder{
		Detail:    tracer.Detail,
		After:     tracer.After,
		MaxEvents: tracer.MaxEvents,
		BatchSize: tracer.BatchSize,
		Deliver:   tracer.Steps,
	})
	engines[opts.Strategy](run, b)
	return finish(ctx, run, b, opts)
}
