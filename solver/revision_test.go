package solver_test

import (
	"encoding/json"
	"fmt"
	"hash/crc64"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
)

// Clients join the pieces of a trace from any servers of one revision. If this
// fails, raise solver.Revision and add its digest: never change an old one.
func TestRevisionPinsTheTraces(t *testing.T) {
	digests := map[int]string{1: "62fe227b23d3bd3b"}

	r := testboard.Rand(10)
	boards := []board.Board{
		testboard.Line(testboard.Hard),
		testboard.Line(thrashers[3].text),
		testboard.Random(r, board.Squarest(12), 0.3),
		testboard.Solvable(r, board.Squarest(25), 0.4),
	}
	hash := crc64.New(crc64.MakeTable(crc64.ISO))
	for _, b := range boards {
		for _, strategy := range everyStrategy {
			events, _ := record(t, b, solver.Options{Strategy: strategy, MaxSolutions: 20, MaxGuesses: 300}, solver.Tracer{})
			if err := json.NewEncoder(hash).Encode(events); err != nil {
				t.Fatal(err)
			}
		}
	}
	if got := fmt.Sprintf("%x", hash.Sum(nil)); got != digests[solver.Revision] {
		t.Errorf("the traces' digest is %s, but that of revision %d is %s", got, solver.Revision, digests[solver.Revision])
	}
}
