package learning

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/dfs"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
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
	Search(run, model.Compile(b))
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
	r := newReplay(model.Compile(b))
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

// tangled returns a 9x9 board of pencil marks alone, with about enough of them
// struck to leave few solutions and no easy way in.
func tangled(seed uint64) board.Board {
	random := testboard.Rand(seed)
	b, solution := testboard.Blank(shape(3, 3)), testboard.Full(random, shape(3, 3))
	for _, value := range solution.Cells {
		marks := board.Only(value)
		for marks.Len() < 5 {
			marks |= board.Only(uint8(random.IntN(9) + 1))
		}
		b.Marks = append(b.Marks, marks)
	}
	return b
}

// pigeonhole returns a board whose first n+1 cells have only n values.
func pigeonhole(s board.Shape, n int) board.Board {
	b := testboard.Blank(s)
	b.Marks = slices.Repeat([]board.Values{board.UpTo(s.Side())}, s.Size())
	for cell := range n + 1 {
		b.Marks[cell] = board.UpTo(n)
	}
	return b
}

func TestLongSearchesShowEveryKindOfStep(t *testing.T) {
	seen := make(map[trace.Kind]uint64)
	for _, b := range []board.Board{
		tangled(1), tangled(2), testboard.Solvable(testboard.Rand(3), shape(5, 5), 0.45), pigeonhole(shape(4, 4), 12),
	} {
		for kind, n := range replayed(t, b, search.Goal{MaxSolutions: 200}).seen {
			seen[kind] += n
		}
	}
	for _, kind := range []trace.Kind{
		trace.Restart, trace.Forget, trace.NogoodSingle, trace.NogoodStrike, trace.NogoodHolds, trace.PreemptiveSet,
	} {
		if seen[kind] == 0 {
			t.Errorf("no event of kind %d among %v", kind, seen)
		}
	}
}

// Reducing after every few clauses meets the cases that a real search seldom
// does: clauses that are reasons at level 0, at the root level and above it.
func TestReducingOftenChangesNoCount(t *testing.T) {
	for _, b := range []board.Board{tangled(3), testboard.Line(testboard.Many), testboard.Line(testboard.Hard)} {
		r := newReplay(model.Compile(b))
		var e *engine
		run := search.NewRun(t.Context(), everySolution, &search.Recorder{
			BatchSize: 1,
			Deliver: func(events []trace.Event, stats trace.Stats) error {
				if events[0].Kind == trace.Nogood && events[0].Number%16 == 0 {
					e.clauseLimit = 0
				}
				return r.deliver(events, stats)
			},
		})
		e = acquire(run)
		e.load(model.Compile(b))
		e.enumerate()
		if err := errors.Join(run.Finish(), r.finish()); err != nil {
			t.Fatal(err)
		}
		want := search.NewRun(t.Context(), everySolution, nil)
		if dfs.Search(want, model.Compile(b), dfs.HiddenSingles); run.Count != want.Count || e.reductions == 0 {
			t.Errorf("%d solutions after %d reductions, want %d", run.Count, e.reductions, want.Count)
		}
	}
}

func TestCountingKeepsFewNogoods(t *testing.T) {
	run := search.NewRun(t.Context(), search.Goal{MaxSolutions: 100_000}, nil)
	e := acquire(run)
	e.load(model.Compile(testboard.Line(testboard.Empty)))
	e.enumerate()
	if kept := len(e.clauses) + len(e.unstored); run.Count != 100_000 || kept > 3*minInterval {
		t.Errorf("%d nogoods kept after %d solutions", kept, run.Count)
	}
}

func TestBoardsThatTrapPlainSearch(t *testing.T) {
	random := testboard.Rand(4)
	goal := search.Goal{MaxSolutions: 2, MaxGuesses: 100_000}
	for _, b := range []board.Board{
		testboard.Blank(shape(8, 8)), testboard.Blank(shape(1, 37)), testboard.Blank(shape(13, 2)),
		testboard.Solvable(random, shape(6, 6), 0.25),
	} {
		if run, _ := finished(t, b, goal, nil); run.Count != 2 || !testboard.Solves(run.Solutions[0], b) {
			t.Errorf("%v: %d solutions, or a wrong one", b.Shape, run.Count)
		}
	}
	boards := []board.Board{pigeonhole(shape(5, 5), 20)}
	for range 100 {
		boards = append(boards, testboard.Shuffle(random, testboard.Line(longRefutation)))
	}
	for _, b := range boards {
		if run, exhausted := finished(t, b, goal, nil); run.Count != 0 || !exhausted {
			t.Errorf("%v is not refuted", b)
		}
	}
}

func TestEachGuessIsFirstInValueOrder(t *testing.T) {
	b, order := tangled(4), []uint8{8, 1, 9, 2, 7, 3, 6, 4, 5}
	r := newReplay(model.Compile(b))
	finished(t, b, search.Goal{MaxSolutions: 20, ValueOrder: order}, &search.Recorder{
		BatchSize: 1,
		Deliver: func(events []trace.Event, stats trace.Stats) error {
			if e := events[0]; e.Kind == trace.Guess && e.Value != order[slices.IndexFunc(order, r.candidates[e.Cell].Has)] {
				t.Errorf("event %d guesses %d among %09b", e.Sequence, e.Value, r.candidates[e.Cell])
			}
			return r.deliver(events, stats)
		},
	})
}

// The figures pin the floating-point steps: a processor that rounded them
// otherwise would search otherwise. A change to them is a new trace revision.
func TestSearchIsTheSameEverywhere(t *testing.T) {
	for seed, want := range map[uint64]trace.Stats{
		3:  {Guesses: 390, Backtracks: 340, Forced: 1960, Eliminations: 17380, MaxDepth: 72},
		58: {Guesses: 6398, Backtracks: 6345, Forced: 42375, Eliminations: 248843, MaxDepth: 71}, // long enough to be belief-driven
	} {
		run, _ := finished(t, testboard.Solvable(testboard.Rand(seed), shape(5, 5), 0.45), search.Goal{MaxSolutions: 2}, nil)
		if run.Stats != want {
			t.Errorf("seed %d: got %+v, want %+v", seed, run.Stats, want)
		}
	}
}

func TestStoppingAnywhereLeavesTheEngineSound(t *testing.T) {
	large, small := testboard.Solvable(testboard.Rand(3), shape(5, 5), 0.45), tangled(1)
	want, _ := finished(t, small, search.Goal{MaxSolutions: 2}, nil)
	for work := int64(1); work < 2_000_000; work += 50_000 + work/8 {
		for _, b := range []board.Board{large, testboard.Blank(shape(6, 6))} {
			run := search.NewRun(t.Context(), search.Goal{MaxSolutions: 1}, nil)
			if !run.Attempt(work, func() { Search(run, model.Compile(b)) }) {
				t.Fatalf("%v was not stopped by a work limit of %d", b.Shape, work)
			}
			if got, _ := finished(t, small, search.Goal{MaxSolutions: 2}, nil); got.Stats != want.Stats {
				t.Fatalf("after a limit of %d: %+v, want %+v", work, got.Stats, want.Stats)
			}
		}
	}
}
