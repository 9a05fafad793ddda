package human_test

import (
	"context"
	"errors"
	"os"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/human"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern/patterntest"
)

// A ratedPuzzle is a line of a file such as testdata/rated.tsv.
type ratedPuzzle struct {
	text    string
	numbers [3]float64
	note    string
}

func readRated(tb testing.TB, path string) (puzzles []ratedPuzzle) {
	tb.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		fields := strings.Fields(line)
		if fields[0] == "#" {
			continue
		}
		puzzle := ratedPuzzle{text: fields[0], note: fields[4]}
		for i := range puzzle.numbers {
			puzzle.numbers[i], err = strconv.ParseFloat(fields[1+i], 64)
			if err != nil {
				tb.Fatal(err)
			}
		}
		puzzles = append(puzzles, puzzle)
	}
	return puzzles
}

func mustRate(tb testing.TB, b board.Board, opts human.Options) human.Rating {
	tb.Helper()
	rating, err := human.Rate(tb.Context(), b, opts)
	if err != nil {
		tb.Fatal(err)
	}
	return rating
}

func numbersOf(r human.Rating) [3]float64 { return [3]float64{r.ER, r.EP, r.ED} }

func TestRatingsAreThoseOfSudokuExplainer(t *testing.T) {
	for _, puzzle := range readRated(t, "testdata/rated.tsv") {
		got := mustRate(t, testboard.Line(puzzle.text), human.Options{})
		if numbersOf(got) != puzzle.numbers || string(got.Hardest) != puzzle.note || got.AtLeast || got.Verdict != human.Unique {
			t.Errorf("%v: got %+v", puzzle, got)
		}
	}
}

func TestGradesChangeAtTheirBounds(t *testing.T) {
	for er, want := range map[float64]string{
		1.0: "easy", 1.5: "easy", 1.7: "medium", 2.5: "medium", 2.6: "hard", 4.4: "hard", 4.5: "expert", 7.5: "expert", 7.6: "extreme",
	} {
		if got := human.GradeOf(er).String(); got != want {
			t.Errorf("%v is %s, want %s", er, got, want)
		}
	}
}

func TestOnlyAPuzzleWithOneSolutionIsRated(t *testing.T) {
	for text, want := range map[string]human.Rating{
		testboard.Many:         {Verdict: human.Multiple},
		testboard.Empty:        {Verdict: human.Multiple},
		testboard.Impossible:   {Verdict: human.Unsolvable},
		testboard.EasySolution: {Verdict: human.Unique, Grade: human.Easy},
	} {
		if got := mustRate(t, testboard.Line(text), human.Options{}); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, want %+v", text, got, want)
		}
	}
}

func TestPencilMarksCount(t *testing.T) {
	b := testboard.Line(testboard.Hard)
	for _, value := range testboard.Line(testboard.HardSolution).Cells {
		b.Marks = append(b.Marks, board.Only(value))
	}
	if got := mustRate(t, b, human.Options{}); got.ER != 1.2 {
		t.Errorf("with only true marks, got %+v", got)
	}
}

func TestEveryShapeIsRated(t *testing.T) {
	for _, shape := range []board.Shape{board.Squarest(1), board.Squarest(5), {BoxHeight: 3, BoxWidth: 2}, board.Squarest(12), board.Squarest(16)} {
		puzzle, _ := patterntest.Puzzle(t, testboard.Rand(3), shape)
		if got := mustRate(t, puzzle, human.Options{}); got.ED < 1 || got.EP < got.ED || got.ER < got.EP || got.ER > 12 {
			t.Errorf("%v: got %+v", shape, got)
		}
	}
}

func TestARatingCutShortIsALowerBound(t *testing.T) {
	b := testboard.Line("8..........36......7..9.28..5...7.......457.....1...3...1....68..85...1..9....4..")
	whole := mustRate(t, b, human.Options{})
	cut := 0
	for limit := time.Microsecond; limit < 40*time.Millisecond; limit += limit / 2 {
		got := mustRate(t, b, human.Options{TimeLimit: limit})
		switch {
		case got.Verdict == human.Undecided && got.ER == 0:
		case !got.AtLeast && reflect.DeepEqual(got, whole):
		case got.AtLeast && got.ER >= 1 && got.ER <= whole.ER && (got.EP == 0 || got.EP == whole.EP) && (got.ED == 0 || got.ED == whole.ED):
			cut++
		default:
			t.Errorf("in %v got %+v, though the rating is %+v", limit, got, whole)
		}
	}
	if cut == 0 {
		t.Error("no limit cut the rating short")
	}
}

func TestRatingEndsWithItsCaller(t *testing.T) {
	hard, enough := testboard.Line(testboard.Hard), errors.New("enough")
	// onCall makes a Yield that ends the call well after the solutions are counted.
	onCall := func(end func() error) human.Options {
		calls := 0
		return human.Options{Yield: func() error {
			calls++
			if calls == 10 {
				return end()
			}
			return nil
		}}
	}
	if _, err := human.Rate(t.Context(), hard, onCall(func() error { return enough })); !errors.Is(err, enough) {
		t.Errorf("after Yield failed, got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := human.Rate(ctx, hard, onCall(func() error { cancel(); return nil })); !errors.Is(err, context.Canceled) {
		t.Errorf("after a cancellation, got %v", err)
	}
}

func TestABatchAnswersEachBoardAsRateDoes(t *testing.T) {
	var boards []board.Board
	for _, text := range []string{examplePuzzle, "11..............", testboard.Many, testboard.Impossible, testboard.Easy} {
		boards = append(boards, testboard.Line(text))
	}
	variant := testboard.Line(testboard.Empty)
	variant.Rules = []board.Rule{{Kind: board.AntiKnight}}
	boards = append(boards, variant)
	answers, err := human.RateBatch(t.Context(), boards, human.Options{})
	if err != nil || len(answers) != len(boards) {
		t.Fatal(answers, err)
	}
	for i, b := range boards {
		rating, err := human.Rate(t.Context(), b, human.Options{})
		if want := (human.Answer{Rating: rating, Err: err}); !reflect.DeepEqual(answers[i], want) {
			t.Errorf("board %d: got %+v, want %+v", i, answers[i], want)
		}
	}
}

func TestABatchOfQuickRatingsStillYields(t *testing.T) {
	boards, enough := slices.Repeat([]board.Board{testboard.Line(testboard.Easy)}, 10_000), errors.New("enough")
	if _, err := human.RateBatch(t.Context(), boards, human.Options{Yield: func() error { return enough }}); !errors.Is(err, enough) {
		t.Errorf("after Yield failed, got %v", err)
	}
}

func TestRateRefusesBadInput(t *testing.T) {
	_, err := human.Rate(t.Context(), testboard.Line("11.............."), human.Options{})
	if _, ok := errors.AsType[*board.Error](err); !ok {
		t.Errorf("for a repeated given, got %v", err)
	}
	_, err = human.Rate(t.Context(), testboard.Line(testboard.Easy), human.Options{TimeLimit: -1})
	if _, ok := errors.AsType[*solver.OptionError](err); !ok {
		t.Errorf("for a negative time limit, got %v", err)
	}
}
