package search

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A batch starts with room for this many events, and grows by this factor, so
// that a short trace allocates little and a long one seldom.
const firstBatchRoom, batchGrowth = 64, 4

// A batch holds events, and the arenas into which their lists point.
type batch struct {
	events  []trace.Event
	cells   []board.Cell
	values  []uint8
	facts   []trace.Fact
	nogoods []uint64
	// items is the length of all the arenas, and of the deductions' lists, together.
	items int
}

func (b *batch) reset() {
	*b = batch{events: b.events[:0], cells: b.cells[:0], values: b.values[:0], facts: b.facts[:0], nogoods: b.nogoods[:0]}
}

// grow makes room for more events, up to the limit of the batch.
func (rec *Recorder) grow() {
	n := len(rec.events)
	rec.events = slices.Grow(rec.events, min(max(firstBatchRoom, n*batchGrowth), rec.eventLimit)-n)
	rec.room = min(cap(rec.events), rec.eventLimit)
}

// add appends the event of the latest step, for the caller to complete in place.
// There is always room for one, which lets this be inlined.
func (rec *Recorder) add(depth int) *trace.Event {
	n := len(rec.events)
	rec.events = rec.events[:n+1]
	e := &rec.events[n]
	*e = trace.Event{}
	e.Sequence, e.Kind, e.Depth = rec.sequence, rec.kind, depth
	return e
}

// keep copies items to the end of one of a batch's arenas, and returns the copy.
func keep[T any](b *batch, arena *[]T, items []T) []T {
	if len(items) == 0 {
		return nil
	}
	b.items += len(items)
	start := len(*arena)
	*arena = append(*arena, items...)
	return (*arena)[start:len(*arena):len(*arena)]
}

// itemsOf measures a deduction, whose lists are in no arena.
func itemsOf(d *trace.Deduction) int {
	const charactersPerItem = 16
	return len(d.Conclusions) + len(d.Sentence)/charactersPerItem + len(d.Cells) + len(d.Units) + len(d.Deadly) +
		len(d.Pattern) + len(d.Fins) + len(d.Assumptions) + len(d.Links)
}
