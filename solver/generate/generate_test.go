package generate_test

import (
	"context"
	"errors"
	"math"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testtool"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/generate"
	"github.com/sudokutrace/sudokutrace/solver/human"
)

func TestPuzzlesAreUniqueMinimalAndSymmetric(t *testing.T) {
	for _, kind := range []struct {
		shape board.Shape
		count int
	}{
		{shape(1, 1), 1}, {shape(1, 2), 3}, {shape(2, 2), 20}, {shape(1, 5), 10},
		{shape(2, 3), 10}, {shape(3, 2), 10}, {shape(2, 4), 2}, {shape(3, 3), 1},
	} {
		for s := generate.NoSymmetry; s <= generate.Diagonal; s++ {
			for _, p := range puzzles(t, generate.Request{Shape: kind.shape, Symmetry: s, Count: kind.count, Seed: uint64(s)}) {
				oracle(naive).wantOnly(t, p.Board, p.Solution)
				oracle(naive).wantMinimal(t, p.Board, s, nil)
				if !p.Minimal || p.Rating != nil || p.Board.Shape != kind.shape {
					t.Errorf("%v, %v: %+v", kind.shape, s, p)
				}
				for cell, value := range p.Board.Cells {
					if image := matches(s, kind.shape.Side(), cell)[0]; (value == 0) != (p.Board.Cells[image] == 0) {
						t.Fatalf("%v lacks the symmetry %v", p.Board, s)
					}
				}
			}
		}
	}
}

func TestTheLanesAndLargerBoardsAgreeWithLearning(t *testing.T) {
	for _, req := range []generate.Request{{Count: 70}, {Count: 40, Symmetry: generate.Rotate90}, {Shape: shape(3, 4)}, {Shape: shape(11, 1)}} {
		for _, p := range puzzles(t, req) {
			learning(t).wantOnly(t, p.Board, p.Solution)
			learning(t).wantMinimal(t, p.Board, req.Symmetry, nil)
		}
	}
	for _, large := range []board.Shape{shape(4, 4), shape(2, 8), shape(4, 5)} {
		p := puzzles(t, generate.Request{Shape: large, Symmetry: generate.Rotate180})[0]
		learning(t).wantOnly(t, p.Board, p.Solution)
	}
}

func TestQqwingAgreesThatPuzzlesAreUnique(t *testing.T) {
	const count = 300
	var input, want strings.Builder
	for _, p := range puzzles(t, generate.Request{Count: count, Seed: 5}) {
		input.WriteString(testboard.Text(p.Board.Cells) + "\n")
		want.WriteString(testboard.Text(p.Solution) + "\nThe solution to the puzzle is unique.\n")
	}
	qqwing := exec.CommandContext(t.Context(), testtool.Path(t, "qqwing"), "--solve", "--count-solutions", "--one-line")
	qqwing.Stdin = strings.NewReader(input.String())
	if got, err := qqwing.Output(); err != nil || string(got) != want.String() {
		t.Errorf("qqwing says %v:\n%s", err, got)
	}
}

func TestTheNumberOfGivensStaysInItsRange(t *testing.T) {
	for _, req := range []generate.Request{
		{MaxGivens: 22},
		{MinGivens: 26, MaxGivens: 26},
		{MinGivens: 36, MaxGivens: 40},
		{MinGivens: 81, MaxGivens: 81},
		{MinGivens: 30, MaxGivens: 32, Symmetry: generate.Rotate90},
		{MinGivens: 30, MaxGivens: 30, Grade: human.Hard},
		{MinGivens: 20, MaxGivens: 20, Shape: shape(2, 3), Symmetry: generate.Diagonal},
	} {
		req.Count = 5
		for _, p := range puzzles(t, req) {
			if n := p.Givens(); n < req.MinGivens || n > req.MaxGivens {
				t.Errorf("%+v: %d givens", req, n)
			}
			learning(t).wantOnly(t, p.Board, p.Solution)
			if p.Minimal {
				learning(t).wantMinimal(t, p.Board, req.Symmetry, nil)
			}
		}
	}
}

func TestPuzzlesKeepTheirPattern(t *testing.T) {
	marked := testboard.Blank(shape(2, 3))
	marked.Marks = slices.Repeat([]board.Values{0b010101, 0b111111, 0b111111, 0b111111}, 9)
	for _, pattern := range []board.Board{testboard.Line(testboard.Many), testboard.Line("1..2............"), marked} {
		for _, s := range []generate.Symmetry{generate.NoSymmetry, generate.Mirror} {
			solutions := map[string]bool{}
			for _, p := range puzzles(t, generate.Request{Pattern: &pattern, Symmetry: s, Count: 6}) {
				for cell, value := range pattern.Cells {
					if value != 0 && p.Board.Cells[cell] != value || !testboard.Solves(p.Solution, pattern) || !slices.Equal(p.Board.Marks, pattern.Marks) {
						t.Fatalf("%v does not keep %v", p.Board, pattern)
					}
				}
				oracle(naive).wantOnly(t, p.Board, p.Solution)
				oracle(naive).wantMinimal(t, p.Board, s, pattern.Cells)
				solutions[string(p.Solution)] = true
			}
			if len(solutions) < 4 {
				t.Errorf("six puzzles from %v have only %d solutions between them", pattern, len(solutions))
			}
		}
	}
}

func TestImpossibleRequestsAreRefused(t *testing.T) {
	many, impossible := testboard.Line(testboard.Many), testboard.Line(testboard.Impossible)
	for _, tc := range []struct {
		req         generate.Request
		field, says string
	}{
		{generate.Request{MaxGivens: 16}, "MaxGivens", "fewer than 17"},
		{generate.Request{MaxGivens: 14, Shape: shape(4, 4)}, "MaxGivens", "fewer than 15"},
		{generate.Request{MinGivens: 82}, "MinGivens", "cannot have 82"},
		{generate.Request{MinGivens: 30, MaxGivens: 29}, "MaxGivens", "is empty"},
		{generate.Request{MinGivens: 26, MaxGivens: 27, Symmetry: generate.Rotate90}, "MaxGivens", "rotate-90"},
		{generate.Request{MaxGivens: 20, Pattern: &many}, "MaxGivens", "keeping the pattern"},
		{generate.Request{Pattern: &impossible}, "Pattern", "no solution"},
		{generate.Request{Pattern: &many, Shape: shape(2, 2)}, "Shape", "3x3"},
		{generate.Request{Shape: shape(9, 9)}, "Shape", "do not make a board"},
		{generate.Request{Count: -1}, "Count", "negative"},
		{generate.Request{TimeLimit: -1}, "TimeLimit", "negative"},
		{generate.Request{AfterDraft: math.MaxUint64}, "AfterDraft", "no draft"},
		{generate.Request{Symmetry: 9}, "Symmetry", "no symmetry"},
		{generate.Request{Grade: 9}, "Grade", "no grade"},
		{generate.Request{MinER: 13}, "MinER", "no puzzle is rated 13"},
		{generate.Request{MinER: math.NaN()}, "MinER", "no puzzle is rated"},
		{generate.Request{MinER: 2.1, MaxER: 2.2}, "MaxER", "no rating from 2.1 to 2.2"},
		{generate.Request{MinER: 5, MaxER: 4}, "MaxER", "no rating"},
		{generate.Request{MinER: 5, Grade: human.Easy}, "Grade", "no easy puzzle"},
		{generate.Request{Technique: "y-fish"}, "Technique", "no technique"},
		{generate.Request{Technique: "x-wing", Grade: human.Easy}, "Technique", "at least 3.2"},
	} {
		_, err := generate.Puzzles(t.Context(), tc.req, func([]generate.Puzzle) error { return errors.New("a puzzle was made") })
		if fault, ok := errors.AsType[*generate.RequestError](err); !ok || fault.Field != tc.field || !strings.Contains(err.Error(), tc.says) {
			t.Errorf("%+v: %v, want %q about %s", tc.req, err, tc.says, tc.field)
		}
	}
}

func TestARareRequestEndsAtItsLimit(t *testing.T) {
	for _, req := range []generate.Request{{MaxGivens: 17}, {MinER: 11.5}, {Shape: shape(8, 8)}} {
		req.TimeLimit = 30 * time.Millisecond
		summary, err := generate.Puzzles(t.Context(), req, func([]generate.Puzzle) error { return nil })
		if err != nil || summary.Found != 0 {
			t.Errorf("%+v: %+v, %v", req, summary, err)
		}
	}
}

func TestTheCallerCanEndASeries(t *testing.T) {
	enough := errors.New("enough")
	endless, ignore := generate.Request{MaxGivens: 17}, func([]generate.Puzzle) error { return nil }
	if _, err := generate.Puzzles(t.Context(), generate.Request{Count: 9}, func([]generate.Puzzle) error { return enough }); !errors.Is(err, enough) {
		t.Errorf("a failed delivery gives %v", err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Millisecond)
	defer cancel()
	if _, err := generate.Puzzles(ctx, endless, ignore); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("an ended context gives %v", err)
	}
	endless.Yield = func() error { return enough }
	if _, err := generate.Puzzles(t.Context(), endless, ignore); !errors.Is(err, enough) {
		t.Errorf("a failed yield gives %v", err)
	}
}
