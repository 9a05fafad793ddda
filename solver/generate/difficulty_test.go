package generate_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/generate"
	"github.com/sudokutrace/sudokutrace/solver/human"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

func rate(t *testing.T, b board.Board) human.Rating {
	t.Helper()
	rating, err := human.Rate(t.Context(), b, human.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return rating
}

func TestAPuzzleHasTheRatingThatItCameWithAndWasAskedFor(t *testing.T) {
	many := testboard.Line(testboard.Many)
	requests := []generate.Request{
		{Rate: true}, {MaxER: 1.2}, {MinER: 4.5, MaxER: 6.1}, {MinER: 7.1, Grade: human.Expert},
		{Grade: human.Easy, Shape: shape(3, 4)}, {Grade: human.Hard, Shape: shape(2, 5)}, {Grade: human.Hard, Shape: shape(2, 3)},
		{Grade: human.Medium, Pattern: &many}, {Grade: human.Expert, Symmetry: generate.Rotate180},
	}
	for grade := human.Easy; grade <= human.Extreme; grade++ {
		requests = append(requests, generate.Request{Grade: grade})
	}
	for _, req := range requests {
		req.Count = 3
		for _, p := range puzzles(t, req) {
			r := rate(t, p.Board)
			if !reflect.DeepEqual(*p.Rating, r) || req.Grade != 0 && r.Grade != req.Grade || r.ER < req.MinER || req.MaxER != 0 && r.ER > req.MaxER {
				t.Errorf("%+v: the puzzle came with %+v, and is rated %+v", req, *p.Rating, r)
			}
		}
	}
}

func TestNoDraftThatFitsIsPassedOver(t *testing.T) {
	const least = 4.2
	all := puzzles(t, generate.Request{Count: 600, Rate: true})
	want := slices.DeleteFunc(all, func(p generate.Puzzle) bool { return p.Rating.ER < least })
	if got := puzzles(t, generate.Request{Count: len(want), MinER: least}); !reflect.DeepEqual(got, want) {
		t.Errorf("the %d puzzles from %.1f up are not those among all the drafts", len(want), least)
	}
}

func TestARedundantGivenStaysOnlyForTheGrade(t *testing.T) {
	for _, p := range puzzles(t, generate.Request{Grade: human.Easy, Shape: shape(2, 5), Count: 3}) {
		redundant := 0
		for cell, value := range p.Board.Cells {
			p.Board.Cells[cell] = 0
			if value != 0 && len(learning(t)(p.Board)) == 1 {
				redundant++
				if rate(t, p.Board).Grade == human.Easy {
					t.Errorf("%v is easy without its %d in cell %d", p.Board, value, cell)
				}
			}
			p.Board.Cells[cell] = value
		}
		if p.Minimal && redundant > 0 {
			t.Errorf("%v is called minimal, with %d redundant givens", p.Board, redundant)
		}
	}
}

func TestAPuzzleNeedsTheTechniqueAskedFor(t *testing.T) {
	for name, er := range map[trace.Technique]float64{"direct-pointing": 1.7, "naked-single": 2.3, "claiming": 2.8, "x-wing": 3.2, "xy-wing": 4.2} {
		if r := rate(t, puzzles(t, generate.Request{Technique: name})[0].Board); r.Hardest != name || r.ER != er {
			t.Errorf("a puzzle for %s is rated %+v", name, r)
		}
	}
	for _, req := range []generate.Request{{Technique: "x-wing"}, {Technique: "skyscraper"}, {Technique: "w-wing"}, {Technique: "naked-pair", Grade: human.Expert}} {
		if used := followHints(t, puzzles(t, req)[0].Board); !slices.Contains(used, req.Technique) {
			t.Errorf("%+v: the hints are %v", req, used)
		}
	}
}

// followHints plays a puzzle to its end, and returns the technique of each step.
func followHints(t *testing.T, b board.Board) (used []trace.Technique) {
	t.Helper()
	side := b.Shape.Side()
	game := human.Game{Puzzle: b, Entries: slices.Clone(b.Cells), Marks: slices.Repeat([]board.Values{board.UpTo(side)}, side*side)}
	for {
		advice, err := human.Hint(t.Context(), game, human.HintOptions{})
		if err != nil || len(advice.Mistakes) > 0 {
			t.Fatal(advice, err)
		}
		if advice.Solved {
			return used
		}
		for _, step := range advice.Steps {
			used = append(used, step.Deduction.Technique)
			for _, fact := range step.Deduction.Conclusions {
				if fact.Excluded {
					game.Marks[fact.Cell] &^= board.Only(fact.Value)
				} else {
					game.Entries[fact.Cell] = fact.Value
				}
			}
		}
	}
}

// Every 4x4 grid is a shuffle of one of two, and a shuffle does not change whether
// hidden singles solve a puzzle.
func TestEvery4x4PuzzleIsEasy(t *testing.T) {
	for _, solution := range []string{"1234341221434321", "1234341223414123"} {
		full := testboard.Line(solution)
		for kept := range 1 << len(full.Cells) {
			b := testboard.Blank(full.Shape)
			for cell, value := range full.Cells {
				b.Cells[cell] = value * uint8(kept>>cell&1)
			}
			// No minimal 4x4 puzzle has more than six givens.
			if (generate.Puzzle{Board: b}).Givens() <= 6 && rate(t, b).Grade > human.Easy {
				t.Fatalf("%v is not easy", b)
			}
		}
	}
	if err := (generate.Request{Shape: shape(2, 2), Grade: human.Medium}).Validate(); err == nil {
		t.Error("a medium 4x4 puzzle is not refused")
	}
}
