package notation_test

import (
	"io"
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/solver/notation"
)

func BenchmarkParse(b *testing.B) {
	b.ReportAllocs()
	for b.Loop() {
		if _, err := notation.Parse(hard, notation.Hints{}); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkFormat(b *testing.B) {
	puzzle := parseBothWays(b, solved, notation.Hints{})
	b.ReportAllocs()
	for b.Loop() {
		puzzle.Format(puzzle.Board.Cells)
	}
}

func BenchmarkNext(b *testing.B) {
	for _, file := range []struct{ name, start, repeated string }{
		{"clean", "", hard + "\n"},
		{"CRLF", "", hard + "\r\n"},
		{"table", "quizzes,solutions\n", zeros(hard) + "," + solved + "\n"},
		{"labeled", "", "00005f662e09 " + hard + " 3.4\n"},
		{"grid", "", "Grid 01\n" + bare(hard)},
		{"JSON", "[", `"` + hard + `",`},
		{"16x16", "", sixteen + "\n"},
	} {
		b.Run(file.name, func(b *testing.B) {
			reader := notation.NewReader(io.MultiReader(strings.NewReader(file.start), &endless{text: strings.Repeat(file.repeated, 100)}), notation.Hints{})
			b.ReportAllocs()
			for b.Loop() {
				if entry, err := reader.Next(); err != nil || entry.Err != nil {
					b.Fatal(err, entry.Err)
				}
			}
		})
	}
}

// BenchmarkHostile has the slowest kinds of text that are known.
func BenchmarkHostile(b *testing.B) {
	for _, text := range []struct {
		name, start, repeated string
		isPuzzle              bool
	}{
		{"long rules", "", strings.Repeat("-", 64) + "\n", false},
		{"bars", "", strings.Repeat("|", 36) + "\n", false},
		// This is a blank 2x2 board above a spreadsheet's empty rows.
		{"lone commas", "", ",\n", true},
		{"unproven table", "id,puzzle\n", "c1,2\n", false},
		{"tiny fields", "puzzle,solution\n", "1...,\n", false},
	} {
		b.Run(text.name, func(b *testing.B) {
			input := text.start + strings.Repeat(text.repeated, 64<<10/len(text.repeated))
			b.SetBytes(int64(len(input)))
			for b.Loop() {
				if _, err := notation.Parse(input, notation.Hints{}); (err == nil) != text.isPuzzle {
					b.Fatalf("got the error %v, want one puzzle: %t", err, text.isPuzzle)
				}
			}
		})
	}
}

func TestCleanLinesAllocateOnce(t *testing.T) {
	reader := notation.NewReader(&endless{text: hard + "\n"}, notation.Hints{})
	allocations := testing.AllocsPerRun(1000, func() {
		entry, _ := reader.Next()
		puzzle, _ := entry.Puzzle()
		if puzzle.Format(puzzle.Board.Cells) != hard {
			t.Fatalf("got %+v", entry)
		}
	})
	if allocations > 2 {
		t.Errorf("%v allocations for each puzzle, want one for its board and one in Format", allocations)
	}
}
