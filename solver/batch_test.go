package solver_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
)

// mixedBoards are mostly 9x9, with every kind of bad and awkward board among them.
func mixedBoards() []board.Board {
	r, nine := testboard.Rand(6), board.Squarest(9)
	outOfRange, wildMark := testboard.Blank(nine), testboard.Blank(nine)
	outOfRange.Cells[40] = 10
	wildMark.Marks = slices.Repeat([]board.Values{board.UpTo(9) | board.Only(17)}, 81)
	boards := []board.Board{
		{}, {Shape: nine}, outOfRange, wildMark, testboard.Line(".99" + testboard.Empty[3:]),
		testboard.Line(testboard.Hard), testboard.Line(testboard.Impossible), testboard.Line("..1..4.....2.2.."),
	}
	for _, puzzle := range thrashers {
		boards = append(boards, testboard.Line(puzzle.text))
	}
	for range 1100 { // enough for two cores
		boards = append(boards, testboard.Random(r, nine, 0.2+r.Float64()/4))
	}
	r.Shuffle(len(boards), func(i, j int) { boards[i], boards[j] = boards[j], boards[i] })
	return boards
}

func TestBatchAnswersAsSolveDoes(t *testing.T) {
	boards := mixedBoards()
	for _, opts := range []solver.Options{
		{},
		{MaxSolutions: 2},
		{MaxSolutions: 30},
		{MaxSolutions: 2, MaxGuesses: 9},
		{MaxSolutions: 3, ListSolutions: true},
		{ValueOrder: []uint8{9, 8, 7, 6, 5, 4, 3, 2, 1}},
		{Strategy: solver.NakedSingles, MaxGuesses: 50},
		{Explain: true},
		{TimeLimit: -1},
	} {
		answers, err := solver.SolveBatch(t.Context(), boards, opts)
		if err != nil || len(answers) != len(boards) {
			t.Fatalf("%+v: %d answers, %v", opts, len(answers), err)
		}
		for i, got := range answers {
			want, wantErr := solver.Solve(t.Context(), boards[i], opts)
			if want.Stats = got.Stats; !reflect.DeepEqual(got.Result, want) || fmt.Sprint(got.Err) != fmt.Sprint(wantErr) {
				t.Fatalf("%+v on %v:\nin a batch %+v\nalone      %+v, %v", opts, boards[i], got, want, wantErr)
			}
		}
	}
}

func TestSlowBoardSpendsOnlyItsOwnTime(t *testing.T) {
	boards := slices.Repeat([]board.Board{testboard.Line(testboard.Medium)}, 100)
	for _, slow := range []int{0, 1, 50} {
		boards[slow] = testboard.Line(testboard.Empty)
	}
	answers, err := solver.SolveBatch(t.Context(), boards, solver.Options{MaxSolutions: math.MaxUint64, TimeLimit: 20 * time.Millisecond})
	if err != nil {
		t.Fatal(err)
	}
	for i, got := range answers {
		if slow := i <= 1 || i == 50; slow != (got.Limit == solver.TimeLimit) || slow == got.Unique() {
			t.Errorf("board %d: %+v", i, got)
		}
	}
}

func TestBatchCancellation(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Millisecond)
	defer cancel()
	boards := slices.Repeat([]board.Board{testboard.Line(testboard.Empty)}, 1000)
	if _, err := solver.SolveBatch(ctx, boards, solver.Options{MaxSolutions: math.MaxUint64}); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("error %v", err)
	}
}

func TestPanicInABatchReachesTheCaller(t *testing.T) {
	defer func() {
		if cause := fmt.Sprint(recover()); !strings.HasPrefix(cause, "on purpose") {
			t.Errorf("recovered %q", cause)
		}
	}()
	boards := slices.Repeat([]board.Board{testboard.Line(testboard.Empty)}, 1000)
	_, _ = solver.SolveBatch(t.Context(), boards, solver.Options{MaxSolutions: math.MaxUint64, Yield: func() error { panic("on purpose") }})
}
