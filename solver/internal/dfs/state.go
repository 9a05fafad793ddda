package dfs

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/geometry"
)

// state is the board as the search has left it, and the means to take changes
// back. Nothing in it grows once it is loaded.
type state struct {
	*geometry.Geometry
	// values has 0 for a blank, and candidates is empty for all but a blank.
	values     []uint8
	candidates []board.Values
	// placed has the values assigned in each unit.
	placed  [256]board.Values
	buckets buckets

	// filled lists the assigned cells and trail the other changes, oldest first.
	filled []board.Cell
	trail  []change

	// singles queues the cells that have one candidate left, from nextSingle on.
	singles    []board.Cell
	nextSingle int
	// touched has a bit for each row, column and box that may hide a single.
	touched [3]uint64

	// struck and sources are scratch for the cells of one propagation; order
	// has the values to try at each depth.
	struck, sources []board.Cell
	order           []uint8
}

// A change is a cell and the candidates that it had before.
type change struct {
	had  board.Values
	cell board.Cell
}

// A mark is a moment to which the state can return.
type mark struct{ filled, trail int }

func (s *state) load(b board.Board) {
	if s.Geometry == nil || s.Shape != b.Shape {
		s.allocate(b.Shape)
	}
	clear(s.values)
	clear(s.placed[:len(s.Units)])
	s.filled, s.trail = s.filled[:0], s.trail[:0]
	s.buckets.current = -1
	s.dropPending()
	for i, value := range b.Cells {
		s.candidates[i] = b.Candidates(board.Cell(i))
		if value != 0 {
			s.place(board.Cell(i), value)
		}
	}
	everyUnit := uint64(s.All)
	s.touched = [3]uint64{everyUnit, everyUnit, everyUnit}
}

func (s *state) allocate(shape board.Shape) {
	size, side := shape.Size(), shape.Side()
	*s = state{
		Geometry:   geometry.Of(shape),
		values:     make([]uint8, size),
		candidates: make([]board.Values, size),
		buckets:    newBuckets(shape),
		filled:     make([]board.Cell, 0, size),
		trail:      make([]change, 0, size*side), // each change costs a cell a candidate
		singles:    make([]board.Cell, 0, size),
		struck:     make([]board.Cell, 3*side),
		sources:    make([]board.Cell, side),
		order:      make([]uint8, size*side),
	}
}

// place writes a value into a blank, and leaves its peers alone.
func (s *state) place(cell board.Cell, value uint8) {
	s.restrict(cell, 0)
	s.values[cell] = value
	s.filled = append(s.filled, cell)
	s.togglePlaced(cell)
}

func (s *state) togglePlaced(cell board.Cell) {
	homes, bit := &s.Homes[cell], board.Only(s.values[cell])
	s.placed[homes[0]] ^= bit
	s.placed[homes[1]] ^= bit
	s.placed[homes[2]] ^= bit
}

// restrict leaves a cell with the given candidates.
func (s *state) restrict(cell board.Cell, left board.Values) {
	s.trail = append(s.trail, change{s.candidates[cell], cell})
	s.candidates[cell] = left
	homes, side := &s.Homes[cell], uint8(s.Side)
	s.touched[0] |= 1 << (homes[0] % 64)
	s.touched[1] |= 1 << ((homes[1] - side) % 64)
	s.touched[2] |= 1 << ((homes[2] - 2*side) % 64)
}

func (s *state) mark() mark { return mark{len(s.filled), len(s.trail)} }

func (s *state) undo(to mark) {
	for _, cell := range s.filled[to.filled:] {
		s.togglePlaced(cell)
		s.values[cell] = 0
	}
	candidates := s.candidates
	for _, c := range slices.Backward(s.trail[to.trail:]) {
		candidates[c.cell] = c.had
	}
	if s.buckets.current > to.trail {
		s.refile(s.trail[to.trail:s.buckets.current])
		s.buckets.current = to.trail
	}
	s.filled, s.trail = s.filled[:to.filled], s.trail[:to.trail]
	s.dropPending()
}

// dropPending forgets the inferences that a contradiction left undone.
func (s *state) dropPending() {
	s.singles, s.nextSingle = s.singles[:0], 0
	s.touched = [3]uint64{}
}

// holder returns the cell that holds a value placed in a unit.
func (s *state) holder(unit, value uint8) board.Cell {
	for _, cell := range s.Units[unit] {
		if s.values[cell] == value {
			return cell
		}
	}
	panic("dfs: a placed value is in no cell of its unit")
}

// having lists in scratch those of cells that have any of the values. It is the
// engine's hottest loop, and has no branch that depends on the board.
func (s *state) having(values board.Values, cells, scratch []board.Cell) []board.Cell {
	candidates, n := s.candidates, 0
	for _, cell := range cells {
		scratch[n] = cell
		hit := 0
		if candidates[cell]&values != 0 {
			hit = 1
		}
		n += hit
	}
	return scratch[:n]
}
