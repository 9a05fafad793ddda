package server

import (
	"context"
	"math"
	"time"

	"github.com/sudokutrace/sudokutrace/server/internal/refusal"
)

const (
	// minRate keeps a paced stream from going silent for minutes.
	minRate = 0.01
	// A paced stream sends at most this many batches a second, as a screen would
	// show them, until they reach the size of an unpaced one.
	batchesPerSecond = 50
	// maxCatchUp is how much lost time a pacer makes up for: a timer's
	// lateness, but not a reader's pause.
	maxCatchUp = 50 * time.Millisecond
)

// A pacer spaces batches so that events leave at a steady rate. At rate 0 it
// holds nothing back.
type pacer struct {
	rate float64
	due  time.Time
}

func newPacer(eventsPerSecond float64) (*pacer, error) {
	if math.IsNaN(eventsPerSecond) || eventsPerSecond != 0 && eventsPerSecond < minRate {
		return nil, refusal.BadOption("events_per_second", "%v events a second: give at least %v, or 0 for no pacing", eventsPerSecond, minRate)
	}
	return &pacer{rate: eventsPerSecond, due: time.Now()}, nil
}

// batchSize returns the most events that the rate allows in one batch.
func (p *pacer) batchSize() int {
	if p.rate == 0 {
		return math.MaxInt32
	}
	return int(min(math.Ceil(p.rate/batchesPerSecond), math.MaxInt32))
}

// wait returns when a batch of n events is due. The first is due at once.
func (p *pacer) wait(ctx context.Context, n int) error {
	if p.rate == 0 {
		return nil
	}
	early := time.Until(p.due)
	if early < -maxCatchUp {
		p.due = time.Now()
	}
	p.due = p.due.Add(time.Duration(float64(n) / p.rate * float64(time.Second)))
	select {
	case <-time.After(early):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}
