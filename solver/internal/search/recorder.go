package search

import (
	"errors"
	"time"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

const (
	// flushAfter is the longest that an event waits for its batch to fill.
	flushAfter = 10 * time.Millisecond
	// heartbeatAfter is the longest that a search with nothing to show is silent.
	heartbeatAfter = 250 * time.Millisecond
	// maxItems bounds the cells and facts of a batch, and so its size in bytes,
	// on boards where one event may list hundreds.
	maxItems = 8192
)

// A Recorder numbers the events of a Run, and delivers in batches those that
// its reader asked for. Its memory is that of one batch.
type Recorder struct {
	Detail trace.Detail
	// After is the sequence number up to which events are left out.
	After uint64
	// MaxEvents is how many events to deliver at most; 0 is no limit.
	MaxEvents uint64
	// BatchSize is at least 1.
	BatchSize int
	// Deliver may block. It must not keep the events, whose memory is reused.
	Deliver func([]trace.Event, trace.Stats) error

	sequence, recorded uint64
	kind               trace.Kind
	flushedAt          time.Duration
	// lastStats are the totals at event MaxEvents. The engine runs on a little
	// after it, and that must not show in the result.
	lastStats trace.Stats

	events  []trace.Event
	cells   []board.Cell
	values  []uint8
	facts   []trace.Fact
	nogoods []uint64
}

// Step numbers the next event, and reports whether anyone wants it. If so, the
// engine describes it with [Run.Emit]. Untraced, it costs one comparison.
func (r *Run) Step(kind trace.Kind) bool { return r.recorder != nil && r.step(kind) }

func (r *Run) step(kind trace.Kind) bool {
	rec := r.recorder
	if r.stop == nil && rec.full() {
		r.stop = ErrEvents
	}
	rec.sequence++
	rec.kind = kind
	return r.stop == nil && rec.sequence > rec.After && rec.Detail.Shows(kind)
}

// Emit records the event that [Run.Step] announced, filling in its sequence
// number and kind. It copies the event's slices.
func (r *Run) Emit(e trace.Event) {
	rec := r.recorder
	rec.events = append(rec.events, trace.Event{
		Sequence: rec.sequence, Depth: e.Depth, Kind: rec.kind,
		Value: e.Value, Cell: e.Cell, Unit: e.Unit, Values: e.Values, Number: e.Number, Deduction: e.Deduction,
		Cells:        keep(&rec.cells, e.Cells),
		Sources:      keep(&rec.cells, e.Sources),
		Alternatives: keep(&rec.values, e.Alternatives),
		Facts:        keep(&rec.facts, e.Facts),
		Nogoods:      keep(&rec.nogoods, e.Nogoods),
	})
	if rec.recorded++; rec.full() {
		rec.lastStats = r.Stats
	}
	items := len(rec.cells) + len(rec.values) + len(rec.facts) + len(rec.nogoods)
	if len(rec.events) >= rec.BatchSize || items >= maxItems || rec.full() {
		r.flush()
	}
}

// keep copies items to the end of an arena, and returns the copy.
func keep[T any](arena *[]T, items []T) []T {
	if len(items) == 0 {
		return nil
	}
	start := len(*arena)
	*arena = append(*arena, items...)
	return (*arena)[start:len(*arena):len(*arena)]
}

func (rec *Recorder) full() bool { return rec.MaxEvents > 0 && rec.recorded == rec.MaxEvents }

func (rec *Recorder) due(now time.Duration) bool {
	if len(rec.events) > 0 {
		return now-rec.flushedAt >= flushAfter
	}
	return now-rec.flushedAt >= heartbeatAfter
}

func (r *Run) flush() {
	rec := r.recorder
	r.wait(func() error { return rec.Deliver(rec.events, r.Stats) })
	rec.flushedAt = r.Time
	rec.events, rec.cells, rec.values = rec.events[:0], rec.cells[:0], rec.values[:0]
	rec.facts, rec.nogoods = rec.facts[:0], rec.nogoods[:0]
}

func (r *Run) finishTrace() {
	rec := r.recorder
	if rec.full() && (errors.Is(r.stop, ErrEvents) || errors.Is(r.stop, ErrTime)) {
		r.Stats, r.stop = rec.lastStats, ErrEvents
	}
	if len(rec.events) > 0 && !r.callerFailed && r.ctx.Err() == nil {
		r.flush()
	}
}
