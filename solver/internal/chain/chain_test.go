package chain_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/chain"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern/patterntest"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

func check(p *pattern.Position, step *chain.Step, solution []uint8) error {
	d := pattern.Explain(p, step)
	if err := patterntest.Check(p, d, solution); err != nil {
		return fmt.Errorf("%+v: %w", d, err)
	}
	return nil
}

func TestEveryChainIsTrueAndFollowsFromWhatItRestsOn(t *testing.T) {
	f, met := new(chain.Finder), map[trace.Technique]bool{}
	for _, kind := range []struct{ height, width, puzzles, maxLevel int }{
		{2, 2, 5, 5}, {1, 5, 10, 5}, {2, 3, 5, 5}, {3, 2, 5, 3}, {2, 4, 4, 2}, {3, 3, 20, 1}, {3, 4, 1, 1}, {4, 4, 1, 0},
	} {
		shape := board.Shape{BoxHeight: kind.height, BoxWidth: kind.width}
		for p, solution := range patterntest.Positions(t, testboard.Rand(1), shape, kind.puzzles) {
			steps := []*chain.Step{f.Simple(p), f.Nishio(p), f.Multiple(p)}
			for level := range kind.maxLevel + 1 {
				steps = append(steps, f.Dynamic(p, level))
			}
			for _, step := range slices.DeleteFunc(steps, func(s *chain.Step) bool { return s == nil }) {
				if err := check(p, step, solution); err != nil {
					t.Fatal(shape, err)
				}
				met[step.Technique()] = true
			}
		}
	}
	// Turbot fish and nice loops seldom win here. The tests of the scale meet them.
	const techniques = 9
	if len(met) < techniques {
		t.Errorf("the positions called only for %v", met)
	}
}

// On easier positions a chain without inner steps always wins, at any level.
func TestNestedChainsFollowFromWhatTheyRestOn(t *testing.T) {
	p := patterntest.Start(t, testboard.Line(testboard.Hard))
	solution, f := testboard.Line(testboard.HardSolution).Cells, new(chain.Finder)
	for level := range chain.MaxLevel {
		// Each level is used up, so that the next has to add something.
		for step := f.Dynamic(p, level); step != nil; step = f.Dynamic(p, level) {
			if err := check(p, step, solution); err != nil {
				t.Fatal(level, err)
			}
			if level >= 2 {
				break
			}
			p.Apply(step.Conclude(p, nil))
		}
	}
}

func TestRunsThatDoNotAllFitInMemoryStillProveTheirStep(t *testing.T) {
	shape := board.Squarest(25)
	p := patterntest.Start(t, testboard.Solvable(testboard.Rand(1), shape, 0.5))
	solution := testboard.Full(testboard.Rand(1), shape).Cells
	if err := check(p, new(chain.Finder).Dynamic(p, 0), solution); err != nil {
		t.Error(err)
	}
}
