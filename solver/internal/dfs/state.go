package dfs

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
)

// state is the board as the search has left it, and the means to take changes
// back. Nothing in it grows once it is loaded.
type state struct {
	*model.Layout
	peers [][]board.Cell
	// values has 0 for a blank, and candidates is empty for all but a blank.
	values     []uint8
	candidates []board.Values
	// placed has the values assigned in each unit.
	placed []board.Values
	// holders has, for each unit, the cell of each value placed in it. Only plain
	// backtracking keeps it, to name the cells of a duplicate.
	holders [][board.MaxSide + 1]board.Cell
	buckets buckets

	// filled lists the assigned cells and trail the other changes, oldest first.
	filled []board.Cell
	trail  []change

	// singles queues the cells that have one candidate left, from nextSingle on.
	singles    []board.Cell
	nextSingle int
	touched    touchedHouses
	// conditions is nil unless the model has some.
	conditions *conditions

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

func (s *state) load(m model.Model) {
	if s.Layout != m.Layout {
		s.allocate(m.Layout)
	}
	clear(s.values)
	clear(s.placed)
	s.filled, s.trail = s.filled[:0], s.trail[:0]
	s.buckets.filed = notFiled
	for i, value := range m.Givens {
		s.candidates[i] = m.Candidates(board.Cell(i))
		if value != 0 {
			s.place(board.Cell(i), value)
		}
	}
	s.dropPending()
	if m.HasConditions() {
		s.conditions = &conditions{grid: m.NewGrid(), agenda: m.System.NewAgenda(), seen: len(s.trail)}
	}
}

func (s *state) allocate(layout *model.Layout) {
	size, side := layout.Size, layout.Side
	*s = state{
		Layout:     layout,
		peers:      layout.Peers(),
		values:     make([]uint8, size),
		candidates: make([]board.Values, size),
		placed:     make([]board.Values, len(layout.Units)),
		holders:    make([][board.MaxSide + 1]board.Cell, len(layout.Units)),
		buckets:    newBuckets(layout),
		filled:     make([]board.Cell, 0, size),
		trail:      make([]change, 0, size*side), // each change costs a cell a candidate
		singles:    make([]board.Cell, 0, size),
		touched:    newTouchedHouses(layout),
		struck:     make([]board.Cell, size),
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
	placed, value := s.placed, board.Only(s.values[cell])
	for _, unit := range s.UnitsOf[cell] {
		placed[unit] ^= value
	}
}

// restrict leaves a cell with the given candidates.
func (s *state) restrict(cell board.Cell, left board.Values) {
	s.trail = append(s.trail, change{s.candidates[cell], cell})
	s.candidates[cell] = left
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
	if s.buckets.filed > to.trail {
		s.refile(s.trail[to.trail:s.buckets.filed])
		s.buckets.filed = to.trail
	}
	if s.conditions != nil {
		s.conditions.undo(s.trail, to.trail)
	}
	s.filled, s.trail = s.filled[:to.filled], s.trail[:to.trail]
	s.dropPending()
}

// dropPending forgets the inferences that were still to be made at a contradiction.
func (s *state) dropPending() {
	s.singles, s.nextSingle = s.singles[:0], 0
	s.touched.reset(len(s.trail))
}

func (s *state) isFull() bool { return len(s.filled) == len(s.values) }

func (s *state) noteHolder(cell board.Cell) {
	for _, unit := range s.UnitsOf[cell] {
		s.holders[unit][s.values[cell]] = cell
	}
}

// having returns those of cells that have any of the values, in the memory of
// scratch. It is the engine's hottest loop, and has no branch that depends on
// the board.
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
