package notation_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/solver/notation"
)

func TestDocumentedExamplesRead(t *testing.T) {
	page, err := os.ReadFile("../../docs/formats.md")
	if err != nil {
		t.Fatal(err)
	}
	examples := regexp.MustCompile("(?s)```(?:text|json|xml)\r?\n(.*?)```").FindAllStringSubmatch(string(page), -1)
	if len(examples) == 0 {
		t.Fatal("the page has no examples")
	}
	for _, example := range examples {
		puzzles, results := readAll(t, strings.NewReader(example[1]), notation.Hints{})
		for i, result := range results {
			if len(puzzles) != len(results) || result != four && puzzles[i].Board.Marks == nil {
				t.Errorf("got %s from:\n%s", result, example[1])
			}
		}
	}
}
