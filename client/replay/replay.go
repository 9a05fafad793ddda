// Package replay keeps a board and its pencil marks from a trace's events
// alone. It knows no rule of Sudoku: it does what each event says.
//
// Pencil marks need DETAIL_FULL, and values at least DETAIL_ASSIGNMENTS.
package replay

import (
	"fmt"
	"math/bits"
	"slices"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/event"
	"github.com/sudokutrace/sudokutrace/internal/variant"
)

const maxSide = 64

// A Board is the state of a search after the events applied so far. Its memory
// does not grow with their number. Rows and columns count from 1.
type Board struct {
	side    uint32
	squares []square
	// undo has the squares as they were before each change, oldest first.
	undo []change
	// guesses are the open ones, and marks the length of undo before each.
	guesses []*sudokuv1.Assignment
	marks   []int
}

type square struct {
	value uint32
	// candidates has bit v-1 for value v.
	candidates uint64
}

type change struct {
	index int
	was   square
}

// New returns the board as it is before the first event.
func New(started *sudokuv1.Started) (*Board, error) {
	grid := variant.GridOf(started)
	side := uint64(grid.GetBoxHeight()) * uint64(grid.GetBoxWidth())
	if side < 1 || side > maxSide || uint64(len(grid.GetCells())) != side*side {
		return nil, fmt.Errorf("%d cells and boxes of %dx%d make no board", len(grid.GetCells()), grid.GetBoxHeight(), grid.GetBoxWidth())
	}
	b := &Board{side: uint32(side), squares: make([]square, side*side)}
	for i, value := range grid.GetCells() {
		b.squares[i].candidates = 1<<side - 1
		if value != 0 {
			only, err := b.set(value)
			if err != nil {
				return nil, err
			}
			b.squares[i] = square{value, only}
		}
	}
	for _, marks := range grid.GetPencilMarks() {
		i, err := b.index(marks.GetCell())
		if err != nil {
			return nil, err
		}
		if b.squares[i].candidates, err = b.set(marks.GetValues()...); err != nil {
			return nil, err
		}
	}
	return b, nil
}

// Side returns the number of rows.
func (b *Board) Side() int { return int(b.side) }

// Value returns a cell's value, or 0 for a blank.
func (b *Board) Value(row, column int) uint32 { return b.at(row, column).value }

// Candidates returns, in ascending order, the values that a cell may still
// hold: for an assigned cell, its value.
func (b *Board) Candidates(row, column int) []uint32 {
	var values []uint32
	for rest := b.at(row, column).candidates; rest != 0; rest &= rest - 1 {
		values = append(values, uint32(bits.TrailingZeros64(rest))+1)
	}
	return values
}

// Guesses returns the open guesses, oldest first.
func (b *Board) Guesses() []*sudokuv1.Assignment { return slices.Clone(b.guesses) }

// Apply makes an event's change. It fails on an event that cannot apply here,
// as when earlier ones were left out; the board is then of no further use.
func (b *Board) Apply(e *sudokuv1.Event) error {
	var err error
	switch event.KindOf(e) {
	case event.Assignment:
		err = b.assign(e.GetAssignment())
	case event.Propagation:
		err = b.strike(e.GetPropagation())
	case event.Deduction:
		err = b.conclude(e.GetDeduction().GetConclusions())
	case event.Backtrack:
		err = b.takeBack(e.GetBacktrack())
	case event.Contradiction, event.Solution, event.Nogood, event.Restart, event.Forget, event.Equation, event.Unknown:
	}
	if err == nil && int(e.GetDepth()) != len(b.guesses) {
		err = fmt.Errorf("its depth is %d, but %d guesses are open", e.GetDepth(), len(b.guesses))
	}
	if err != nil {
		return fmt.Errorf("event %d: %w", e.GetSequence(), err)
	}
	return nil
}

func (b *Board) assign(a *sudokuv1.Assignment) error {
	i, err := b.index(a.GetCell())
	if err != nil {
		return err
	}
	only, err := b.set(a.GetValue())
	if err != nil {
		return err
	}
	if b.squares[i].value != 0 {
		return fmt.Errorf("%s is not blank", name(a.GetCell()))
	}
	if a.GetCause() == sudokuv1.Cause_CAUSE_GUESS {
		// A scanned stream overwrites its events, so the board keeps a copy.
		guess := &sudokuv1.Assignment{
			Cell:  &sudokuv1.Cell{Row: a.GetCell().GetRow(), Column: a.GetCell().GetColumn()},
			Value: a.GetValue(), Cause: a.GetCause(), Alternatives: slices.Clone(a.GetAlternatives()),
		}
		b.guesses, b.marks = append(b.guesses, guess), append(b.marks, len(b.undo))
	}
	b.change(i, square{a.GetValue(), only})
	return nil
}

func (b *Board) strike(p *sudokuv1.Propagation) error {
	values, err := b.set(p.GetValues()...)
	if err != nil {
		return err
	}
	for _, cell := range p.GetCells() {
		i, err := b.index(cell)
		if err != nil {
			return err
		}
		was := b.squares[i]
		if was.candidates&values == 0 {
			return fmt.Errorf("%s has none of %v to lose", name(cell), p.GetValues())
		}
		b.change(i, square{was.value, was.candidates &^ values})
	}
	return nil
}

// conclude treats each conclusion of a deduction as an event of its own.
func (b *Board) conclude(facts []*sudokuv1.Fact) (err error) {
	for _, fact := range facts {
		if fact.GetExcluded() {
			err = b.strike(&sudokuv1.Propagation{Cells: []*sudokuv1.Cell{fact.GetCell()}, Values: []uint32{fact.GetValue()}})
		} else {
			err = b.assign(&sudokuv1.Assignment{Cell: fact.GetCell(), Value: fact.GetValue()})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (b *Board) takeBack(back *sudokuv1.Backtrack) error {
	last := len(b.guesses) - 1
	if last < 0 || !sameCell(b.guesses[last].GetCell(), back.GetCell()) || b.guesses[last].GetValue() != back.GetValue() {
		return fmt.Errorf("%s = %d is not the latest open guess", name(back.GetCell()), back.GetValue())
	}
	for _, c := range slices.Backward(b.undo[b.marks[last]:]) {
		b.squares[c.index] = c.was
	}
	b.undo, b.guesses, b.marks = b.undo[:b.marks[last]], b.guesses[:last], b.marks[:last]
	return nil
}

func (b *Board) change(index int, to square) {
	b.undo = append(b.undo, change{index, b.squares[index]})
	b.squares[index] = to
}

func (b *Board) at(row, column int) square { return b.squares[(row-1)*b.Side():][:b.side][column-1] }

func (b *Board) index(cell *sudokuv1.Cell) (int, error) {
	row, column := cell.GetRow()-1, cell.GetColumn()-1
	if row >= b.side || column >= b.side {
		return 0, fmt.Errorf("%s is not on the board", name(cell))
	}
	return int(row*b.side + column), nil
}

func (b *Board) set(values ...uint32) (uint64, error) {
	var set uint64
	for _, value := range values {
		if value < 1 || value > b.side {
			return 0, fmt.Errorf("%d is not a value from 1 to %d", value, b.side)
		}
		set |= 1 << (value - 1)
	}
	return set, nil
}

func sameCell(a, b *sudokuv1.Cell) bool {
	return a.GetRow() == b.GetRow() && a.GetColumn() == b.GetColumn()
}

func name(cell *sudokuv1.Cell) string { return fmt.Sprintf("r%dc%d", cell.GetRow(), cell.GetColumn()) }
