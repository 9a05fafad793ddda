package generate

import (
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/enum"
)

// A Symmetry is a way of turning or reflecting a board that leaves the places of
// its givens as they are.
type Symmetry uint8

// The symmetries.
const (
	NoSymmetry Symmetry = iota
	Rotate180           // a half turn
	Rotate90            // a quarter turn
	Mirror              // left to right
	Flip                // top to bottom
	Diagonal            // about the diagonal from the top left corner
)

// String returns a name such as "rotate-180".
func (s Symmetry) String() string {
	return enum.Name(s, []string{
		NoSymmetry: "none", Rotate180: "rotate-180", Rotate90: "rotate-90", Mirror: "mirror", Flip: "flip", Diagonal: "diagonal",
	})
}

func (s Symmetry) validate() error {
	if s > Diagonal {
		return requestErrorf("Symmetry", "there is no symmetry %d", s)
	}
	return nil
}

// image returns the cell to which the symmetry takes another.
func (s Symmetry) image(cell board.Cell, side int) board.Cell {
	row, column, last := int(cell)/side, int(cell)%side, side-1
	switch s {
	case NoSymmetry:
	case Rotate180:
		row, column = last-row, last-column
	case Rotate90:
		row, column = column, last-row
	case Mirror:
		column = last - column
	case Flip:
		row = last - row
	case Diagonal:
		row, column = column, row
	}
	return board.Cell(row*side + column)
}

// An orbit is some cells that a symmetry takes to each other. They are all given
// or all blank. It is a value, so that a list of them is cheap to copy and shuffle.
type orbit struct {
	store [4]board.Cell
	size  uint8
}

func (o *orbit) cells() []board.Cell { return o.store[:o.size] }

func (o *orbit) add(cell board.Cell) {
	o.store[o.size] = cell
	o.size++
}

// orbits divides the cells of a board, in reading order.
func (s Symmetry) orbits(side int) (orbits []orbit) {
	seen := make([]bool, side*side)
	for first := range board.Cell(len(seen)) {
		var o orbit
		for cell := first; !seen[cell]; cell = s.image(cell, side) {
			seen[cell] = true
			o.add(cell)
		}
		if o.size > 0 {
			orbits = append(orbits, o)
		}
	}
	return orbits
}
