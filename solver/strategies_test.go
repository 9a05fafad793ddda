package solver_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

var depthFirst = []solver.Strategy{
	solver.Backtracking, solver.ForwardChecking, solver.NakedSingles, solver.HiddenSingles, solver.PreemptiveSets,
}

func solve(t testing.TB, b board.Board, opts solver.Options) solver.Result {
	t.Helper()
	result, err := solver.Solve(t.Context(), b, opts)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// record traces a search and returns copies of its events.
func record(t testing.TB, b board.Board, opts solver.Options, tracer solver.Tracer) ([]trace.Event, solver.Result) {
	t.Helper()
	var events []trace.Event
	tracer.Steps = func(batch []trace.Event, _ trace.Stats) error {
		for _, e := range batch {
			e.Cells, e.Sources, e.Alternatives = slices.Clone(e.Cells), slices.Clone(e.Sources), slices.Clone(e.Alternatives)
			e.Facts, e.Nogoods = slices.Clone(e.Facts), slices.Clone(e.Nogoods)
			events = append(events, e)
		}
		return nil
	}
	result, err := solver.Trace(t.Context(), b, opts, tracer)
	if err != nil {
		t.Fatal(err)
	}
	result.Stats.Time = 0
	return events, result
}

func TestReferenceFigures(t *testing.T) {
	type figures struct{ guesses, depth int }
	for _, tc := range []struct {
		puzzle, solution string
		want             [4]figures
	}{
		{testboard.Easy, testboard.EasySolution, [4]figures{{17, 3}, {3, 3}, {0, 0}, {0, 0}}},
		{testboard.Medium, testboard.EasySolution, [4]figures{{131_400, 55}, {126, 55}, {19, 8}, {6, 4}}},
		{testboard.Hard, testboard.HardSolution, [4]figures{{445_778, 60}, {9_264, 60}, {1_850, 21}, {172, 13}}},
	} {
		for i, want := range tc.want {
			result := solve(t, testboard.Line(tc.puzzle), solver.Options{Strategy: depthFirst[i]})
			got := figures{int(result.Stats.Guesses), result.Stats.MaxDepth}
			if solution := testboard.Text(result.Solutions[0]); got != want || solution != tc.solution {
				t.Errorf("strategy %v on %s: %v and %s, want %v and %s", depthFirst[i], tc.puzzle, got, solution, want, tc.solution)
			}
		}
	}
}

func TestValueOrderOfPythonSets(t *testing.T) {
	opts := solver.Options{Strategy: solver.NakedSingles, ValueOrder: []uint8{8, 1, 9, 2, 3, 4, 5, 6, 7}}
	events, result := record(t, testboard.Line(testboard.Hard), opts, solver.Tracer{Detail: trace.Guesses})
	if result.Stats.Guesses != 252 || result.Stats.MaxDepth != 16 {
		t.Errorf("%d guesses at depth %d, want 252 at depth 16", result.Stats.Guesses, result.Stats.MaxDepth)
	}
	for _, e := range events {
		if len(e.Alternatives) > 1 {
			t.Errorf("event %d has more than two branches", e.Sequence)
		}
	}
}

func TestBacktrackingTriesEveryValue(t *testing.T) {
	b := testboard.Line(testboard.Easy)
	events, _ := record(t, b, solver.Options{Strategy: solver.Backtracking}, solver.Tracer{})
	signs := [256]string{trace.Duplicate: "!", trace.Backtrack: "<", trace.Solution: " solved"}
	var got strings.Builder
	for _, e := range events {
		if e.Kind == trace.Guess {
			fmt.Fprintf(&got, " %s=%d", b.Shape.Name(e.Cell), e.Value)
		} else {
			got.WriteString(signs[e.Kind])
		}
	}
	const want = " r1c1=1 r1c5=1!< r1c5=2!< r1c5=3!< r1c5=4!< r1c5=5!< r1c5=6!< r1c5=7!< r1c5=8!< r1c5=9!<<" +
		" r1c1=2!< r1c1=3!< r1c1=4!< r1c1=5!< r1c1=6 r1c5=1 r2c1=1 solved"
	if got.String() != want {
		t.Errorf("got  %s\nwant %s", got.String(), want)
	}
}

func TestLeastConstrainingValueGoesFirst(t *testing.T) {
	b := testboard.Blank(board.Squarest(9))
	b.Marks = slices.Repeat([]board.Values{board.UpTo(9) &^ 0b101010}, 81)
	b.Marks[0] = 0b101010 // 2, 4 and 6, which 3, 2 and 1 of its peers have
	b.Marks[1] |= 0b101010
	b.Marks[2] |= 0b001010
	b.Marks[3] |= 0b000010
	events, _ := record(t, b, solver.Options{Strategy: solver.ForwardChecking}, solver.Tracer{MaxEvents: 1})
	if got := append([]uint8{events[0].Value}, events[0].Alternatives...); !slices.Equal(got, []uint8{6, 4, 2}) {
		t.Errorf("values tried as %v, want 6, 4, 2", got)
	}
}

func TestPreemptiveSetsOfEverySize(t *testing.T) {
	for size := 2; size <= 7; size++ {
		b := testboard.Blank(board.Shape{BoxHeight: 1, BoxWidth: 9})
		b.Marks = slices.Repeat([]board.Values{board.UpTo(9)}, 81)
		for i := range size {
			b.Marks[i] = board.UpTo(size)
		}
		events, _ := record(t, b, solver.Options{Strategy: solver.PreemptiveSets}, solver.Tracer{MaxEvents: 1})
		e := events[0]
		if e.Kind != trace.PreemptiveSet || e.Values != board.UpTo(size) || len(e.Sources) != size || len(e.Cells) != 9-size {
			t.Errorf("set of %d: first event is %+v", size, e)
		}
	}
}

func TestLockedCandidates(t *testing.T) {
	b := testboard.Line(strings.Repeat(".", 9) + "123......" + "456......" + strings.Repeat(".", 54))
	events, _ := record(t, b, solver.Options{Strategy: solver.PreemptiveSets}, solver.Tracer{})
	e := events[slices.IndexFunc(events, func(e trace.Event) bool { return e.Kind != trace.Peer })]
	if e.Kind != trace.LockedCandidates || e.Unit.String() != "box 1" || e.Values != board.Only(7) ||
		!slices.Equal(e.Sources, []board.Cell{0, 1, 2}) || !slices.Equal(e.Cells, []board.Cell{3, 4, 5, 6, 7, 8}) {
		t.Errorf("first event after the givens' is %+v", e)
	}
}
