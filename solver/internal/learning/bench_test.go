package learning

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

func readSet(b *testing.B, name string) []board.Board {
	var boards []board.Board
	for reader := notation.NewReader(bytes.NewReader(testboard.Set(b, name)), notation.Hints{}); ; {
		entry, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return boards
		}
		puzzle, parseErr := entry.Puzzle()
		if err := errors.Join(err, parseErr); err != nil {
			b.Fatal(err)
		}
		boards = append(boards, puzzle.Board)
	}
}

// solveAll times one pass over the boards as one operation.
func solveAll(b *testing.B, boards []board.Board, maxSolutions uint64) {
	var guesses uint64
	for b.Loop() {
		for _, puzzle := range boards {
			run, _ := finished(b, puzzle, search.Goal{MaxSolutions: maxSolutions}, nil)
			if run.Count == 0 || !testboard.Solves(run.Solutions[0], puzzle) {
				b.Fatalf("%v is not solved", puzzle)
			}
			guesses += run.Guesses
		}
	}
	b.ReportMetric(float64(guesses)/float64(b.N), "guesses/op")
}

func BenchmarkLarge(b *testing.B) {
	for _, name := range []string{"16-gecode", "16-top44", "25-sparse", "25-random-45pct", "25-gecode", "36", "49"} {
		b.Run(name, func(b *testing.B) { solveAll(b, readSet(b, "large/"+name+".txt"), 1) })
	}
}

// The time for a hard board is largely luck, so one orientation says little.
func BenchmarkSymmetries(b *testing.B) {
	for seed := range uint64(4) {
		b.Run(strconv.FormatUint(seed, 10), func(b *testing.B) {
			boards, r := readSet(b, "large/25-gecode.txt"), testboard.Rand(seed)
			for i := range boards {
				boards[i] = testboard.Shuffle(r, boards[i])
			}
			solveAll(b, boards, 1)
		})
	}
}

func BenchmarkUniqueness(b *testing.B) {
	for _, name := range []string{"top1465", "hardest-1106", "pencilmark-hard"} {
		b.Run(name, func(b *testing.B) { solveAll(b, readSet(b, "9x9/"+name+".txt"), 2) })
	}
}

func BenchmarkEmpty(b *testing.B) {
	for height := 1; height <= board.MaxSide; height++ {
		for width := 1; height*width <= board.MaxSide; width++ {
			b.Run(fmt.Sprintf("%dx%d", height, width), func(b *testing.B) {
				solveAll(b, []board.Board{testboard.Blank(shape(height, width))}, 2)
			})
		}
	}
}

func BenchmarkCount(b *testing.B) {
	lines := strings.Fields(string(testboard.Set(b, "9x9/counted.txt")))
	for b.Loop() {
		for _, line := range lines {
			fields := strings.Split(line, ":")
			if puzzle := testboard.Line(fields[0]); puzzle.Validate() == nil {
				if run, _ := finished(b, puzzle, everySolution, nil); strconv.FormatUint(run.Count, 10) != fields[1] {
					b.Fatalf("%s: counted %d", line, run.Count)
				}
			}
		}
	}
}

func BenchmarkConflict(b *testing.B) {
	for _, side := range []int{9, 16, 25} {
		b.Run(strconv.Itoa(side), func(b *testing.B) {
			puzzle := mistyped(b, testboard.Rand(1), board.Squarest(side), 0.6)
			for b.Loop() {
				b.ReportMetric(float64(len(conflictOf(b, puzzle))), "givens")
			}
		})
	}
}
