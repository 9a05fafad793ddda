package verify

import (
	"fmt"
	"iter"
	"math/bits"
	"strconv"
	"strings"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

const maxSide = 64

// Cells count from 0, row by row. Units count from 0 too: the rows, then the
// columns, then the boxes or regions, then any that rules add. Values count from 1.
type (
	cell  int32
	unit  int32
	value uint8
)

// A valueSet has bit v-1 for value v.
type valueSet uint64

func only(v value) valueSet         { return 1 << (v - 1) }
func (s valueSet) has(v value) bool { return s&only(v) != 0 }
func (s valueSet) len() int         { return bits.OnesCount64(uint64(s)) }
func (s valueSet) lowest() value    { return value(bits.TrailingZeros64(uint64(s)) + 1) }

func (s valueSet) all() iter.Seq[value] {
	return func(yield func(value) bool) {
		for rest := s; rest != 0 && yield(rest.lowest()); {
			rest &= rest - 1
		}
	}
}

// A shape says which cells must differ, and what the parts of a board are called.
type shape struct {
	boxHeight, boxWidth, side int
	// unitsOf has each cell's row, column and box or region. A cell that is in no
	// region has its row twice.
	unitsOf    [][unitsOfCell]unit
	cellsOf    [][]cell
	regionKind sudokuv1.UnitKind
	added      addedUnits
	// symbols spell the values as the puzzle did; without them, values are numbers.
	symbols []rune
}

func newShape(boxHeight, boxWidth int, symbols []rune) shape {
	side := boxHeight * boxWidth
	s := shape{
		boxHeight: boxHeight, boxWidth: boxWidth, side: side, symbols: symbols, regionKind: sudokuv1.UnitKind_UNIT_KIND_BOX,
		unitsOf: make([][unitsOfCell]unit, side*side), cellsOf: make([][]cell, unitsOfCell*side),
	}
	for i := range s.unitsOf {
		row, column := i/side, i%side
		box := row/boxHeight*boxHeight + column/boxWidth
		s.unitsOf[i] = [...]unit{unit(row), unit(side + column), unit(2*side + box)}
		for _, u := range s.unitsOf[i] {
			s.cellsOf[u] = append(s.cellsOf[u], cell(i))
		}
	}
	return s
}

func (s *shape) everyValue() valueSet { return 1<<s.side - 1 }

func (s *shape) cellName(at cell) string {
	return fmt.Sprintf("r%dc%d", int(at)/s.side+1, int(at)%s.side+1)
}

func (s *shape) valueName(v value) string {
	if len(s.symbols) == 0 {
		return strconv.Itoa(int(v))
	}
	return string(s.symbols[v-1])
}

func (s *shape) valueNames(set valueSet) string {
	var names []string
	for v := range set.all() {
		names = append(names, s.valueName(v))
	}
	if len(names) == 0 {
		return "nothing"
	}
	return strings.Join(names, " or ")
}
