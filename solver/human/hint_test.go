package human_test

import (
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/human"
)

func TestHintsLeadToTheSolution(t *testing.T) {
	game := human.Game{Puzzle: testboard.Line(testboard.Hard), Entries: make([]uint8, 81)}
	want, _ := solver.Solve(t.Context(), game.Puzzle, solver.Options{Strategy: solver.Human})
	for {
		advice, err := human.Hint(t.Context(), game, human.HintOptions{})
		if err != nil || len(advice.Mistakes) > 0 {
			t.Fatal(advice, err)
		}
		if advice.Solved {
			return
		}
		placed := advice.Steps[len(advice.Steps)-1].Deduction.Conclusions[0]
		if placed.Excluded || want.Solutions[0][placed.Cell] != placed.Value {
			t.Fatalf("the last step concludes %+v", placed)
		}
		game.Entries[placed.Cell] = placed.Value
	}
}
