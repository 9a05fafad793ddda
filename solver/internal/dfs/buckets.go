package dfs

import (
	"math/bits"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// buckets files the cells by their number of candidates, so that finding one
// with the fewest needs no scan of the board. Filing is put off until a cell is
// asked for: most changes are undone before that.
type buckets struct {
	// sets has, for each number, a bit for each cell filed under it.
	sets  []uint64
	words int
	under []uint8
	// current is the length of the trail that has been filed, or -1 before any cell is.
	current int
}

func newBuckets(shape board.Shape) buckets {
	words := (shape.Size() + 63) / 64
	return buckets{sets: make([]uint64, (shape.Side()+1)*words), words: words, under: make([]uint8, shape.Size())}
}

func (b *buckets) file(cell board.Cell, candidates board.Values) {
	n, word, bit := candidates.Len(), int(cell/64), uint64(1)<<(cell%64)
	b.sets[int(b.under[cell])*b.words+word] &^= bit
	b.sets[n*b.words+word] |= bit
	b.under[cell] = uint8(n)
}

func (s *state) refile(changes []change) {
	for _, c := range changes {
		s.buckets.file(c.cell, s.candidates[c.cell])
	}
}

// mostConstrained returns the first blank, in row-major order, of those with the
// fewest candidates. There must be one.
func (s *state) mostConstrained() board.Cell {
	b := &s.buckets
	if b.current < 0 {
		for cell, candidates := range s.candidates {
			b.file(board.Cell(cell), candidates)
		}
	} else {
		s.refile(s.trail[b.current:])
	}
	b.current = len(s.trail)
	// Assigned cells are filed under 0.
	i := b.words
	for b.sets[i] == 0 {
		i++
	}
	return board.Cell(i%b.words*64 + bits.TrailingZeros64(b.sets[i]))
}
