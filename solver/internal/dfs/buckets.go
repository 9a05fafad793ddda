package dfs

import (
	"math/bits"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
)

// buckets files the cells by their number of candidates, so that finding one
// with the fewest needs no scan of the board. Filing is put off until a cell is
// asked for: most changes are undone before that.
type buckets struct {
	// sets has, for each number, a bit for each cell filed under it. Each set
	// takes the given number of words.
	sets  []uint64
	words int
	// under has the number under which each cell is filed.
	under []uint8
	// filed is the length of the trail that has been filed, or notFiled.
	filed int
}

// notFiled stands for a board none of whose cells has been filed yet.
const notFiled = -1

func newBuckets(layout *model.Layout) buckets {
	words := (layout.Size + 63) / 64
	return buckets{sets: make([]uint64, (layout.Side+1)*words), words: words, under: make([]uint8, layout.Size)}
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
	if b.filed == notFiled {
		for cell, candidates := range s.candidates {
			b.file(board.Cell(cell), candidates)
		}
	} else {
		s.refile(s.trail[b.filed:])
	}
	b.filed = len(s.trail)
	// Assigned cells are filed under 0.
	i := b.words
	for b.sets[i] == 0 {
		i++
	}
	return board.Cell(i%b.words*64 + bits.TrailingZeros64(b.sets[i]))
}
