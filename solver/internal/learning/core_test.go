package learning

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/dfs"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

func conflictOf(tb testing.TB, b board.Board) []board.Cell {
	return MinimalCore(search.NewRun(tb.Context(), search.Goal{MaxSolutions: 1}, nil), model.Compile(b))
}

// keeping returns the board with all its givens dropped but some.
func keeping(b board.Board, givens []board.Cell) board.Board {
	kept := testboard.Blank(b.Shape)
	for cell, value := range b.Cells {
		marks := board.UpTo(b.Shape.Side())
		if value == 0 {
			marks = b.Candidates(board.Cell(cell))
		}
		kept.Marks = append(kept.Marks, marks)
	}
	for _, cell := range givens {
		kept.Cells[cell] = b.Cells[cell]
	}
	return kept
}

func checkMinimal(t *testing.T, b board.Board, conflict []board.Cell, solvable func(board.Board) bool) {
	t.Helper()
	if !slices.IsSorted(conflict) || solvable(keeping(b, conflict)) {
		t.Fatalf("%v: %v is no conflict in ascending order", b, conflict)
	}
	for i, cell := range conflict {
		if !solvable(keeping(b, slices.Delete(slices.Clone(conflict), i, i+1))) {
			t.Fatalf("%v: the conflict %v does not need %d", b, conflict, cell)
		}
	}
}

func TestConflictIsMinimal(t *testing.T) {
	solvable := func(b board.Board) bool {
		run := search.NewRun(t.Context(), search.Goal{MaxSolutions: 1}, nil)
		dfs.Search(run, model.Compile(b), dfs.PreemptiveSets)
		return run.Count > 0
	}
	random, explained := testboard.Rand(2), 0
	for _, s := range []board.Shape{shape(1, 1), shape(1, 3), shape(2, 2), shape(1, 5), shape(3, 2), shape(3, 3)} {
		for range 150 {
			b := testboard.Random(random, s, 0.35)
			conflict := conflictOf(t, b)
			if solvable(b) {
				if conflict != nil {
					t.Fatalf("%v has a solution, yet the conflict %v", b, conflict)
				}
				continue
			}
			checkMinimal(t, b, conflict, solvable)
			if again := conflictOf(t, b); !slices.Equal(again, conflict) {
				t.Fatalf("%v: the conflict is %v and then %v", b, conflict, again)
			}
			explained++
		}
	}
	if explained < 100 {
		t.Errorf("only %d boards had no solution", explained)
	}
}

// mistyped returns a puzzle that one wrong given has made unsolvable.
func mistyped(tb testing.TB, random *rand.Rand, s board.Shape, filled float64) board.Board {
	for {
		b := testboard.Solvable(random, s, filled)
		for range 10 * s.Size() {
			cell := random.IntN(s.Size())
			was := b.Cells[cell]
			if b.Cells[cell] = uint8(random.IntN(s.Side()) + 1); b.Cells[cell] != was && b.Validate() == nil {
				break
			}
			b.Cells[cell] = was
		}
		if run, _ := finished(tb, b, search.Goal{MaxSolutions: 1}, nil); run.Count == 0 {
			return b
		}
	}
}

// Depth-first search is too slow a judge for boards as sparse as these conflicts.
func TestConflictsThatTakeSearch(t *testing.T) {
	solvable := func(b board.Board) bool {
		run, _ := finished(t, b, search.Goal{MaxSolutions: 1}, nil)
		return run.Count > 0 && testboard.Solves(run.Solutions[0], b)
	}
	// Twelve cells share twelve values, and a given takes one of these away.
	crowded := pigeonhole(shape(4, 4), 12)
	crowded.Marks[12] = board.UpTo(16)
	crowded.Cells[15], crowded.Cells[200] = 1, 5
	hard := testboard.Line(testboard.Hard)
	hard.Cells[1] = 2
	random := testboard.Rand(3)
	for _, b := range []board.Board{
		testboard.Line(longRefutation), hard, crowded, mistyped(t, random, shape(3, 4), 0.5), mistyped(t, random, shape(4, 4), 0.55),
	} {
		conflict := conflictOf(t, b)
		if len(conflict) == 0 {
			t.Fatalf("%v: no conflict", b)
		}
		checkMinimal(t, b, conflict, solvable)
	}
}

func TestNoConflictWithoutGivensToBlame(t *testing.T) {
	b := pigeonhole(shape(4, 4), 12)
	b.Cells[100] = 3
	if conflict := conflictOf(t, b); conflict != nil {
		t.Errorf("the marks alone fail, yet the conflict is %v", conflict)
	}
	run := search.NewRun(t.Context(), search.Goal{MaxSolutions: 1, MaxGuesses: 20}, nil)
	if conflict := MinimalCore(run, model.Compile(testboard.Line(longRefutation))); conflict != nil || !run.Stopped() {
		t.Errorf("out of guesses, yet the conflict is %v", conflict)
	}
}
