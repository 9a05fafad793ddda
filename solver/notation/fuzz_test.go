package notation_test

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

var fuzzHints = []notation.Hints{
	{}, {}, {}, {}, {}, {}, {}, {}, {Shape: board.Shape{BoxHeight: 3, BoxWidth: 2}}, {Symbols: "WORD"}, {Symbols: "012345678"},
	{Format: "csv"}, {Format: "json"}, {Format: "yaml"}, {Format: "html"}, {Format: "xml"}, {Format: "triples"}, {Format: "sdx"}, {Format: "solo"}, {Format: "hodoku"}, {Format: "lines"},
	{Format: "fpuzzles"}, {Format: "iss"}, {Format: "jsudoku"}, {Format: "killer"}, {Format: "sudokuwiki"}, {Format: "jigsaw"},
}

// FuzzReader checks that boards are well formed, that a Reader and Parse agree,
// and that it makes no difference how the input is cut into reads.
func FuzzReader(f *testing.F) {
	for _, text := range forms(hollow) {
		f.Add(text, uint8(0))
	}
	for _, text := range kinds(hollow) {
		f.Add(text, uint8(0))
	}
	for _, test := range refusals {
		f.Add(test.text[:min(len(test.text), 1000)], uint8(0))
	}
	for _, test := range files {
		f.Add(test.text, uint8(0))
	}
	for _, write := range spacedWriters {
		f.Add(write(strings.Split(four, ""), board.Squarest(4)), uint8(0))
		f.Add(write(strings.Split(six, ""), board.Squarest(6)), uint8(3))
	}
	f.Fuzz(checkReading)
}

// FuzzSetters is FuzzReader for the texts of variants. It also packs each text,
// since hardly any change to a payload leaves it whole.
func FuzzSetters(f *testing.F) {
	for _, texts := range []map[string]string{setters(), malformed(), variants(hollow)} {
		for text := range texts {
			f.Add(text, uint8(0))
		}
	}
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		checkReading(t, text, choice)
		if strings.HasPrefix(text, `{"size"`) {
			checkReading(t, pack(text), choice)
		}
	})
}

func checkReading(t *testing.T, text string, choice uint8) {
	hints := fuzzHints[int(choice)%len(fuzzHints)]
	puzzles, results := readAll(t, strings.NewReader(text), hints)
	if len(results) == 0 {
		t.Fatal("neither a puzzle nor an error")
	}
	for _, puzzle := range puzzles {
		var fault *board.Error
		if errors.As(puzzle.Board.Validate(), &fault) && fault.Fault != board.Repeat {
			t.Fatalf("%v: %v", puzzle, fault)
		}
	}
	if _, trickled := readAll(t, trickle(text), hints); !slices.Equal(trickled, results) {
		t.Fatalf("got %q at once, but %q byte by byte", results, trickled)
	}
	puzzle, err := notation.Parse(text, hints)
	if err == nil && puzzle.Board.Validate() != nil && strings.Contains(results[0], "the map of a jigsaw") {
		return // Parse does not look twice at 81 digits, and leaves their repeats to the solver
	}
	if single := len(results) == 1 && len(puzzles) == 1; single != (err == nil) || single && !reflect.DeepEqual(puzzle, puzzles[0]) {
		t.Fatalf("Parse gives %s, but a Reader %q", describe(puzzle, err), results)
	}
}
