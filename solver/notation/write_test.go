package notation_test

import (
	"reflect"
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
