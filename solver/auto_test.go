package solver_test

import (
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// thrashers have hung or fooled other solvers. The two marked are from Peter Norvig's
// essay "Solving Every Sudoku Puzzle".
var thrashers = []struct {
	text      string
	solutions uint64 // up to 2
}{
	{"........................................................8.................6......", 2},
	{"..1......2..........3......4.......5..5...6..6......4...71.3...8..........9.2....", 2},
	{".....6....59.....82....8....45........3........6..3.54...325..6..................", 2}, // Norvig
	{".....5.8....6.1.43..........1.5........1.6...3.......553.....61........4.........", 0}, // Norvig
	{"..............3.85..1.2.......5.7.....4...1...9.......5......73..2.1........4...9", 1},
	{testboard.Many, 2},
	{testboard.Impossible, 0},
	{testboard.EasySolution, 1},
}

func TestNoOrientationThrashes(t *testing.T) {
	r := testboard.Rand(7)
	for _, puzzle := range thrashers {
		for range 40 {
			b := testboard.Shuffle(r, testboard.Line(puzzle.text))
			got := solve(t, b, solver.Options{MaxSolutions: 2})
			if got.Count != puzzle.solutions || got.Count > 0 && !testboard.Solves(got.Solutions[0], b) || got.Stats.Guesses > 100_000 {
				t.Fatalf("%s: %+v", testboard.Text(b.Cells), got)
			}
		}
	}
}

func TestLearningTakesOverOnLargeBoards(t *testing.T) {
	b := testboard.Solvable(testboard.Rand(1), board.Squarest(25), 0.35)
	if plain := solve(t, b, solver.Options{Strategy: solver.HiddenSingles, MaxGuesses: 50_000}); plain.Outcome() != solver.Undecided {
		t.Fatalf("plain search solves this board in %d guesses: it tests nothing", plain.Stats.Guesses)
	}
	if got := solve(t, b, solver.Options{MaxGuesses: 50_000}); got.Count != 1 || !testboard.Solves(got.Solutions[0], b) {
		t.Errorf("%+v", got)
	}
}

func TestTraceNamesTheStrategyThatRuns(t *testing.T) {
	for puzzle, want := range map[string]solver.Strategy{testboard.Hard: solver.HiddenSingles, thrashers[3].text: solver.Learning} {
		var got solver.Strategy
		b := testboard.Line(puzzle)
		_, result := record(t, b, solver.Options{}, solver.Tracer{Detail: trace.Guesses, Start: func(s solver.Strategy) error { got = s; return nil }})
		if _, named := record(t, b, solver.Options{Strategy: want}, solver.Tracer{Detail: trace.Guesses}); got != want || result.Stats != named.Stats {
			t.Errorf("%s: strategy %v with %+v, want %d with %+v", puzzle, got, result.Stats, want, named.Stats)
		}
	}
}
