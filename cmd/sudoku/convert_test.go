package main

import (
	"bytes"
	"encoding/csv"
	"reflect"
	"regexp"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// mixedPuzzles returns puzzles of many sizes and kinds, from empty to full.
func mixedPuzzles(seed uint64) []notation.Puzzle {
	r := testboard.Rand(seed)
	shapes := []board.Shape{board.Squarest(9), board.Squarest(9), board.Squarest(4), board.Squarest(6), {BoxHeight: 3, BoxWidth: 2}, board.Squarest(12), board.Squarest(16)}
	puzzles := make([]notation.Puzzle, 20)
	for i := range puzzles {
		shape := shapes[r.IntN(len(shapes))]
		p := notation.Puzzle{Board: testboard.Solvable(r, shape, []float64{0.3, 0.5, 0.98, 1}[r.IntN(4)]), Symbols: "123456789ABCDEFG"[:shape.Side()]}
		if shape.Side() > 9 && r.IntN(2) == 0 {
			p.Symbols = ""
		}
		puzzles[i] = p
	}
	return puzzles
}

// numberOrFormula matches what some spreadsheet would not keep as text.
var numberOrFormula = regexp.MustCompile(`^[=+@-]|^([\d ]*[.,/]?[\d ]+)+\.?([eE]\d+)?$`)

func TestEachFormReadsBackToTheSamePuzzles(t *testing.T) {
	for seed := range uint64(10) {
		want := mixedPuzzles(seed)
		for form, name := range outputForms[:toPDF] {
			var file bytes.Buffer
			writer := newPuzzleWriter(&file, outputForm(form), notation.Hints{})
			for _, p := range want {
				if err := writer.write(p); err != nil {
					t.Fatal(err)
				}
			}
			var hints notation.Hints
			if outputForm(form) == toLine {
				hints.Format = "lines" // a sparse small board below a large one may be a line cut short
			}
			reader := notation.NewReader(bytes.NewReader(file.Bytes()), hints)
			for _, p := range want {
				entry, err := reader.Next()
				if got, _ := entry.Puzzle(); err != nil || !reflect.DeepEqual(got, p) {
					t.Fatalf("seed %d, %s, line %d: got %q, %v, %v, want %s, in:\n%s", seed, name, entry.Line, entry.Text, entry.Err, err, p.Format(p.Board.Cells), &file)
				}
			}
			if outputForm(form) != toCSV {
				continue
			}
			records, err := csv.NewReader(&file).ReadAll()
			if err != nil || len(records) != len(want)+1 {
				t.Fatalf("%d records, %v", len(records), err)
			}
			for _, record := range records {
				if numberOrFormula.MatchString(record[0]) {
					t.Errorf("a spreadsheet would change %s", record[0])
				}
			}
		}
	}
}

func TestTextInCSVIsNoFormula(t *testing.T) {
	for _, field := range []string{"=HYPERLINK(a) is a rule", "+1..", "-1..", "@a..", "1E5", "1.5", "1 2 3 4"} {
		if got := asText(field); got != "'"+field {
			t.Errorf("%s is written as %s", field, got)
		}
	}
}
