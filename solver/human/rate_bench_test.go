package human_test

import (
	"fmt"
	"math"
	"path/filepath"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/human"
)

// A band is a range of ERs.
type band struct{ least, most float64 }

func (b band) String() string { return fmt.Sprintf("%.1f-%.1f", b.least, b.most) }

// of returns the puzzles in the band. Above 9.0, where all would take many
// minutes, it returns every fifth.
func (b band) of(all []ratedPuzzle) (puzzles []ratedPuzzle) {
	const slowER, sampleEvery = 9.0, 5
	met := 0
	for _, puzzle := range all {
		if er := puzzle.numbers[0]; er >= b.least && er <= b.most {
			if er <= slowER || met%sampleEvery == 0 {
				puzzles = append(puzzles, puzzle)
			}
			met++
		}
	}
	return puzzles
}

// BenchmarkRate rates, band by band, the puzzles of rated.tsv in the folder that
// SUDOKU_RATINGS names, and reports how many come out as listed there.
func BenchmarkRate(b *testing.B) {
	all := readRated(b, filepath.Join(ratingsFolder(b), "rated.tsv"))
	for _, band := range []band{{1.0, 2.5}, {2.6, 4.4}, {4.5, 6.1}, {6.2, 7.5}, {7.6, 9.0}, {9.1, 10.5}, {10.6, 20}} {
		if puzzles := band.of(all); len(puzzles) > 0 {
			b.Run(band.String(), func(b *testing.B) { benchmarkBand(b, puzzles) })
		}
	}
}

func benchmarkBand(b *testing.B, puzzles []ratedPuzzle) {
	var exact, sameER, nearER float64
	for b.Loop() {
		for _, puzzle := range puzzles {
			got := mustRate(b, testboard.Line(puzzle.text), human.Options{})
			tenthsOff := math.Round(10 * math.Abs(got.ER-puzzle.numbers[0]))
			if numbersOf(got) == puzzle.numbers {
				exact++
			}
			if tenthsOff == 0 {
				sameER++
			}
			if tenthsOff <= 1 {
				nearER++
			}
		}
	}
	rated := float64(b.N * len(puzzles))
	b.ReportMetric(b.Elapsed().Seconds()*1e3/rated, "ms/puzzle")
	b.ReportMetric(100*exact/rated, "%exact")
	b.ReportMetric(100*sameER/rated, "%same-ER")
	b.ReportMetric(100*nearER/rated, "%ER-within-0.1")
}
