package testserver

import (
	"slices"
	"testing"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	dto "github.com/prometheus/client_model/go"
)

// Await returns once a condition holds. Only a failing test reaches its deadline.
func Await(tb testing.TB, what string, holds func() bool) {
	tb.Helper()
	deadline := time.Now().Add(3 * time.Minute)
	for !holds() {
		if time.Now().After(deadline) {
			tb.Fatalf("never saw that %s", what)
		}
		time.Sleep(10 * time.Millisecond)
	}
}

// Metrics are a registry for a server's Config.Metrics, which a test can read.
type Metrics struct {
	*prometheus.Registry
	tb testing.TB
}

// NewMetrics returns an empty registry.
func NewMetrics(tb testing.TB) Metrics { return Metrics{prometheus.NewRegistry(), tb} }

// Sum adds up the samples of a counter or gauge that have all the given label values.
func (m Metrics) Sum(name string, labels ...string) (sum int) {
	m.tb.Helper()
	families, err := m.Gather()
	if err != nil {
		m.tb.Fatal(err)
	}
	for _, family := range families {
		for _, sample := range family.GetMetric() {
			lacks := func(value string) bool {
				return !slices.ContainsFunc(sample.GetLabel(), func(label *dto.LabelPair) bool { return label.GetValue() == value })
			}
			if family.GetName() == name && !slices.ContainsFunc(labels, lacks) {
				sum += int(sample.GetCounter().GetValue() + sample.GetGauge().GetValue())
			}
		}
	}
	return sum
}

// Await returns once [Metrics.Sum] is what is wanted.
func (m Metrics) Await(want int, name string, labels ...string) {
	m.tb.Helper()
	Await(m.tb, name+" has the value wanted", func() bool { return m.Sum(name, labels...) == want })
}
