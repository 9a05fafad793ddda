package solver

import (
	"context"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
	"github.com/sudokutrace/sudokutrace/solver/internal/token"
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
	// valid only during the call. It is empty before the first guess, under a
	// strategy that is not depth-first, and once a second solution is listed.
	// A search that runs out of time gives its last token even with no events.
	Checkpoint func(token []byte)

	// Detail selects the events; the default is all of them.
	Detail trace.Detail
	// After leaves out the events up to this sequence number.
	After uint64
	// Resume, unless empty, is a token from Checkpoint, of a trace of the same
	// board, strategy and value order. The search then does not begin again: it
	// takes time in proportion to its depth to reach the token's position, and
	// gives the same events, totals and result from there. After must not lie
	// before that position; the last event delivered with the token, and the one
	// before it, never do. A token that does not fit is an [*OptionError],
	// returned before Start is called.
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
		return resumeTrace(ctx, b, opts, tracer)
	}
	var template token.Token
	if opts.Strategy == Auto {
		strategy, err := chooseTraceStrategy(ctx, b, opts)
		if err != nil {
			return Result{}, err
		}
		opts.Strategy, template.TrialSolutions = strategy, trialSolutions(opts)
	}
	template.Strategy = uint8(opts.Strategy)
	if err := tracer.start(opts.Strategy); err != nil {
		return Result{}, err
	}
	recorder := tracer.recorder()
	if tracer.Checkpoint != nil {
		codec := token.NewCodec(model.Compile(b), opts.ValueOrder, Revision)
		recorder.Checkpoint = tokenWriter(codec, template, opts, tracer.Checkpoint)
	}
	run := search.NewRun(ctx, opts.goal(), recorder)
	engines[opts.Strategy](run, b)
	return finish(ctx, run, b, opts)
}

func (t Tracer) start(strategy Strategy) error {
	if t.Start == nil {
		return nil
	}
	return t.Start(strategy)
}

func (t Tracer) recorder() *search.Recorder {
	if t.BatchSize <= 0 {
		t.BatchSize = defaultBatchSize
	}
	return &search.Recorder{Detail: t.Detail, After: t.After, MaxEvents: t.MaxEvents, BatchSize: t.BatchSize, Deliver: t.Steps}
}
