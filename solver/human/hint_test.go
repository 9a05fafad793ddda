package human_test

import (
	"context"
	"errors"
	"iter"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/human"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern/patterntest"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// play follows the hints for a puzzle, entering each placement, and yields each
// advice until the puzzle is solved.
func play(tb testing.TB, puzzle board.Board, opts human.HintOptions) iter.Seq[human.Advice] {
	return func(yield func(human.Advice) bool) {
		game := human.Game{Puzzle: puzzle, Entries: slices.Clone(puzzle.Cells)}
		for advice := mustHint(tb, game, opts); !advice.Solved; advice = mustHint(tb, game, opts) {
			if len(advice.Steps) == 0 {
				tb.Fatalf("%v gets no step: %+v", game, advice)
			}
			placed := advice.Steps[len(advice.Steps)-1].Deduction.Conclusions[0]
			if placed.Excluded {
				tb.Fatalf("the steps for %v end without a placement", game)
			}
			if !yield(advice) {
				return
			}
			game.Entries[placed.Cell] = placed.Value
		}
		if !testboard.Solves(game.Entries, puzzle) {
			tb.Fatalf("%v is called solved", game)
		}
	}
}

func solutionOf(t *testing.T, puzzle board.Board) []uint8 {
	t.Helper()
	result, err := solver.Solve(t.Context(), puzzle, solver.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return result.Solutions[0]
}

func TestHintsAloneSolvePuzzlesOfEveryShape(t *testing.T) {
	r := testboard.Rand(3)
	for side, puzzles := range []int{1: 1, 2: 1, 4: 3, 5: 3, 6: 10, 8: 5, 9: 20, 12: 1, 16: 1} {
		for range puzzles {
			puzzle, _ := patterntest.Puzzle(t, r, board.Squarest(side))
			for advice := range play(t, puzzle, human.HintOptions{}) {
				for i, step := range advice.Steps {
					d := step.Deduction
					if d.Technique == "trial-and-error" || !d.Conclusions[0].Excluded && i < len(advice.Steps)-1 {
						t.Fatalf("step %d of %d is %+v", i+1, len(advice.Steps), d)
					}
					if step.Where == "" || len(step.Region) == 0 || step.What == "" || d.Sentence == "" {
						t.Fatalf("a depth is missing from %+v", step)
					}
				}
			}
		}
	}
}

func TestAPuzzleWithSeveralSolutionsGetsHintsThatAssumeNothing(t *testing.T) {
	r, choices := testboard.Rand(4), 0
	for _, side := range []int{4, 6, 6, 9, 9, 9} {
		puzzle := testboard.Solvable(r, board.Squarest(side), 0.3)
		for advice := range play(t, puzzle, human.HintOptions{}) {
			for _, step := range advice.Steps {
				if step.Deduction.AssumesUnique() && advice.Verdict != human.Unique {
					t.Fatalf("%v has several solutions, but gets %+v", puzzle, step)
				}
				if step.Deduction.Technique == "trial-and-error" {
					choices++
				}
			}
		}
	}
	if choices == 0 {
		t.Error("no puzzle called for a choice")
	}
}

func TestMistakesComeFirst(t *testing.T) {
	puzzle := testboard.Line(testboard.Hard) // The first row is 812753649, and only the 8 is given.
	game := human.Game{Puzzle: puzzle, Entries: make([]uint8, 81), Marks: make([]board.Values, 81)}
	game.Entries[1], game.Entries[2], game.Entries[3] = 1, 8, 2
	game.Marks[4], game.Marks[5] = board.Only(5)|board.Only(8), board.Only(1)|board.Only(2)
	advice := mustHint(t, game, human.HintOptions{Symbols: "ABCDEFGHI"})
	want := human.Advice{Verdict: human.Unique, Mistakes: []human.Mistake{
		{Fact: trace.Fact{Cell: 2, Value: 8}, Sentence: "r1c3 cannot be H: box 1 has that value in r1c1 too."},
		{Fact: trace.Fact{Cell: 3, Value: 2}, Sentence: "r1c4 is not B: with that entry the puzzle cannot be finished."},
		{Fact: trace.Fact{Cell: 5, Value: 3, Excluded: true}, Sentence: "The pencil marks of r1c6 lack C, which is its true value."},
	}}
	if !reflect.DeepEqual(advice, want) {
		t.Errorf("got %+v", advice)
	}
}

func TestWithSeveralSolutionsOnlyWhatFitsNoneIsAMistake(t *testing.T) {
	game := human.Game{Puzzle: testboard.Blank(board.Squarest(4)), Entries: []uint8{4, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}}
	if advice := mustHint(t, game, human.HintOptions{}); len(advice.Mistakes) > 0 || advice.Verdict != human.Multiple {
		t.Errorf("entries that fit a solution get %+v", advice)
	}
	// Box 1 needs a 1 in row 2, so box 2 cannot have it there.
	game.Entries[6], game.Entries[15] = 1, 4
	if got := mustHint(t, game, human.HintOptions{}).Mistakes; len(got) != 1 || got[0].Fact != (trace.Fact{Cell: 6, Value: 1}) {
		t.Errorf("the mistakes are %+v", got)
	}
}

func TestStepsThatThePlayerHasTakenAreNotGivenAgain(t *testing.T) {
	puzzle := testboard.Line(examplePuzzle)
	game := human.Game{Puzzle: puzzle, Entries: make([]uint8, 81), Marks: slices.Repeat([]board.Values{board.UpTo(9)}, 81)}
	strikes := 0
	for advice := mustHint(t, game, human.HintOptions{}); !advice.Solved; {
		for _, fact := range advice.Steps[0].Deduction.Conclusions {
			if fact.Excluded {
				game.Marks[fact.Cell] &^= board.Only(fact.Value)
				strikes++
			} else {
				game.Entries[fact.Cell] = fact.Value
			}
		}
		rest := advice.Steps[1:]
		if advice = mustHint(t, game, human.HintOptions{}); len(rest) > 0 && !reflect.DeepEqual(advice.Steps, rest) {
			t.Fatalf("after the first step come %+v, want %+v", advice.Steps, rest)
		}
	}
	if strikes == 0 {
		t.Error("the puzzle needed only singles")
	}
}

func TestSentencesUseThePuzzlesSymbols(t *testing.T) {
	for advice := range play(t, testboard.Line(examplePuzzle), human.HintOptions{Symbols: "αβγδεζηθι"}) {
		for _, step := range advice.Steps {
			fact := step.Deduction.Conclusions[0]
			if !strings.ContainsRune(step.Deduction.Sentence, 'α'+rune(fact.Value-1)) {
				t.Fatalf("%q does not spell %d", step.Deduction.Sentence, fact.Value)
			}
		}
	}
}

func TestAllListsEachTechniqueThatAskingForItFinds(t *testing.T) {
	game := human.Game{Puzzle: testboard.Line(examplePuzzle)}
	var listed, found []trace.Technique
	for _, step := range mustHint(t, game, human.HintOptions{All: true}).Steps {
		listed = append(listed, step.Deduction.Technique)
	}
	for _, name := range human.Techniques() {
		if strings.HasPrefix(string(name), "direct-") || name == "nested-forcing-chain" || name == "trial-and-error" {
			continue
		}
		switch steps := mustHint(t, game, human.HintOptions{Technique: name}).Steps; {
		case len(steps) == 1 && steps[0].Deduction.Technique == name:
			found = append(found, name)
		case len(steps) > 0:
			t.Errorf("asking for %s gives %+v", name, steps)
		}
	}
	slices.Sort(listed)
	slices.Sort(found)
	if len(found) < 5 || !slices.Equal(slices.Compact(listed), found) {
		t.Errorf("listed %v, found %v", listed, found)
	}
}

func TestAHintOutOfTimeFallsBackOnTheSolution(t *testing.T) {
	puzzle := testboard.Line(testboard.Hard)
	// The limit doubles until there is time to find the solution, but not a nested chain.
	var advice human.Advice
	for limit := time.Microsecond; len(advice.Steps) == 0; limit *= 2 {
		advice = mustHint(t, human.Game{Puzzle: puzzle}, human.HintOptions{Options: human.Options{TimeLimit: limit}})
		if !advice.Incomplete {
			t.Fatalf("%v was enough for %+v", limit, advice)
		}
	}
	last := advice.Steps[len(advice.Steps)-1].Deduction
	if fact := last.Conclusions[0]; last.Technique != "trial-and-error" || solutionOf(t, puzzle)[fact.Cell] != fact.Value {
		t.Errorf("the last resort is %+v", last)
	}
}

func TestAHintEndsWithItsCaller(t *testing.T) {
	game, errBusy := human.Game{Puzzle: testboard.Line(testboard.Hard)}, errors.New("busy")
	yieldWith := func(yield func() error) human.HintOptions {
		return human.HintOptions{Options: human.Options{Yield: yield}}
	}
	if _, err := human.Hint(t.Context(), game, yieldWith(func() error { return errBusy })); !errors.Is(err, errBusy) {
		t.Errorf("a failed Yield gives %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := human.Hint(ctx, game, yieldWith(func() error { cancel(); return nil })); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling gives %v", err)
	}
}

func TestAnUnsolvablePuzzleGetsOnlyThatVerdict(t *testing.T) {
	puzzle := testboard.Line(testboard.Hard)
	puzzle.Cells[1] = 2
	if got := mustHint(t, human.Game{Puzzle: puzzle}, human.HintOptions{}); !reflect.DeepEqual(got, human.Advice{Verdict: human.Unsolvable}) {
		t.Errorf("got %+v", got)
	}
}

func TestHintRefusesBadInput(t *testing.T) {
	puzzle := testboard.Blank(board.Squarest(2))
	puzzle.Cells[0] = 1
	for _, test := range []struct {
		game           human.Game
		technique      trace.Technique
		field, message string
	}{
		{human.Game{Entries: []uint8{1}}, "", "Entries", "1 entries, expected 4"},
		{human.Game{Entries: []uint8{0, 3, 0, 0}}, "", "Entries", "the entry in r1c2 is 3"},
		{human.Game{Entries: []uint8{2, 0, 0, 0}}, "", "Entries", "r1c1 differs from the given"},
		{human.Game{Marks: []board.Values{1}}, "", "Marks", "1 sets of pencil marks"},
		{human.Game{Marks: []board.Values{0, 4, 0, 0}}, "", "Marks", "r1c2 has the pencil mark 3"},
		{human.Game{}, "y-wing", "Technique", `no technique "y-wing"`},
		{human.Game{}, "direct-pointing", "Technique", `only ratings name "direct-pointing"`},
	} {
		test.game.Puzzle = puzzle
		_, err := human.Hint(t.Context(), test.game, human.HintOptions{Technique: test.technique})
		var bad *human.InputError
		if !errors.As(err, &bad) || bad.Field != test.field || !strings.Contains(bad.Error(), test.message) {
			t.Errorf("got %v, want %s: %s", err, test.field, test.message)
		}
	}
}

const examplePuzzle = ".1..5.6....84..........3.........4.5....7.21..7..45.8.3..92....2.6..89..9.....1.."
