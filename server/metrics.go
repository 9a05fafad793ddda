package server

import (
	"fmt"

	grpcprom "github.com/grpc-ecosystem/go-grpc-middleware/providers/prometheus"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"

	"github.com/sudokutrace/sudokutrace/server/internal/admit"
	"github.com/sudokutrace/sudokutrace/server/internal/refusal"
	"github.com/sudokutrace/sudokutrace/solver"
)

var outcomeLabels = [...]string{solver.Solved: "solved", solver.Unsolvable: "unsolvable", solver.Undecided: "undecided"}

// metrics count calls and searches. A nil *metrics counts nothing.
type metrics struct {
	calls                          *grpcprom.ServerMetrics
	refusals                       *prometheus.CounterVec
	outcomes                       [len(outcomeLabels)]prometheus.Counter
	guesses, searchSeconds, events prometheus.Counter
}

func newMetrics(registry prometheus.Registerer, gate *admit.Gate) (*metrics, error) {
	if registry == nil {
		return nil, nil
	}
	// A registry is a collector too, so the caller's takes all of these or none.
	own := prometheus.NewRegistry()
	create := promauto.With(own)
	counter := func(name, help string) prometheus.CounterOpts {
		return prometheus.CounterOpts{Namespace: "sudoku", Name: name, Help: help}
	}
	gauge := func(name, help string, read func() int) {
		create.NewGaugeFunc(prometheus.GaugeOpts{Namespace: "sudoku", Name: name, Help: help}, func() float64 { return float64(read()) })
	}
	gauge("searches_running", "Searches that hold a slot.", gate.Running)
	gauge("searches_queued", "Searches that wait for their turn.", gate.Waiting)
	gauge("streams_open", "Open streams, without health watches.", gate.Streams)
	gauge("connections_open", "Open connections, on both ports.", gate.Connections)
	gauge("memory_reserved_bytes", "Memory that calls have reserved.", gate.ReservedBytes)

	// From 25 microseconds to 26 seconds.
	latency := grpcprom.WithHistogramBuckets(prometheus.ExponentialBuckets(25e-6, 4, 11))
	m := &metrics{
		calls:         grpcprom.NewServerMetrics(grpcprom.WithServerHandlingTimeHistogram(latency)),
		refusals:      create.NewCounterVec(counter("refusals_total", "Calls refused or cut short, by the reason in their ErrorInfo."), []string{"reason"}),
		guesses:       create.NewCounter(counter("guesses_total", "Guesses made by finished searches.")),
		searchSeconds: create.NewCounter(counter("search_seconds_total", "Time spent by finished searches, without their waits.")),
		events:        create.NewCounter(counter("events_sent_total", "Trace events sent.")),
	}
	own.MustRegister(m.calls)
	outcomes := create.NewCounterVec(counter("searches_total", "Finished searches: one for each puzzle."), []string{"outcome"})
	for outcome, label := range outcomeLabels {
		if label != "" {
			m.outcomes[outcome] = outcomes.WithLabelValues(label)
		}
	}
	if err := registry.Register(own); err != nil {
		return nil, fmt.Errorf("registering the metrics: %w", err)
	}
	return m, nil
}

func (m *metrics) countSearches(t *tally) {
	if m == nil {
		return
	}
	for outcome, n := range t.outcomes {
		if n > 0 {
			m.outcomes[outcome].Add(float64(n))
		}
	}
	m.guesses.Add(float64(t.guesses))
	m.searchSeconds.Add(t.time.Seconds())
}

func (m *metrics) countEvents(n int) {
	if m != nil {
		m.events.Add(float64(n))
	}
}

func (m *metrics) countRefusal(err error) {
	if reason := refusal.ReasonOf(err); reason != "" && m != nil {
		m.refusals.WithLabelValues(string(reason)).Inc()
	}
}
