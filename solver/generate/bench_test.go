package generate_test

import (
	"testing"

	"github.com/sudokutrace/sudokutrace/solver/generate"
	"github.com/sudokutrace/sudokutrace/solver/human"
)

// BenchmarkPuzzles counts puzzles, and makes them all in one series.
func BenchmarkPuzzles(b *testing.B) {
	run := func(name string, req generate.Request) {
		b.Run(name, func(b *testing.B) {
			req.Count = b.N
			if _, err := generate.Puzzles(b.Context(), req, func([]generate.Puzzle) error { return nil }); err != nil {
				b.Fatal(err)
			}
		})
	}
	run("minimal", generate.Request{})
	for grade := human.Easy; grade <= human.Extreme; grade++ {
		run(grade.String(), generate.Request{Grade: grade})
	}
	run("16x16", generate.Request{Shape: shape(4, 4)})
}
