package pattern_test

import (
	"fmt"
	"iter"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern/patterntest"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
)

// some appends the first few steps of a family.
func some[S pattern.Step](steps []pattern.Step, family iter.Seq[S]) []pattern.Step {
	enough := len(steps) + 3
	for step := range family {
		steps = append(steps, step)
		if len(steps) == enough {
			break
		}
	}
	return steps
}

func stepsOfEveryFamily(p *pattern.Position) (steps []pattern.Step) {
	steps = some(steps, pattern.FullHouses(p))
	steps = some(steps, pattern.HiddenSingles(p))
	steps = some(steps, pattern.NakedSingles(p))
	steps = some(steps, pattern.LockedCandidates(p))
	for n := 2; n <= 4; n++ {
		steps = some(steps, pattern.NakedSets(p, n))
		steps = some(steps, pattern.HiddenSets(p, n))
		steps = some(steps, pattern.Fishes(p, n))
	}
	steps = some(steps, pattern.XYWings(p))
	steps = some(steps, pattern.XYZWings(p))
	for loop := range pattern.Loops(p, pattern.LoopOptions{MaxCells: 8}) {
		steps = some(steps, pattern.Uniques(p, loop))
	}
	steps = some(steps, pattern.BUGs(p))
	steps = some(steps, pattern.AlignedExclusions(p, 2))
	return some(steps, pattern.AlignedExclusions(p, 3))
}

func TestEveryStepIsTrueAndFollowsFromWhatItRestsOn(t *testing.T) {
	met := map[string]bool{}
	for _, kind := range []struct{ height, width, puzzles int }{
		{2, 2, 5}, {1, 5, 10}, {2, 3, 40}, {3, 2, 40}, {2, 4, 30}, {3, 3, 80}, {3, 4, 3}, {4, 4, 1},
	} {
		shape := board.Shape{BoxHeight: kind.height, BoxWidth: kind.width}
		for p, solution := range patterntest.Positions(t, testboard.Rand(1), shape, kind.puzzles) {
			for _, step := range stepsOfEveryFamily(p) {
				d := pattern.Explain(p, step)
				if err := patterntest.Check(p, d, solution); err != nil {
					t.Fatalf("%v, %+v: %v", shape, d, err)
				}
				met[string(d.Technique)] = true
				if unique, ok := step.(pattern.Unique); ok {
					met[fmt.Sprint("type ", unique.Type, " ", unique.Hidden)] = true
				}
			}
		}
	}
	// Few positions have a full house, since their singles have been placed.
	delete(met, string(technique.FullHouse))
	const techniques, uniqueForms = 20, 5
	if len(met) != techniques+uniqueForms {
		t.Errorf("the positions called only for %v", met)
	}
}

func TestADeductionThatLacksItsGroundsFailsTheCheck(t *testing.T) {
	for p, solution := range patterntest.Positions(t, testboard.Rand(2), board.Squarest(9), 50) {
		for wing := range pattern.XYWings(p) {
			d := pattern.Explain(p, wing)
			d.Cells = d.Cells[1:]
			if patterntest.Check(p, d, solution) == nil {
				t.Fatalf("%+v passes without its pivot", d)
			}
			return
		}
	}
	t.Fatal("no position had a wing")
}
