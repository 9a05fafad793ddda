package board

import (
	"fmt"

	"github.com/sudokutrace/sudokutrace/solver/internal/enum"
)

// MaxSide is the side of the largest board: a set of its values fills a word.
const MaxSide = 64

// A Shape is the size of a board's boxes, which settles all else: the board has
// BoxHeight × BoxWidth rows, and as many columns, boxes and values.
type Shape struct {
	BoxHeight, BoxWidth int
}

// Squarest returns the shape of the given side whose boxes are nearest to
// square, wider than tall. On a prime side each box is a row.
func Squarest(side int) Shape {
	height := 1
	for h := 2; h*h <= side; h++ {
		if side%h == 0 {
			height = h
		}
	}
	return Shape{height, side / height}
}

// Side returns the number of rows.
func (s Shape) Side() int { return s.BoxHeight * s.BoxWidth }

// Size returns the number of cells.
func (s Shape) Size() int { return s.Side() * s.Side() }

// Validate returns an [*Error] unless the side is from 1 to [MaxSide].
func (s Shape) Validate() error {
	if min(s.BoxHeight, s.BoxWidth) < 1 || max(s.BoxHeight, s.BoxWidth) > MaxSide || s.Side() > MaxSide {
		return faultf(BadShape, nil, "boxes of %dx%d do not make a board: height times width must be from 1 to %d",
			s.BoxHeight, s.BoxWidth, MaxSide)
	}
	return nil
}

// A Cell is a position on a board, counted row by row from 0.
type Cell uint16

// Cell returns the cell at a row and column, both counted from 1.
func (s Shape) Cell(row, column int) Cell { return Cell((row-1)*s.Side() + column - 1) }

// Locate returns a cell's row and column, both counted from 1.
func (s Shape) Locate(c Cell) (row, column int) { return int(c)/s.Side() + 1, int(c)%s.Side() + 1 }

// Name returns a cell's usual name, such as "r4c7".
func (s Shape) Name(c Cell) string {
	row, column := s.Locate(c)
	return fmt.Sprintf("r%dc%d", row, column)
}

// Units returns the row, the column and the box that hold a cell.
func (s Shape) Units(c Cell) [3]Unit {
	row, column := s.Locate(c)
	box := (row-1)/s.BoxHeight*s.BoxHeight + (column-1)/s.BoxWidth + 1
	return [3]Unit{{Kind: Row, Number: uint8(row)}, {Kind: Column, Number: uint8(column)}, {Kind: Box, Number: uint8(box)}}
}

// A Unit is a set of cells that must all differ, such as a row, column or box.
// One with a cell for each value is a house. The zero Unit stands for none.
type Unit struct {
	Kind UnitKind
	// Number counts from 1. Boxes run left to right, then down. In a unit of a
	// rule it is that of the window or disjoint group, and otherwise 0.
	Number uint8
	// Rule is the number of the rule, from 1, in a unit of kind [OfRule].
	Rule uint16
}

// String returns a name such as "box 6".
func (u Unit) String() string {
	switch {
	case u.Kind != OfRule:
		return fmt.Sprintf("%v %d", u.Kind, u.Number)
	case u.Number == 0:
		return fmt.Sprintf("rule %d", u.Rule)
	}
	return fmt.Sprintf("unit %d of rule %d", u.Number, u.Rule)
}

// A UnitKind tells rows, columns, boxes and the units of variants apart.
type UnitKind uint8

// The kinds of unit.
const (
	Row UnitKind = iota + 1
	Column
	Box
	// Region is a region of a [Jigsaw].
	Region
	// OfRule is a unit that another rule adds: a diagonal, a window, a disjoint
	// group, or the cells of an [ExtraRegion], [Cage], [Renban], [Nabner] or
	// [Thermometer]. Each two cells that [AntiKnight] or [AntiKing] keeps apart
	// are one too, and all those of one rule have the same name.
	OfRule
)

// String returns "row", "column", "box", "region" or "rule".
func (k UnitKind) String() string {
	return enum.Name(k, []string{Row: "row", Column: "column", Box: "box", Region: "region", OfRule: "rule"})
}
