package solver_test

import (
	"fmt"
	"hash/crc64"
	"io"
	"os"
	"regexp"
	"slices"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

const digestsFile = "testdata/digests.list"

// Clients join the pieces of a trace from any servers of one revision, so the
// traces of a revision must never change.
func TestRevisionPinsTheTraces(t *testing.T) {
	text, err := os.ReadFile(digestsFile)
	if err != nil {
		t.Fatal(err)
	}
	recorded := regexp.MustCompile(fmt.Sprintf(`(?m)^%d \S+ \w+`, solver.Revision)).FindAllString(string(text), -1)
	var computed []string
	for _, strategy := range append(slices.Clone(everyStrategy), solver.Human) {
		computed = append(computed, fmt.Sprintf("%d %v %016x", solver.Revision, strategy, digest(t, strategy)))
	}
	for _, line := range recorded {
		if !slices.Contains(computed, line) {
			t.Errorf("these traces have changed; if that was meant, raise solver.Revision: %s", line)
		}
	}
	for _, line := range computed {
		if !slices.Contains(recorded, line) {
			t.Errorf("%s lacks this line, which a new revision or a new strategy must add: %s", digestsFile, line)
		}
	}
}

// digest hashes the traces of some searches, which between them give every kind
// of event. The searches can change only together with the revision.
func digest(t *testing.T, strategy solver.Strategy) uint64 {
	hash := crc64.New(crc64.MakeTable(crc64.ISO))
	search := func(b board.Board, solutions, guesses uint64) {
		events, _ := record(t, b, solver.Options{Strategy: strategy, MaxSolutions: solutions, MaxGuesses: guesses}, solver.Tracer{})
		for _, event := range events {
			encodeEvent(hash, event)
		}
	}
	r := testboard.Rand(10)
	if strategy == solver.Human {
		// It would take minutes over the boards below.
		for range 20 {
			search(testboard.Solvable(r, board.Squarest(9), 0.33), 1, 300)
		}
		search(testboard.Line(testboard.Hard[:80]+"2"), 2, 300)
		return hash.Sum64()
	}
	for _, b := range []board.Board{
		testboard.Line(testboard.Hard),
		testboard.Line(".....5.8....6.1.43..........1.5........1.6...3.......553.....61........4........."), // Norvig's, with no solution
		testboard.Random(r, board.Squarest(12), 0.3),
		testboard.Solvable(r, board.Squarest(25), 0.4),
	} {
		search(b, 20, 300)
	}
	if strategy == solver.Learning {
		// Only a long search restarts and forgets nogoods.
		search(testboard.Solvable(r, board.Squarest(25), 0.45), 2000, 8000)
	}
	return hash.Sum64()
}

// encodeEvent writes an event as a line of plain numbers, which depends neither
// on the layout of trace.Event nor on any String method.
func encodeEvent(w io.Writer, e trace.Event) {
	fmt.Fprintf(w, "%d %d %d %d %d %d %d %d %d %d %d %d %d", e.Sequence, e.Depth, e.Kind, e.Value, e.Cell,
		e.Unit.Kind, e.Unit.Number, e.Values, e.Number, e.Cells, e.Sources, e.Alternatives, e.Nogoods)
	for _, fact := range e.Facts {
		fmt.Fprintf(w, " %d %d %t", fact.Cell, fact.Value, fact.Excluded)
	}
	if d := e.Deduction; d != nil {
		// The sentence may be reworded, and what to draw may be improved.
		fmt.Fprint(w, " ", d.Technique, d.Conclusions)
	}
	fmt.Fprintln(w)
}
