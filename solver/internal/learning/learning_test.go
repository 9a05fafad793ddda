package learning

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// Peter Norvig's board that singles alone take very long to refute.
const longRefutation = ".....5.8....6.1.43..........1.5........1.6...3.......553.....61........4........."

var everySolution = search.Goal{MaxSolutions: math.MaxUint64}

func shape(height, width int) board.Shape { return board.Shape{BoxHeight: height, BoxWidth: width} }

// finished runs a search to its end or to its last wanted solution.
func finished(tb testing.TB, b board.Board, goal search.Goal, recorder *search.Recorder) (run *search.Run, exhausted bool) {
	tb.Helper()
	run = search.NewRun(tb.Context(), goal, recorder)
	Search(run, b)
	err := run.Finish()
	if err != nil && !errors.Is(err, search.ErrEnough) {
		tb.Fatalf("%v on %v", err, b)
	}
	run.Time = 0
	return run, err == nil
}

// replayed checks every event of a search, and that the search is the same
// without a trace.
func replayed(t *testing.T, b board.Board, goal search.Goal) *replay {
	t.Helper()
	r := newReplay(b)
	traced, exhausted := finished(t, b, goal, &search.Recorder{BatchSize: 64, Deliver: r.deliver})
	if err := r.finish(); exhausted && err != nil {
		t.Fatalf("%v: %v", b, err)
	}
	plain, _ := finished(t, b, goal, nil)
	if traced.Stats != r.stats || plain.Stats != r.stats || plain.Count != uint64(len(r.solutions)) {
		t.Fatalf("%v: the events add up to %+v, but the totals are %+v traced and %+v untraced", b, r.stats, traced.Stats, plain.Stats)
	}
	return r
}

func TestFindsWhatTheOracleFinds(t *testing.T) {
	const limit = 300
	random := testboard.Rand(1)
	for _, tc := range []struct {
		shape  board.Shape
		filled float64
	}{
		{shape(1, 1), 0.5}, {shape(2, 1), 0.2}, {shape(2, 2), 0.1}, {shape(1, 5), 0.25},
		{shape(2, 3), 0.3}, {shape(4, 2), 0.4}, {shape(3, 3), 0.42}, {shape(3, 4), 0.55},
	} {
		for range 40 {
			b := testboard.Random(random, tc.shape, tc.filled)
			want := testboard.Solutions(b, limit)
			got := replayed(t, b, search.Goal{MaxSolutions: limit}).solutions
			slices.SortFunc(got, slices.Compare)
			if len(got) != len(want) || len(want) < limit && !slices.EqualFunc(got, want, slices.Equal) {
				t.Fatalf("%v: found %d solutions that differ from the oracle's %d", b, len(got), len(want))
			}
		}
	}
}

func TestKnownBoards(t *testing.T) {
	for puzzle, want := range map[string]int{
		testboard.Easy: 1, testboard.EasySolution: 1, testboard.Hard: 1, testboard.Many: 2718,
		testboard.Impossible: 0, longRefutation: 0, "................": 288,
	} {
		if got := len(replayed(t, testboard.Line(puzzle), everySolution).solutions); got != want {
			t.Errorf("%s: %d solutions, want %d", puzzle, got, want)
		}
	}
}

func TestLongSearchRestartsAndForgets(t *testing.T) {
	r := replayed(t, testboard.Solvable(testboard.Rand(3), shape(5, 5), 0.45), search.Goal{MaxSolutions: 20})
	for _, kind := range []trace.Kind{trace.Restart, trace.Forget, trace.NogoodSingle, trace.NogoodStrike} {
		if r.seen[kind] == 0 {
			t.Errorf("no event of kind %d among %v", kind, r.seen)
		}
	}
}
