package human_test

import (
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/human"
)

// BenchmarkHint plays the puzzles of rated.tsv to the end by hints alone, as a
// player without pencil marks, and reports how long the calls take. Calls that
// need more than a single are reported apart, since singles are most of them.
func BenchmarkHint(b *testing.B) {
	all := readRated(b, filepath.Join(ratingsFolder(b), "rated.tsv"))
	for _, band := range []band{{1.0, 7.5}, {7.6, 9.0}} {
		puzzles := band.of(all)
		b.Run(band.String(), func(b *testing.B) {
			var every, beyondSingles []time.Duration
			for b.Loop() {
				for _, puzzle := range puzzles {
					last := time.Now()
					for advice := range play(b, testboard.Line(puzzle.text), human.HintOptions{}) {
						took := time.Since(last)
						every = append(every, took)
						if len(advice.Steps) > 1 {
							beyondSingles = append(beyondSingles, took)
						}
						last = time.Now()
					}
				}
			}
			b.ReportMetric(float64(len(every)/b.N), "hints")
			b.ReportMetric(milliseconds(every, 50), "ms-median")
			b.ReportMetric(milliseconds(every, 99), "ms-99%")
			b.ReportMetric(milliseconds(beyondSingles, 99), "ms-99%-beyond-singles")
		})
	}
}

func milliseconds(times []time.Duration, percentile int) float64 {
	slices.Sort(times)
	return times[len(times)*percentile/100].Seconds() * 1e3
}
