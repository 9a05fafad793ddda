package directed

import (
	"bytes"
	"slices"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/dfs"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

const maxSolutions = 100

func listAll(t *testing.T, engine func(*search.Run)) [][]uint8 {
	t.Helper()
	run := search.NewRun(t.Context(), search.Goal{MaxSolutions: maxSolutions, List: true}, nil)
	engine(run)
	return slices.SortedFunc(slices.Values(run.Solutions), bytes.Compare)
}

func TestEachRuleAgreesWithOracle(t *testing.T) {
	r := testboard.Rand(1)
	for _, kind := range board.RuleKinds() {
		for _, side := range []int{4, 4, 6, 6} {
			b := testboard.Variant(r, board.Squarest(side), 0.35*float64(side/6), kind, board.Cage, board.Odd)
			got := listAll(t, func(run *search.Run) { New(run, model.Compile(b)).Search() })
			if want := testboard.Solutions(b, maxSolutions); len(got) != len(want) || len(want) < maxSolutions && !slices.EqualFunc(got, want, bytes.Equal) {
				t.Errorf("%v: %d solutions, want %d", b, len(got), len(want))
			}
		}
	}
}

func TestRestartsAndPausesLoseNoSolutionAndRepeatNone(t *testing.T) {
	r, restarts, pauses := testboard.Rand(2), 0, 0
	for _, size := range []struct{ side, cage int }{{6, 6}, {8, 6}, {9, 6}, {9, 7}, {9, 8}, {9, 9}, {16, 3}} {
		b, solution := testboard.Killer(r, board.Squarest(size.side), size.cage)
		// Without some cages few sums can be derived, and the search meets more contradictions.
		b.Rules = slices.DeleteFunc(b.Rules, func(cage board.Rule) bool { return len(cage.Cells) < 3 && size.side < 16 })
		m := model.Compile(b)
		var want [][]uint8
		for _, cell := range r.Perm(len(solution)) {
			want = listAll(t, func(run *search.Run) { dfs.Search(run, m, dfs.HiddenSingles) })
			if len(want) < maxSolutions {
				break
			}
			m.Givens[cell] = solution[cell]
		}
		got := listAll(t, func(run *search.Run) {
			e := New(run, m)
			e.restartAt = 1 // which never grows
			for run.Attempt(1, e.Search) {
				pauses++
				e.contradictions++ // which brings on a restart
			}
			restarts += len(e.nogoods)
		})
		if len(want) == 0 || !slices.EqualFunc(got, want, bytes.Equal) {
			t.Errorf("%v: %d solutions, want %d", b, len(got), len(want))
		}
	}
	if restarts < 20 || pauses < 20 {
		t.Errorf("only %d restarts and %d pauses", restarts, pauses)
	}
}
