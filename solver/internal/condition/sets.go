package condition

import (
	"iter"
	"math/bits"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

const (
	maxSide  = board.MaxRuleSide
	maxCells = maxSide * maxSide
)

// A Set is [board.Values] for a board that can have conditions.
type Set uint16

// Only returns the set of one value.
func Only(value int) Set { return 1 << uint(value-1) }

// Span returns the values from least to most, which may be any numbers.
func Span(least, most int) Set {
	return Set(1<<uint(min(max(most, 0), maxSide))-1) &^ Set(1<<uint(min(max(least-1, 0), maxSide))-1)
}

// Len returns the number of values.
func (s Set) Len() int { return bits.OnesCount16(uint16(s)) }

// HasSeveral reports whether there are two values or more.
func (s Set) HasSeveral() bool { return s&(s-1) != 0 }

// Min returns the least value of a set that is not empty.
func (s Set) Min() int { return bits.TrailingZeros16(uint16(s)) + 1 }

// Max returns the greatest value, or 0.
func (s Set) Max() int { return bits.Len16(uint16(s)) }

// First returns the set of the least value alone.
func (s Set) First() Set { return s & -s }

// last returns the set of the greatest value alone.
func (s Set) last() Set { return Set(uint32(1) << uint(s.Max()) >> 1) }

// sum adds up the values.
func (s Set) sum() int { return int(byteSums[0][uint8(s)]) + int(byteSums[1][s>>8]) }

var byteSums = func() (sums [2][256]uint8) {
	for half := range sums {
		for s := 1; s < len(sums[half]); s++ {
			sums[half][s] = sums[half][s&(s-1)] + uint8(8*half+Set(s).Min())
		}
	}
	return sums
}()

// A CellSet is a set of cells.
type CellSet [maxCells / 64]uint64

// Add puts a cell in the set.
func (s *CellSet) Add(cell board.Cell) { s[uint8(cell)/64] |= 1 << (cell % 64) }

// Remove takes a cell out of the set.
func (s *CellSet) Remove(cell board.Cell) { s[uint8(cell)/64] &^= 1 << (cell % 64) }

// Has reports whether a cell is in the set.
func (s *CellSet) Has(cell board.Cell) bool { return s[uint8(cell)/64]>>(cell%64)&1 != 0 }

// Keep removes the cells that are not in another set.
func (s *CellSet) Keep(t *CellSet) {
	s[0] &= t[0]
	s[1] &= t[1]
	s[2] &= t[2]
	s[3] &= t[3]
}

// Len returns the number of cells.
func (s *CellSet) Len() int {
	return bits.OnesCount64(s[0]) + bits.OnesCount64(s[1]) + bits.OnesCount64(s[2]) + bits.OnesCount64(s[3])
}

// Shared returns the number of cells that are also in another set.
func (s *CellSet) Shared(t *CellSet) int {
	return bits.OnesCount64(s[0]&t[0]) + bits.OnesCount64(s[1]&t[1]) + bits.OnesCount64(s[2]&t[2]) + bits.OnesCount64(s[3]&t[3])
}

// All yields the cells in ascending order.
func (s *CellSet) All() iter.Seq[board.Cell] {
	return func(yield func(board.Cell) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(board.Cell(i*64 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// Peers has, for each cell, the others with which it shares a unit.
type Peers [maxCells]CellSet

// See reports whether two cells are peers.
func (p *Peers) See(a, b board.Cell) bool { return p[uint8(a)].Has(b) }
