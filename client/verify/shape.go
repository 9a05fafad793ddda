package verify

import (
	"fmt"
	"iter"
	"math/bits"
	"strconv"
	"strings"
)

const maxSide = 64

// Cells count from 0, row by row. Units count from 0 too: the rows, then the
// columns, then the boxes. Values count from 1.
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
	// unitsOf has each cell's row, column and box.
	unitsOf [][3]unit
	cellsOf [][]cell
	// symbols spell the values as the puzzle did; without them, values are numbers.
	symbols []rune
}

func newShape(boxHeight, boxWidth int, symbols []rune) shape {
	side := boxHeight * boxWidth
	s := shape{boxHeight, boxWidth, side, make([][3]unit, side*side), make([][]cell, 3*side), symbols}
	for i := range s.unitsOf {
		row, column := i/side, i%side
		box := row/boxHeight*boxHeight + column/boxWidth
		s.unitsOf[i] = [3]unit{unit(row), unit(side + column), unit(2*side + box)}
		for _, u := range s.unitsOf[i] {
			s.cellsOf[u] = append(s.cellsOf[u], cell(i))
		}
	}
	return s
}

func (s *shape) everyValue() valueSet { return 1<<s.side - 1 }

// sees reports whether a and b are two cells of one unit.
func (s *shape) sees(a, b cell) bool {
	ofA, ofB := &s.unitsOf[a], &s.unitsOf[b]
	return a != b && (ofA[0] == ofB[0] || ofA[1] == ofB[1] || ofA[2] == ofB[2])
}

func (s *shape) requireIn(u unit, cells ...cell) error {
	for _, at := range cells {
		if s.unitsOf[at][int(u)/s.side] != u {
			return fmt.Errorf("%s is not in %s", s.cellName(at), s.unitName(u))
		}
	}
	return nil
}

func (s *shape) cellName(at cell) string {
	return fmt.Sprintf("r%dc%d", int(at)/s.side+1, int(at)%s.side+1)
}

func (s *shape) unitName(u unit) string {
	return fmt.Sprintf("%s %d", [...]string{"row", "column", "box"}[int(u)/s.side], int(u)%s.side+1)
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
