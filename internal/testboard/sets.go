package testboard

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// Set returns the contents of a file, such as "9x9/17-clue.txt", in the folder
// of public puzzles that SUDOKU_PUZZLES names. If that is unset, it skips the test.
func Set(tb testing.TB, name string) []byte {
	tb.Helper()
	folder := os.Getenv("SUDOKU_PUZZLES")
	if folder == "" {
		tb.Skip("set SUDOKU_PUZZLES to a folder of puzzle sets: see docs/performance.md")
	}
	data, err := os.ReadFile(filepath.Join(folder, name))
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

// NineSets names the public sets of 9x9 puzzles.
var NineSets = []string{"kaggle", "typical", "17-clue", "top1465", "hardest-11plus", "hardest-1106", "multi-solution"}

// NineSet returns the boards of one of [NineSets].
func NineSet(tb testing.TB, name string) []board.Board {
	tb.Helper()
	var boards []board.Board
	for line := range strings.FieldsSeq(string(Set(tb, "9x9/"+name+".txt"))) {
		boards = append(boards, Line(line))
	}
	return boards
}

// BenchmarkSets runs a benchmark on each public 9x9 set, and reports the time per puzzle.
func BenchmarkSets(b *testing.B, solveAll func(*testing.B, []board.Board)) {
	for _, name := range NineSets {
		b.Run(name, func(b *testing.B) {
			boards := NineSet(b, name)
			for b.Loop() {
				solveAll(b, boards)
			}
			b.ReportMetric(b.Elapsed().Seconds()*1e6/float64(b.N*len(boards)), "µs/puzzle")
		})
	}
}
