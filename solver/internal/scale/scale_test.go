package scale_test

import (
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern/patterntest"
	"github.com/sudokutrace/sudokutrace/solver/internal/scale"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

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
