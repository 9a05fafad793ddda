package boardrule_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/protojson"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/variant/boardrule"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// The package notation knows no protobuf, so it names every field for itself.
func TestAMessageInJSONReadsAsTheSameRule(t *testing.T) {
	const side = 9
	random := rand.New(rand.NewPCG(1, 2))
	for _, kind := range board.RuleKinds() {
		for round := range 6 {
			r := testboard.Variant(random, board.Squarest(side), 0, kind).Rules[0]
			message := &sudokuv1.Variant{Givens: &sudokuv1.Variant_Puzzle{Puzzle: strings.Repeat(".", side*side)}, Rules: []*sudokuv1.VariantRule{boardrule.Message(r, side)}}
			text := protojson.MarshalOptions{UseProtoNames: round%2 == 0, EmitUnpopulated: round%3 == 0}.Format(message)
			puzzle, err := notation.Parse(text, notation.Hints{})
			if err != nil || len(puzzle.Board.Rules) != 1 {
				t.Fatalf("%d rules, %v, from %s", len(puzzle.Board.Rules), err, text)
			}
			want, _ := boardrule.ReadAll(message.GetRules(), side, 1)
			if got := puzzle.Board.Rules[0]; fmt.Sprint(got) != fmt.Sprint(want[0]) {
				t.Fatalf("got %+v, want %+v", got, want[0])
			}
		}
	}
}
