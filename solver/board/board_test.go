package board_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/solver/board"
)

func TestValidate(t *testing.T) {
	marked := testboard.Blank(board.Squarest(2))
	marked.Marks = []board.Values{3, 3, 7, 3}
	for _, tc := range []struct {
		board board.Board
		fault board.Fault
		want  string
	}{
		{testboard.Line(".44............."), board.Repeat, "4 appears twice in row 1: r1c2 and r1c3"},
		{testboard.Line(".3...........3.."), board.Repeat, "3 appears twice in column 2: r1c2 and r4c2"},
		{testboard.Line("...........2..2."), board.Repeat, "2 appears twice in box 4: r3c4 and r4c3"},
		{testboard.Line("....5..........."), board.BadValue, "r2c1 holds 5, but values run from 1 to 4"},
		{marked, board.BadValue, "r2c1 has the pencil mark 3, but values run from 1 to 2"},
		{board.Board{Shape: board.Squarest(9), Cells: make([]uint8, 80)}, board.BadSize, "80 cells, expected 81"},
		{board.Board{Shape: board.Squarest(1), Cells: []uint8{0}, Marks: []board.Values{}}, board.BadSize, "0 sets of pencil marks, expected 1"},
		{board.Board{Shape: board.Shape{BoxHeight: 5, BoxWidth: 13}}, board.BadShape, "boxes of 5x13 do not make a board: height times width must be from 1 to 64"},
	} {
		err, ok := errors.AsType[*board.Error](tc.board.Validate())
		if !ok || err.Error() != tc.want || err.Fault != tc.fault {
			t.Errorf("got %v, want %q", err, tc.want)
		}
	}
}

func TestValidateFindsEveryRepeat(t *testing.T) {
	for _, shape := range []board.Shape{{BoxHeight: 2, BoxWidth: 3}, {BoxHeight: 3, BoxWidth: 2}, {BoxHeight: 3, BoxWidth: 3}} {
		for second := range board.Cell(shape.Size()) {
			for first := range second {
				b := testboard.Blank(shape)
				b.Cells[first], b.Cells[second] = 6, 6
				a, z := shape.Units(first), shape.Units(second)
				if clash := a[0] == z[0] || a[1] == z[1] || a[2] == z[2]; clash != (b.Validate() != nil) {
					t.Fatalf("%v, cells %d and %d: %v", shape, first, second, b.Validate())
				}
			}
		}
	}
}

func TestSquarest(t *testing.T) {
	for side, want := range map[int][2]int{1: {1, 1}, 6: {2, 3}, 7: {1, 7}, 8: {2, 4}, 12: {3, 4}, 64: {8, 8}} {
		if got := board.Squarest(side); [2]int{got.BoxHeight, got.BoxWidth} != want {
			t.Errorf("side %d: %v, want %v", side, got, want)
		}
	}
}

func TestValuesAtTheEdgesOfTheWord(t *testing.T) {
	if got := slices.Collect((board.Only(1) | board.Only(64)).All()); !slices.Equal(got, []uint8{1, 64}) {
		t.Errorf("got %v", got)
	}
	if got := board.UpTo(64).Len(); got != 64 {
		t.Errorf("UpTo(64) has %d values", got)
	}
}
