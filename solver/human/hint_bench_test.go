package human_test

import (
	"fmt"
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
	for _, band := range [][2]float64{{1.0, 7.5}, {6.2, 7.5}, {7.6, 9.0}} {
		b.Run(fmt.Sprintf("%.1f-%.1f", band[0], band[1]), func(b *testing.B) {
			var every, beyondSingles []time.Duration
			for b.Loop() {
				for _, puzzle := range all {
					if er := puzzle.numbers[0]; er < band[0] || er > band[1] {
						continue
					}
					last := time.Now()
					for advice := range play(b, testboard.Line(puzzle.text), human.HintOptions{}) {
						if every = append(every, time.Since(last)); len(advice.Steps) > 1 {
							beyondSingles = append(beyondSingles, time.Since(last))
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
