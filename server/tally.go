package server

import (
	"context"
	"time"

	"github.com/sudokutrace/sudokutrace/solver"
)

// A tally sums up the searches of one call, so that a batch touches the shared
// counters once.
type tally struct {
	outcomes [len(outcomeLabels)]int
	guesses  uint64
	time     time.Duration
}

// record reports a call's finished searches to the metrics and to its span.
func (s *service) record(ctx context.Context, answers ...solver.Answer) {
	if s.metrics == nil && s.config.Tracing == nil {
		return
	}
	var t tally
	for i := range answers {
		if answer := &answers[i]; answer.Err == nil {
			t.outcomes[answer.Outcome()]++
			t.guesses += answer.Stats.Guesses
			t.time += answer.Stats.Time
		}
	}
	s.metrics.countSearches(&t)
	annotateSpan(ctx, &t)
}
