package verify

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// Every cell, unit and value of a trace comes in through these methods, so that
// the rest of the package can index by them.

func (s *shape) inRange(n uint32) bool { return n >= 1 && n <= uint32(s.side) }

func (s *shape) readCell(m *sudokuv1.Cell) (cell, error) {
	if !s.inRange(m.GetRow()) || !s.inRange(m.GetColumn()) {
		return 0, fmt.Errorf("r%dc%d is not on the board", m.GetRow(), m.GetColumn())
	}
	return cell((m.GetRow()-1)*uint32(s.side) + m.GetColumn() - 1), nil
}

// readCells returns different cells, in ascending order. The list is in scratch,
// which it may grow.
func (s *shape) readCells(messages []*sudokuv1.Cell, scratch *[]cell) (cells []cell, err error) {
	cells = slices.Grow((*scratch)[:0], len(messages))[:len(messages)]
	*scratch = cells
	for i, m := range messages {
		if cells[i], err = s.readCell(m); err != nil {
			return nil, err
		}
	}
	slices.Sort(cells)
	for i := 1; i < len(cells); i++ {
		if cells[i] == cells[i-1] {
			return nil, fmt.Errorf("%s is listed twice", s.cellName(cells[i]))
		}
	}
	return cells, nil
}

func (s *shape) readValue(n uint32) (value, error) {
	if !s.inRange(n) {
		return 0, fmt.Errorf("%d is not a value from 1 to %d", n, s.side)
	}
	return value(n), nil
}

func (s *shape) readValues(numbers []uint32) (set valueSet, err error) {
	for _, n := range numbers {
		v, err := s.readValue(n)
		if err != nil {
			return 0, err
		}
		set |= only(v)
	}
	return set, nil
}

// A choiceMessage is an assignment, a backtrack, a fact or a candidate.
type choiceMessage interface {
	GetCell() *sudokuv1.Cell
	GetValue() uint32
}

func (s *shape) readChoice(m choiceMessage) (choice, error) {
	at, errCell := s.readCell(m.GetCell())
	v, errValue := s.readValue(m.GetValue())
	return choice{at, v}, cmp.Or(errCell, errValue)
}

// readCandidate reads a value that a blank cell may still take.
func (b *board) readCandidate(m choiceMessage) (choice, error) {
	ch, err := b.readChoice(m)
	switch {
	case err != nil:
		return ch, err
	case b.values[ch.cell] != 0:
		return ch, fmt.Errorf("%s is not blank", b.cellName(ch.cell))
	case !b.candidates[ch.cell].has(ch.value):
		return ch, fmt.Errorf("%s is not a candidate of %s", b.valueName(ch.value), b.cellName(ch.cell))
	}
	return ch, nil
}

// readUnit reads a unit, in which the given cells must lie.
func (s *shape) readUnit(m *sudokuv1.Unit, members ...cell) (unit, error) {
	kind, u, found := m.GetKind(), unit(m.GetNumber()-1), s.inRange(m.GetNumber()) && m.GetRule() == 0
	switch kind {
	case sudokuv1.UnitKind_UNIT_KIND_ROW:
	case sudokuv1.UnitKind_UNIT_KIND_COLUMN:
		u += unit(columnOfCell * s.side)
	case sudokuv1.UnitKind_UNIT_KIND_BOX, sudokuv1.UnitKind_UNIT_KIND_REGION:
		found = found && kind == s.regionKind
		u += unit(regionOfCell * s.side)
	case sudokuv1.UnitKind_UNIT_KIND_RULE:
		u, found = s.added.byName[unitName{m.GetRule(), m.GetNumber()}]
	default:
		found = false
	}
	if !found {
		return 0, errors.New("it names no row, column or box of the board, nor a unit of its rules")
	}
	return u, s.requireIn(u, members...)
}

func (s *shape) readUnitAndValue(m *sudokuv1.Contradiction) (unit, value, error) {
	u, errUnit := s.readUnit(m.GetUnit())
	v, errValue := s.readValue(m.GetValue())
	return u, v, cmp.Or(errUnit, errValue)
}
