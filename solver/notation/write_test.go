package notation_test

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// anyPuzzle returns a puzzle of any shape, symbols and fullness. Some have pencil
// marks, placed digits or a clash.
func anyPuzzle(seed uint64) notation.Puzzle {
	r := testboard.Rand(seed)
	shape := []board.Shape{board.Squarest(9), {BoxHeight: 1 + r.IntN(4), BoxWidth: 1 + r.IntN(5)}, board.Squarest(1 + r.IntN(28))}[seed%3]
	side := shape.Side()
	choices := append(usualSymbols(side), string([]rune("WORDS甲乙丙丁戊己庚辛壬癸αβγδεζηθικλμν")[:side]))
	if side > 9 {
		choices = append(choices, "")
	}
	p := notation.Puzzle{Board: testboard.Solvable(r, shape, []float64{0, 0.05, 0.4, 0.7, 1}[r.IntN(5)]), Symbols: choices[r.IntN(len(choices))]}
	cells := p.Board.Cells
	if r.IntN(8) == 0 {
		cells[0], cells[len(cells)/side-1] = 1, 1
	}
	hasMarks, hasPlaced, fewest := r.IntN(3) == 0, r.IntN(3) == 0, r.IntN(3)
	marks, isLimited := make([]board.Values, len(cells)), false
	for i, value := range cells {
		marks[i] = p.Board.Candidates(board.Cell(i))
		if fewer := marks[i] & board.Values(r.Uint64()); value == 0 && hasMarks && fewer.Len() >= fewest && fewer != marks[i] {
			marks[i], isLimited = fewer, true
		}
		if value != 0 && hasPlaced && r.IntN(4) == 0 {
			p.Placed = append(p.Placed, board.Cell(i))
		}
	}
	if isLimited {
		p.Board.Marks = marks
	}
	return p
}

func TestWhatIsWrittenReadsBack(t *testing.T) {
	for seed := range uint64(240) {
		p := anyPuzzle(seed)
		for _, layout := range []notation.Layout{notation.Line, notation.Grid, notation.JSON} {
			for _, hints := range []notation.Hints{{}, {Shape: p.Board.Shape, Symbols: p.Symbols}} {
				text, want := p.Text(layout, hints), p
				if !strings.HasPrefix(text, "{") {
					want.Placed = nil
				}
				if got, err := notation.Parse(text, hints); !reflect.DeepEqual(got, want) {
					t.Errorf("seed %d, hints %v: got %v in %q, %v, want %v in %q, from:\n%s", seed, hints, got.Board.Shape, got.Symbols, err, want.Board.Shape, want.Symbols, text)
				}
			}
		}
	}
}

// anyRule returns a rule with fields that suit few kinds, so that most are not valid.
func anyRule(r *rand.Rand, b board.Board, kind board.RuleKind) board.Rule {
	side := b.Shape.Side()
	rule := board.Rule{Kind: kind, Number: []int{0, 0, 2, 5, -3}[r.IntN(5)]}
	stride, count := []int{1, side + 1}[r.IntN(2)], []int{0, 2, 4, side}[r.IntN(4)]
	for i := range count {
		rule.Cells = append(rule.Cells, board.Cell(i*stride))
	}
	switch r.IntN(8) {
	case 0:
		rule.Cells, rule.Numbers = []board.Cell{0, 1, board.Cell(side), board.Cell(side + 1)}, []int{2, 2}
	case 1:
		for _, c := range r.Perm(side * side) {
			rule.Numbers = append(rule.Numbers, c%side+1)
		}
	case 3:
		for range count {
			rule.Numbers = append(rule.Numbers, -1)
		}
	case 2:
		for range side {
			rule.Table = append(rule.Table, board.Values(r.Uint64())&board.UpTo(side))
		}
	}
	return rule
}

func TestRulesAreNeverDroppedInWriting(t *testing.T) {
	kinds, written := board.RuleKinds(), map[string]bool{}
	for seed := range uint64(150) {
		p, r := anyPuzzle(seed), testboard.Rand(seed)
		for i := range 4 * 200 {
			kind := kinds[(int(seed)*4+i/200)%len(kinds)]
			blank := testboard.Blank(p.Board.Shape)
			blank.Rules = append(slices.Clone(p.Board.Rules), anyRule(r, p.Board, kind))
			if len(p.Board.Rules) <= i/200 && blank.Validate() == nil {
				p.Board.Rules, written[kind.String()] = blank.Rules, true
			}
		}
		for _, layout := range []notation.Layout{notation.Line, notation.Grid, notation.JSON} {
			text := p.Text(layout, notation.Hints{})
			if got, err := notation.Parse(text, notation.Hints{}); p.Board.Rules != nil && !reflect.DeepEqual(got, p) {
				t.Errorf("seed %d: got %s from:\n%s", seed, describe(got, err), text)
			}
		}
	}
	if len(written) != len(kinds) {
		t.Errorf("only these kinds were written: %v", written)
	}
}
