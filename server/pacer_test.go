package server

import (
	"testing"
	"testing/synctest"
	"time"
)

func TestPacerKeepsItsRate(t *testing.T) {
	for _, rate := range []float64{0.5, 10, 1000, 100_000} {
		synctest.Test(t, func(t *testing.T) {
			p, err := newPacer(rate)
			if err != nil {
				t.Fatal(err)
			}
			time.Sleep(time.Hour) // a reader's pause earns no burst
			start, sent := time.Now(), 0
			for range 20 {
				if err := p.wait(t.Context(), p.batchSize()); err != nil {
					t.Fatal(err)
				}
				want := time.Duration(float64(sent) / rate * float64(time.Second))
				if got := time.Since(start); (got - want).Abs() > time.Microsecond {
					t.Fatalf("rate %v: event %d left after %v, want %v", rate, sent+1, got, want)
				}
				sent += p.batchSize()
			}
		})
	}
}
