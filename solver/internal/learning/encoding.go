package learning

import (
	"iter"
	"math/bits"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
)

// A variable is true if a certain cell holds a certain value. Only the pairs
// that the givens and the pencil marks allow get one, which keeps a half-filled
// board in the cache.
type variable uint32

// A literal says that a variable is placed (true), or that it is struck (false).
type literal uint32

func (v variable) placed() literal { return literal(v << 1) }
func (v variable) struck() literal { return literal(v<<1 | 1) }

func (l literal) variable() variable { return variable(l >> 1) }
func (l literal) isPlaced() bool     { return l&1 == 0 }
func (l literal) not() literal       { return l ^ 1 }

// A candidate is the cell and the value that a variable stands for.
type candidate struct {
	cell  board.Cell
	value uint8
}

// A group is a set of variables of which exactly one is true: the values of a
// cell, or the places of a value in a house. The groups of the cells come first
// and are numbered like the cells; then each house has one for each value.
//
// A unit smaller than a house has no groups, since it need not hold any given
// value. All that follows from it is drawn when one of its cells is placed.
type group uint32

// A membership is a group and a variable's position among its members.
type membership uint32

func newMembership(g group, position int) membership { return membership(g)*64 + membership(position) }

func (m membership) group() group { return group(m / 64) }
func (m membership) bit() uint64  { return 1 << (m % 64) }

// An encoding is a model restated in variables and groups.
type encoding struct {
	*model.Layout
	// variables are numbered cell by cell, and within a cell by ascending value.
	variables []candidate
	// encoded has, for each cell, the values that have a variable.
	encoded []board.Values
	// memberships has those of each variable from firstMembership[variable] on:
	// first in the group of its cell, then in one for each of the cell's houses.
	memberships     []membership
	firstMembership []uint32
	// fourEach is set if every variable has four memberships, as on a classic
	// board. The hottest loops are then unrolled, which the compiler does not do.
	fourEach bool
	// members has those of each group from firstMember[group] on. They are kept
	// as placed literals, so they also are the clause that one of them is true.
	members     []literal
	firstMember []uint32
	// open has, for each group, a bit for each member that is not struck.
	open []uint64
}

func (c *encoding) membershipsOf(v variable) []membership {
	return c.memberships[c.firstMembership[v]:c.firstMembership[v+1]]
}

// fourOf is membershipsOf where fourEach is set.
func (c *encoding) fourOf(v variable) *[4]membership {
	first := 4 * int(v)
	return (*[4]membership)(c.memberships[first : first+4 : first+4])
}

func (c *encoding) membersOf(g group) []literal {
	return c.members[c.firstMember[g]:c.firstMember[g+1]]
}

// memberIndex returns where in members the variable of a membership is.
func (c *encoding) memberIndex(m membership) uint32 { return c.firstMember[m.group()] + uint32(m%64) }

// firstOf returns the first of the members of a group that are in a mask.
func (c *encoding) firstOf(g group, mask uint64) variable {
	return c.members[c.firstMember[g]+uint32(bits.TrailingZeros64(mask))].variable()
}

// openIn yields the members of a group that are not struck.
func (c *encoding) openIn(g group) iter.Seq[variable] {
	return func(yield func(variable) bool) {
		for rest := c.open[g]; rest != 0 && yield(c.firstOf(g, rest)); {
			rest &= rest - 1
		}
	}
}

// variableFor returns the variable for a value in a cell, if it has one.
func (c *encoding) variableFor(cell board.Cell, value uint8) (variable, bool) {
	if !c.encoded[cell].Has(value) {
		return 0, false
	}
	lesser := c.encoded[cell] & (board.Only(value) - 1)
	return c.membersOf(group(cell))[lesser.Len()].variable(), true
}

func (c *encoding) isUndecided(g group) bool { return c.open[g]&(c.open[g]-1) != 0 }

func (c *encoding) isCell(g group) bool { return int(g) < c.Size }

// groupFor returns the group of the places of a value in a house.
func (c *encoding) groupFor(house int, value uint8) group {
	return group(c.Size + house*c.Side + int(value) - 1)
}

// houseAndValue describes a group that is not a cell's.
func (c *encoding) houseAndValue(g group) (board.Unit, uint8) {
	n := int(g) - c.Size
	return c.Houses[n/c.Side].Name, uint8(n%c.Side + 1)
}
