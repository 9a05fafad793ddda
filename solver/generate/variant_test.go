package generate_test

import (
	"errors"
	"reflect"
	"slices"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/generate"
	"github.com/sudokutrace/sudokutrace/solver/human"
)

// A variant is some rules for a 4x4 board, and their meaning in plain Go.
type variant struct {
	rules []board.Rule
	holds func(v []uint8) bool
}

func differ(v []uint8, cells ...int) bool {
	var seen board.Values
	for _, cell := range cells {
		seen |= board.Only(v[cell])
	}
	return seen.Len() == len(cells)
}

var variants = map[string]variant{
	"thermometer and cage": {
		[]board.Rule{{Kind: board.Thermometer, Cells: []board.Cell{0, 1, 2}}, {Kind: board.Cage, Cells: []board.Cell{10, 11}, Number: 5}},
		func(v []uint8) bool { return v[0] < v[1] && v[1] < v[2] && v[10]+v[11] == 5 },
	},
	"diagonal": {
		[]board.Rule{{Kind: board.FallingDiagonal}},
		func(v []uint8) bool { return differ(v, 0, 5, 10, 15) },
	},
	"no boxes": {[]board.Rule{{Kind: board.NoBoxes}}, func([]uint8) bool { return true }},
	"jigsaw": {
		[]board.Rule{{Kind: board.Jigsaw, Numbers: []int{1, 1, 1, 2, 1, 2, 2, 2, 3, 3, 4, 4, 3, 3, 4, 4}}},
		func(v []uint8) bool { return differ(v, 0, 1, 2, 4) && differ(v, 3, 5, 6, 7) && differ(v, 8, 9, 12, 13) },
	},
}

// solutions is an [oracle].
func (v variant) solutions(b board.Board) [][]uint8 {
	const latinSquares = 576
	if kind := v.rules[0].Kind; kind == board.NoBoxes || kind == board.Jigsaw {
		b.Shape = shape(1, 4) // whose boxes are its rows
	}
	b.Rules = nil
	return slices.DeleteFunc(testboard.Solutions(b, latinSquares), func(values []uint8) bool { return !v.holds(values) })
}

func TestPuzzlesWithRulesAreUniqueAndMinimalUnderThem(t *testing.T) {
	for name, v := range variants {
		pattern, seen := testboard.Blank(shape(2, 2)), map[string]bool{}
		pattern.Rules = v.rules
		for _, p := range puzzles(t, generate.Request{Pattern: &pattern, Count: 20}) {
			m, err := generate.Minimize(t.Context(), board.Board{Shape: pattern.Shape, Cells: p.Solution, Rules: v.rules}, generate.MinimizeOptions{})
			if err != nil || !p.Minimal || !m.Minimal {
				t.Fatalf("%s: %+v, %+v, %v", name, p, m, err)
			}
			for _, b := range []board.Board{p.Board, m.Board} {
				if !reflect.DeepEqual(b.Rules, v.rules) {
					t.Fatalf("%s: the rules are now %v", name, b.Rules)
				}
				oracle(v.solutions).wantOnly(t, b, p.Solution)
				oracle(v.solutions).wantMinimal(t, b, generate.NoSymmetry, nil)
			}
			seen[string(p.Solution)] = true
		}
		if len(seen) < 8 {
			t.Errorf("%s: 20 puzzles have only %d solutions between them", name, len(seen))
		}
	}
}

func TestAPatternWithOneSolutionNeedsNothing(t *testing.T) {
	pattern := testboard.Line(testboard.Hard)
	if p := puzzles(t, generate.Request{Pattern: &pattern})[0]; !reflect.DeepEqual(p.Board, pattern) || !p.Minimal {
		t.Errorf("got %+v", p)
	}
}

func TestDifficultyIsRefusedWithRules(t *testing.T) {
	pattern := testboard.Blank(shape(3, 3))
	pattern.Rules = []board.Rule{{Kind: board.AntiKing}}
	for field, req := range map[string]generate.Request{
		"Grade": {Grade: human.Easy}, "MinER": {MinER: 3}, "MaxER": {MaxER: 3}, "Technique": {Technique: "x-wing"}, "Rate": {Rate: true},
	} {
		req.Pattern = &pattern
		if fault, ok := errors.AsType[*generate.RequestError](req.Validate()); !ok || fault.Field != field {
			t.Errorf("%s: %v", field, req.Validate())
		}
	}
}
