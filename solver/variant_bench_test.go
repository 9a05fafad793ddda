package solver_test

import (
	"flag"
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

var variantsFile = flag.String("variants", "", "a file of puzzles for BenchmarkVariants")

// BenchmarkVariants reads and solves each puzzle of a file, to a second solution. A line has
// tab-separated columns: the name first, the puzzle fourth, and the number of solutions (0, 1,
// 2 for more, or ? if not known) sixth. Lines that start with # are comments.
//
//	go test ./solver -run '^$' -bench Variants -benchtime 1x -variants FILE
func BenchmarkVariants(b *testing.B) {
	if *variantsFile == "" {
		b.Skip("name a file with -variants")
	}
	text, err := os.ReadFile(*variantsFile)
	if err != nil {
		b.Fatal(err)
	}
	const nameColumn, puzzleColumn, countColumn = 0, 3, 5
	for line := range strings.Lines(string(text)) {
		columns := strings.Split(strings.TrimSpace(line), "\t")
		if strings.HasPrefix(line, "#") || len(columns) <= countColumn {
			continue
		}
		b.Run(strings.ReplaceAll(columns[nameColumn], "/", " "), func(b *testing.B) {
			var result solver.Result
			for b.Loop() {
				puzzle, err := notation.Parse(columns[puzzleColumn], notation.Hints{})
				if err != nil {
					b.Fatal(err)
				}
				result = solve(b, puzzle.Board, solver.Options{MaxSolutions: 2, TimeLimit: 20 * time.Second})
			}
			if result.Limit != solver.NoLimit {
				b.Skipf("out of time, with %d solutions", result.Count)
			}
			if want, err := strconv.ParseUint(columns[countColumn], 10, 64); err == nil && result.Count != want {
				b.Errorf("%d solutions, want %d", result.Count, want)
			}
			b.ReportMetric(float64(result.Stats.Guesses), "guesses")
		})
	}
}

func BenchmarkRandomKillers(b *testing.B) {
	for _, largest := range []int{3, 5, 7} {
		b.Run(fmt.Sprintf("cages of %d", largest), func(b *testing.B) {
			r, boards := testboard.Rand(1), make([]board.Board, 20)
			for i := range boards {
				boards[i], _ = testboard.Killer(r, board.Squarest(9), largest)
			}
			for b.Loop() {
				oneByOne(solver.Options{MaxSolutions: 2})(b, boards)
			}
		})
	}
}
