package scale_test

import (
	"slices"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern/patterntest"
	"github.com/sudokutrace/sudokutrace/solver/internal/scale"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// Work is counted and not timed, so these cuts fall at the same points on every machine.
func TestAPathCutShortEndsWithTheLeastThatItsNextStepCosts(t *testing.T) {
	puzzle := testboard.Line(".9....8...3..1....6..24...3...6..2.7....5.9......7..3.15.........71..6.82.....15.")
	difficulties := func(work int64) (path []float64, cutShort bool) {
		p := patterntest.Start(t, puzzle)
		cutShort = p.Run.Attempt(work, func() {
			for step := range scale.Path(p) {
				path = append(path, step.Difficulty)
			}
		})
		return path, cutShort
	}
	whole, _ := difficulties(search.NoWorkLimit)
	highest := 0.0
	for work := int64(1000); ; work += work / 4 {
		path, cutShort := difficulties(work)
		if !cutShort {
			break
		}
		last := len(path) - 1
		if !slices.Equal(path[:last], whole[:last]) || path[last] > whole[last] {
			t.Errorf("after %d of work the path is %v, but the whole is %v", work, path, whole)
		}
		highest = max(highest, path[last])
	}
	if highest != 8.5 {
		t.Errorf("the highest bound is %v, want that of dynamic chains", highest)
	}
}

func TestEveryStepOfAPathIsTrueAndFollowsFromWhatItRestsOn(t *testing.T) {
	r, met := testboard.Rand(1), map[trace.Technique]bool{}
	for side, puzzles := range []int{4: 5, 6: 20, 8: 20, 9: 150, 10: 3} {
		for range puzzles {
			puzzle, solution := patterntest.Puzzle(t, r, board.Squarest(side))
			p := patterntest.Start(t, puzzle)
			for step := range scale.Path(p) {
				d := pattern.Explain(p, step.Step)
				if err := patterntest.Check(p, d, solution); err != nil {
					t.Fatalf("%v, %+v: %v", puzzle, d, err)
				}
				met[d.Technique] = true
			}
			if !testboard.Solves(p.Values(), puzzle) {
				t.Fatalf("the path of %v ends at %v", puzzle, p.Values())
			}
		}
	}
	// The tests of patterns and chains do not come across these.
	for _, name := range []trace.Technique{
		technique.FullHouse, technique.DirectPointing, technique.DirectHiddenPair, technique.DirectHiddenTriple,
		technique.TurbotFish, technique.NiceLoop,
	} {
		if !met[name] {
			t.Errorf("no path called for %s", name)
		}
	}
}
