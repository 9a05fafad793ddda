package solver_test

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

func oneByOne(opts solver.Options) func(*testing.B, []board.Board) {
	return func(b *testing.B, boards []board.Board) {
		ctx := b.Context()
		for _, puzzle := range boards {
			if result, err := solver.Solve(ctx, puzzle, opts); err != nil || result.Count == 0 {
				b.Fatal(result, err)
			}
		}
	}
}

func BenchmarkHiddenSingles(b *testing.B) {
	testboard.BenchmarkSets(b, oneByOne(solver.Options{Strategy: solver.HiddenSingles, MaxSolutions: 2}))
}

func BenchmarkSolve(b *testing.B) {
	testboard.BenchmarkSets(b, oneByOne(solver.Options{MaxSolutions: 2}))
}

func BenchmarkSolveBatch(b *testing.B) {
	testboard.BenchmarkSets(b, func(b *testing.B, boards []board.Board) {
		for batch := range slices.Chunk(boards, 2048) {
			if _, err := solver.SolveBatch(b.Context(), batch, solver.Options{MaxSolutions: 2}); err != nil {
				b.Fatal(err)
			}
		}
	})
}

func BenchmarkPencilMarks(b *testing.B) {
	var boards []board.Board
	for line := range strings.FieldsSeq(string(testboard.Set(b, "9x9/pencilmark-hard.txt"))) {
		puzzle, err := notation.Parse(line, notation.Hints{})
		if err != nil {
			b.Fatal(err)
		}
		boards = append(boards, puzzle.Board)
	}
	for b.Loop() {
		oneByOne(solver.Options{MaxSolutions: 2})(b, boards)
	}
}

func BenchmarkCount(b *testing.B) {
	const count = 1_000_000
	for name, strategy := range map[string]solver.Strategy{"auto": solver.Auto, "hidden-singles": solver.HiddenSingles} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				solve(b, testboard.Line(thrashers[1].text), solver.Options{Strategy: strategy, MaxSolutions: count})
			}
			b.ReportMetric(float64(b.N*count)/b.Elapsed().Seconds(), "solutions/s")
		})
	}
}

// BenchmarkWorstOrientation reports the slowest of 1,000 disguises of each board
// that has hung other solvers, as a multiple of the median time of
// hardest-11plus under hidden singles. Each time is the best of three, since
// the worst of thousands would otherwise measure the machine's hiccups.
func BenchmarkWorstOrientation(b *testing.B) {
	timeOf := func(puzzle board.Board, strategy solver.Strategy, solutions uint64) time.Duration {
		best := time.Duration(math.MaxInt64)
		for range 3 {
			result := solve(b, puzzle, solver.Options{Strategy: strategy, MaxSolutions: 2})
			if best = min(best, result.Stats.Time); result.Count != solutions {
				b.Fatalf("%s: %+v", testboard.Text(puzzle.Cells), result)
			}
		}
		return best
	}
	for b.Loop() {
		var hard []time.Duration
		for chunk := range slices.Chunk(testboard.NineSet(b, "hardest-11plus"), 25) {
			hard = append(hard, timeOf(chunk[0], solver.HiddenSingles, 1))
		}
		slices.Sort(hard)
		var slowest time.Duration
		r := testboard.Rand(9)
		for _, puzzle := range thrashers {
			for range 1000 {
				slowest = max(slowest, timeOf(testboard.Shuffle(r, testboard.Line(puzzle.text)), solver.Auto, puzzle.solutions))
			}
		}
		b.ReportMetric(slowest.Seconds()*1e6, "slowest-µs")
		b.ReportMetric(float64(slowest)/float64(hard[len(hard)/2]), "times-median")
	}
}

// BenchmarkCancellation reports the longest that a search ran on after it was
// cancelled, over every strategy, on the smallest and largest endless counts.
func BenchmarkCancellation(b *testing.B) {
	var longest time.Duration
	for b.Loop() {
		endless(func(puzzle board.Board, opts solver.Options) {
			ctx, cancel := context.WithCancel(b.Context())
			defer cancel()
			var cancelled time.Time
			yields := 0
			opts.Yield = func() error {
				if yields++; yields == 10 {
					cancelled = time.Now()
					cancel()
				}
				return nil
			}
			if _, err := solver.Solve(ctx, puzzle, opts); err == nil {
				b.Fatal("the search ended by itself")
			}
			longest = max(longest, time.Since(cancelled))
		})
	}
	b.ReportMetric(longest.Seconds()*1e6, "longest-µs")
}

// BenchmarkTrace times a whole trace of Arto Inkala's puzzle, with tokens, for a
// reader that does nothing.
func BenchmarkTrace(b *testing.B) {
	for _, strategy := range []solver.Strategy{solver.Backtracking, solver.HiddenSingles, solver.Learning} {
		b.Run(strategy.String(), func(b *testing.B) {
			events := 0
			tracer := solver.Tracer{
				BatchSize:  4096,
				Steps:      func(batch []trace.Event, _ trace.Stats) error { events += len(batch); return nil },
				Checkpoint: func([]byte) {},
			}
			for b.Loop() {
				if _, err := solver.Trace(b.Context(), testboard.Line(testboard.Hard), solver.Options{Strategy: strategy}, tracer); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.Elapsed())/float64(events), "ns/event")
		})
	}
}
