package search

import (
	"errors"
	"time"

	"github.com/sudokutrace/sudokutrace/solver/trace"
)

const (
	// flushAfter is the longest that an event waits for its batch to fill.
	flushAfter = 10 * time.Millisecond
	// heartbeatAfter is the longest that a search with nothing to show is silent.
	heartbeatAfter = 250 * time.Millisecond

	// One event may list hundreds of cells or facts. To bound its size in bytes,
	// a batch leaves early once its lists have itemsPerEvent items for each event
	// that it may hold, within these bounds.
	itemsPerEvent              = 16
	minItemLimit, maxItemLimit = 1 << 13, 1 << 17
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
	// Checkpoint, unless nil, is called before each Deliver with the latest
	// checkpoint, which it must not keep. Its Path is empty if there is none.
	Checkpoint func(Checkpoint)

	// sequence and kind are those of the latest step.
	sequence uint64
	kind     trace.Kind
	batch
	// The batch leaves once it has this many events or items.
	eventLimit, itemLimit int
	// room is how many events it can hold before it must leave or grow.
	room      int
	delivered uint64
	flushedAt time.Duration
	// full is set once MaxEvents were delivered, and lastStats are the totals of
	// that moment. The engine runs on a little, which must not show in the result.
	full      bool
	lastStats trace.Stats
	latest    Checkpoint
}

func (r *Run) attach(rec *Recorder) {
	r.recorder = rec
	rec.itemLimit = max(minItemLimit, min(rec.BatchSize, maxItemLimit/itemsPerEvent)*itemsPerEvent)
	rec.startBatch()
}

func (rec *Recorder) startBatch() {
	rec.reset()
	rec.eventLimit = rec.BatchSize
	if rec.MaxEvents > 0 {
		rec.eventLimit = int(min(uint64(rec.BatchSize), rec.MaxEvents-rec.delivered))
	}
	rec.grow()
}

func (rec *Recorder) isDue(now time.Duration) bool {
	if len(rec.events) > 0 {
		return now-rec.flushedAt >= flushAfter
	}
	return now-rec.flushedAt >= heartbeatAfter
}

// emitted is called after each event, and leaves room for the next.
func (r *Run) emitted() {
	if rec := r.recorder; len(rec.events) >= rec.room || rec.items >= rec.itemLimit {
		r.makeRoom()
	}
}

func (r *Run) makeRoom() {
	rec := r.recorder
	if len(rec.events) >= rec.eventLimit || rec.items >= rec.itemLimit {
		r.flush()
		return
	}
	rec.grow()
}

func (r *Run) flush() {
	rec := r.recorder
	rec.delivered += uint64(len(rec.events))
	if !rec.full && rec.MaxEvents > 0 && rec.delivered == rec.MaxEvents {
		rec.full, rec.lastStats = true, r.Stats
	}
	r.wait(func() error {
		if rec.Checkpoint != nil {
			rec.Checkpoint(r.checkpoint())
		}
		return rec.Deliver(rec.events, r.Stats)
	})
	rec.flushedAt = r.Time
	rec.startBatch()
}

func (r *Run) finishTrace() {
	rec := r.recorder
	if rec.full && (errors.Is(r.stop, ErrEvents) || errors.Is(r.stop, ErrTime)) {
		r.Stats, r.stop = rec.lastStats, ErrEvents
	}
	// A search that is out of time hands over its last checkpoint even with no
	// events, so that the next one need not skip the same stretch again.
	handOver := rec.Checkpoint != nil && len(rec.latest.Path) > 0 && errors.Is(r.stop, ErrTime)
	if (len(rec.events) > 0 || handOver) && !r.callerFailed && r.ctx.Err() == nil {
		r.flush()
	}
}
