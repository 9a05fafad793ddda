package notation_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// expect checks the start of each result of a file, and that Parse agrees.
func expect(t *testing.T, text string, want ...string) {
	t.Helper()
	puzzles, got := readAll(t, strings.NewReader(text), notation.Hints{})
	if !slices.EqualFunc(got, want, strings.HasPrefix) {
		t.Errorf("got:\n%swant:\n%sfrom:\n%s", lines(got...), lines(want...), text)
	}
	if _, err := notation.Parse(text, notation.Hints{}); (err == nil) != (len(got) == 1 && len(puzzles) == 1) {
		t.Errorf("Parse gives %v, but a Reader %q", err, got)
	}
}

func TestOneCellPerLine(t *testing.T) {
	for _, puzzle := range []string{medium, hard, four, sixteen} {
		expect(t, layOut(puzzle, "@\n"), puzzle)
	}
	expect(t, zeros(layOut(medium, "@\n\n")), medium)
	expect(t, layOut(medium, "@\n")+"\n"+layOut(hard, "@\n"), medium, hard)
	expect(t, layOut(medium[1:], "@\n"), "1:1: 80 cells, expected 81")
	expect(t, "1\n.\n.\n1\n", "1:1: 4 lines of one cell each")
	expect(t, "1\n", "1")
	expect(t, "Title\n1\n", "2:1: 1 cell, expected 81")
	expect(t, lines("id,puzzle", "1,"+medium, "2,1"), medium, `3:3: "1" is not a puzzle`)
}
