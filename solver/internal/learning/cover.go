package learning

import (
	"iter"
	"math/bits"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// A choice is one value for one cell. Only those that the givens and the pencil
// marks allow are numbered, which keeps a half-filled board in the cache.
type choice uint32

// A fact is that a choice is placed, or that it is struck.
type fact uint32

func (c choice) placed() fact { return fact(c << 1) }
func (c choice) struck() fact { return fact(c<<1 | 1) }

func (f fact) choice() choice { return choice(f >> 1) }
func (f fact) isStruck() bool { return f&1 != 0 }
func (f fact) opposite() fact { return f ^ 1 }

// A group is a set of choices of which a solution has exactly one: the values
// of a cell, or the places of a value in a unit. The cells' groups come first
// and are numbered like the cells; then each unit has one for each value.
type group uint16

// A site says where a choice belongs.
type site struct {
	// groups are those of its cell, row, column and box.
	groups [4]group
	// slots are its positions among the members of each group.
	slots [4]uint8
	value uint8
}

func (s *site) cell() board.Cell { return board.Cell(s.groups[0]) }

// A cover is a puzzle restated: pick choices so that each group has one.
type cover struct {
	shape board.Shape
	sites []site
	// roster lists the members of every group, from starts[group] on. They are
	// kept as struck facts, since those are why a group forces or fails.
	roster []fact
	starts []uint32
	// open has a bit for each member of a group that is not struck.
	open []uint64
}

func (c *cover) members(g group) []fact { return c.roster[c.starts[g]:c.starts[g+1]] }

// firstOf returns the first of the members of a group that are in a mask.
func (c *cover) firstOf(g group, mask uint64) choice {
	return c.roster[c.starts[g]+uint32(bits.TrailingZeros64(mask))].choice()
}

// openIn yields the members of a group that are not struck.
func (c *cover) openIn(g group) iter.Seq[choice] {
	return func(yield func(choice) bool) {
		for rest := c.open[g]; rest != 0 && yield(c.firstOf(g, rest)); {
			rest &= rest - 1
		}
	}
}

func (c *cover) isUndecided(g group) bool { return c.open[g]&(c.open[g]-1) != 0 }

func (c *cover) isCell(g group) bool { return int(g) < c.shape.Size() }

// groupsOf returns the groups of the value 1 in a cell.
func (c *cover) groupsOf(cell board.Cell) [4]group {
	side := c.shape.Side()
	groups := [4]group{group(cell)}
	for _, unit := range c.shape.Units(cell) {
		groups[unit.Kind] = group((int(unit.Kind)*side + int(unit.Number) - 1) * side)
	}
	return groups
}

// withValue turns the groups of the value 1 in a cell into those of another.
func withValue(groups [4]group, value uint8) [4]group {
	step := group(value - 1)
	return [4]group{groups[0], groups[1] + step, groups[2] + step, groups[3] + step}
}

// unitAndValue describes a group that is not a cell's.
func (c *cover) unitAndValue(g group) (board.Unit, uint8) {
	side := c.shape.Side()
	return c.nameOf(int(g)/side - side), uint8(int(g)%side + 1)
}

// nameOf names a unit. They count from 0: the rows, the columns, the boxes.
func (c *cover) nameOf(unit int) board.Unit {
	side := c.shape.Side()
	return board.Unit{Kind: board.Row + board.UnitKind(unit/side), Number: uint8(unit%side + 1)}
}

// cellOf returns the group of the ith cell of a unit.
func (c *cover) cellOf(unit, i int) group {
	side, height, width := c.shape.Side(), c.shape.BoxHeight, c.shape.BoxWidth
	switch n := unit % side; c.nameOf(unit).Kind {
	case board.Row:
		return group(n*side + i)
	case board.Column:
		return group(i*side + n)
	default:
		return group((n/height*height+i/width)*side + n%height*width + i%width)
	}
}
