package solver_test

import (
	"fmt"
	"hash/crc64"
	"io"
	"os"
	"regexp"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

const revisionsFile = "testdata/revisions.list"

// Clients join the pieces of a trace from any servers of one revision, so the
// traces of a revision must never change. The searches below are part of the
// digest: change them only together with the revision.
func TestRevisionPinsTheTraces(t *testing.T) {
	hash := crc64.New(crc64.MakeTable(crc64.ISO))
	search := func(b board.Board, opts solver.Options) {
		events, _ := record(t, b, opts, solver.Tracer{})
		for _, event := range events {
			encodeEvent(hash, event)
		}
	}

	r := testboard.Rand(10)
	for _, b := range []board.Board{
		testboard.Line(testboard.Hard),
		testboard.Line(".....5.8....6.1.43..........1.5........1.6...3.......553.....61........4........."), // Norvig's, with no solution
		testboard.Random(r, board.Squarest(12), 0.3),
		testboard.Solvable(r, board.Squarest(25), 0.4),
	} {
		for _, strategy := range []solver.Strategy{
			solver.Auto, solver.Backtracking, solver.ForwardChecking, solver.NakedSingles,
			solver.HiddenSingles, solver.PreemptiveSets, solver.Learning,
		} {
			search(b, solver.Options{Strategy: strategy, MaxSolutions: 20, MaxGuesses: 300})
		}
	}
	// Only a long search restarts and forgets nogoods.
	search(testboard.Solvable(r, board.Squarest(25), 0.45), solver.Options{Strategy: solver.Learning, MaxSolutions: 2000, MaxGuesses: 8000})

	if got, want := fmt.Sprintf("%016x", hash.Sum64()), recordedDigest(t); got != want {
		t.Errorf("the traces have the digest %s, but revision %d has %s. If they were meant to change, raise solver.Revision and add a line to %s",
			got, solver.Revision, want, revisionsFile)
	}
}

// encodeEvent writes an event as a line of plain numbers, which depends neither
// on the layout of trace.Event nor on any String method.
func encodeEvent(w io.Writer, e trace.Event) {
	fmt.Fprintf(w, "%d %d %d %d %d %d %d %d %d %d %d %d %d", e.Sequence, e.Depth, e.Kind, e.Value, e.Cell,
		e.Unit.Kind, e.Unit.Number, e.Values, e.Number, e.Cells, e.Sources, e.Alternatives, e.Nogoods)
	for _, fact := range e.Facts {
		fmt.Fprintf(w, " %d %d %t", fact.Cell, fact.Value, fact.Excluded)
	}
	fmt.Fprintln(w)
}

// recordedDigest returns the digest of the current revision.
func recordedDigest(t *testing.T) string {
	text, err := os.ReadFile(revisionsFile)
	if err != nil {
		t.Fatal(err)
	}
	lines := regexp.MustCompile(fmt.Sprintf(`(?m)^%d (\w+)`, solver.Revision)).FindAllSubmatch(text, -1)
	if len(lines) != 1 {
		return fmt.Sprintf("%d digests in place of one", len(lines))
	}
	return string(lines[0][1])
}
