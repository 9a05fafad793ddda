package cell

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
)

// A Located cell comes with its coordinates, which may count from 0 or from 1.
type Located struct {
	Token
	Row, Column int
}

// usualSides are those that a list of cells is taken to have, since the last
// rows and the highest values need not appear in it.
var usualSides = []int{4, 6, 8, 9, 10, 12, 16, 20, 25, 36, 49, 64}

// Arrange puts located cells on a board, row by row, and leaves the rest blank.
func Arrange(list []Located, hints format.Hints) ([]Token, *format.Error) {
	at := list[0].Position
	lowest, highest, highestValue := board.MaxSide, 0, 0
	for _, c := range list {
		lowest, highest = min(lowest, c.Row, c.Column), max(highest, c.Row, c.Column)
		highestValue = max(highestValue, c.Number())
	}
	first := min(lowest, 1)
	extent := highest + 1 - first
	side := hints.Side()
	switch {
	case lowest < 0:
		return nil, format.Errorf(at, "a cell has the coordinate %d", lowest)
	case extent > board.MaxSide:
		return nil, tooLarge(at, extent)
	case side > 0:
	case len(list) == extent*extent:
		side = extent
	default:
		// A value may be one past the last row and column, if those are empty.
		// One far beyond is a slip, which is reported as such.
		least := max(extent, min(highestValue, extent+1))
		side = usualSides[max(0, slices.IndexFunc(usualSides, func(side int) bool { return side >= min(least, board.MaxSide) }))]
	}
	if first == 1 && highest < side {
		return nil, format.Errorf(at, "no cell has the coordinate 0 or %d, so they may count from 0 or from 1: list a blank cell in a corner", side)
	}
	cells, listed := slices.Repeat([]Token{{Position: at}}, side*side), make([]bool, side*side)
	for _, c := range list {
		row, column := c.Row-first, c.Column-first
		i := row*side + column
		switch {
		case row >= side || column >= side:
			return nil, format.Errorf(c.Position, "row %d, column %d is outside a %dx%[3]d board", c.Row, c.Column, side)
		case listed[i] && cells[i].Text != c.Text:
			return nil, format.Errorf(c.Position, "row %d, column %d is listed twice", c.Row, c.Column)
		}
		cells[i], listed[i] = c.Token, true
	}
	return cells, nil
}

// ReadLocated returns the puzzle that a list of located cells makes.
func ReadLocated(list []Located, hints format.Hints) format.Puzzle {
	cells, err := Arrange(list, hints)
	if err != nil {
		return format.Puzzle{Line: list[0].Line, Err: err}
	}
	p := Board(cells, true, hints)
	p.Line = list[0].Line
	return p
}
