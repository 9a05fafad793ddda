package variant_test

import (
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/protojson"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/variant"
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
			sent := variant.Rule{Kind: kind.String(), Cells: variant.Recast[int](r.Cells), Number: r.Number, Numbers: r.Numbers, Table: variant.Recast[uint64](r.Table)}
			message := &sudokuv1.Variant{Givens: &sudokuv1.Variant_Puzzle{Puzzle: strings.Repeat(".", side*side)}, Rules: []*sudokuv1.VariantRule{sent.Message(side)}}
			text := protojson.MarshalOptions{UseProtoNames: round%2 == 0, EmitUnpopulated: round%3 == 0}.Format(message)
			puzzle, err := notation.Parse(text, notation.Hints{})
			if err != nil || len(puzzle.Board.Rules) != 1 {
				t.Fatalf("%d rules, %v, from %s", len(puzzle.Board.Rules), err, text)
			}
			want, _ := variant.ReadAll(message.GetRules(), side, 1)
			r = puzzle.Board.Rules[0]
			got := variant.Rule{Kind: r.Kind.String(), Cells: variant.Recast[int](r.Cells), Number: r.Number, Numbers: r.Numbers, Table: variant.Recast[uint64](r.Table)}
			if !reflect.DeepEqual(got, want[0]) {
				t.Fatalf("got %+v, want %+v", got, want[0])
			}
		}
	}
}
