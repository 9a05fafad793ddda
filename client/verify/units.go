package verify

import (
	"errors"
	"fmt"
	"iter"
	"math/bits"
	"slices"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// These are the places of a cell's three units in shape.unitsOf.
const (
	rowOfCell = iota
	columnOfCell
	regionOfCell
	unitsOfCell
)

// A unitName is what a trace calls a unit that a rule adds.
type unitName struct{ rule, number uint32 }

// addedUnits are the units that the rules of a variant add. They are numbered on
// from the regions.
type addedUnits struct {
	names  []unitName
	byName map[unitName]unit
	// ofPairs has the rule behind each unit that stands for all the pairs of cells
	// which that rule relates. Such a unit lists no cells.
	ofPairs map[unit]*rule
	// peers has a bit for every two cells that share one of these units.
	peers [][]uint64
}

// setRegions puts regions in place of the boxes. A cell of region 0 is in none.
func (s *shape) setRegions(regions []int) error {
	if len(regions) != len(s.unitsOf) || slices.Max(regions) > s.side {
		return errors.New("its jigsaw does not give each cell a region")
	}
	s.regionKind = sudokuv1.UnitKind_UNIT_KIND_REGION
	cellsOf := s.cellsOf[regionOfCell*s.side:]
	clear(cellsOf)
	for at, region := range regions {
		s.unitsOf[at][regionOfCell] = s.unitsOf[at][rowOfCell]
		if region > 0 {
			s.unitsOf[at][regionOfCell] = unit(regionOfCell*s.side + region - 1)
			cellsOf[region-1] = append(cellsOf[region-1], cell(at))
		}
	}
	if slices.ContainsFunc(cellsOf, func(cells []cell) bool { return len(cells) != 0 && len(cells) != s.side }) {
		return fmt.Errorf("its jigsaw has a region that is not of %d cells", s.side)
	}
	return nil
}

// regionOf returns the number of a cell's box or region, or 0 if it is in none.
func (s *shape) regionOf(at cell) int {
	return max(int(s.unitsOf[at][regionOfCell])-regionOfCell*s.side+1, 0)
}

// addUnit adds some different cells as a unit of a rule.
func (s *shape) addUnit(r *rule, number int, cells []cell) unit {
	if s.added.peers == nil {
		s.added.byName, s.added.ofPairs = map[unitName]unit{}, map[unit]*rule{}
		for range s.unitsOf {
			s.added.peers = append(s.added.peers, make([]uint64, len(s.unitsOf)/wordBits+1))
		}
	}
	u, name := unit(len(s.cellsOf)), unitName{r.index, uint32(number)}
	s.cellsOf, s.added.names, s.added.byName[name] = append(s.cellsOf, cells), append(s.added.names, name), u
	for i, a := range cells {
		for _, b := range cells[:i] {
			s.added.join(a, b)
		}
	}
	return u
}

// addPairUnits makes a unit of every two cells that a rule relates.
func (s *shape) addPairUnits(r *rule) {
	u := s.addUnit(r, 0, nil)
	s.added.ofPairs[u] = r
	for pair := range r.relations {
		s.added.join(pair[0], pair[1])
	}
}

const wordBits = 64

func (u *addedUnits) join(a, b cell) {
	u.peers[a][b/wordBits] |= 1 << (b % wordBits)
	u.peers[b][a/wordBits] |= 1 << (a % wordBits)
}

func (u *addedUnits) joins(a, b cell) bool {
	return u.peers != nil && u.peers[a][b/wordBits]>>(b%wordBits)&1 != 0
}

func (u *addedUnits) peersOf(at cell) iter.Seq[cell] {
	return func(yield func(cell) bool) {
		for i, word := range u.peers[at] {
			for ; word != 0; word &= word - 1 {
				if !yield(cell(i*wordBits + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// sees reports whether a and b are two cells of one unit.
func (s *shape) sees(a, b cell) bool {
	ofA, ofB := &s.unitsOf[a], &s.unitsOf[b]
	return a != b && (ofA[0] == ofB[0] || ofA[1] == ofB[1] || ofA[2] == ofB[2] || s.added.joins(a, b))
}

// isHouse reports whether a unit must hold every value.
func (s *shape) isHouse(u unit) bool { return len(s.cellsOf[u]) == s.side }

func (s *shape) requireHouse(u unit) error {
	if !s.isHouse(u) {
		return fmt.Errorf("%s need not hold every value", s.unitName(u))
	}
	return nil
}

// requireIn confirms that some different cells lie in a unit.
func (s *shape) requireIn(u unit, cells ...cell) error {
	if r := s.added.ofPairs[u]; r != nil {
		if len(cells) > 2 || len(cells) == 2 && r.relations[[2]cell{slices.Min(cells), slices.Max(cells)}] == nil {
			return fmt.Errorf("%s does not keep those cells apart", r.name())
		}
		return nil
	}
	for _, at := range cells {
		if !slices.Contains(s.cellsOf[u], at) {
			return fmt.Errorf("%s is not in %s", s.cellName(at), s.unitName(u))
		}
	}
	return nil
}

func (s *shape) unitName(u unit) string {
	kind, number := int(u)/s.side, int(u)%s.side+1
	switch {
	case kind >= unitsOfCell:
		name := s.added.names[int(u)-unitsOfCell*s.side]
		if name.number == 0 {
			return fmt.Sprintf("the cells of rule %d", name.rule)
		}
		return fmt.Sprintf("unit %d of rule %d", name.number, name.rule)
	case kind == regionOfCell && s.regionKind == sudokuv1.UnitKind_UNIT_KIND_REGION:
		return fmt.Sprintf("region %d", number)
	}
	return fmt.Sprintf("%s %d", [...]string{"row", "column", "box"}[kind], number)
}

// A step goes so many rows down and columns to the right.
type step struct{ down, right int }

var adjacent = []step{{0, 1}, {1, 0}}

// contains reports whether a row and a column, from 0, are on the board.
func (s *shape) contains(row, column int) bool {
	return min(row, column) >= 0 && max(row, column) < s.side
}

// ray returns the cells from a row and a column to the edge.
func (s *shape) ray(row, column int, by step) (cells []cell) {
	for ; s.contains(row, column); row, column = row+by.down, column+by.right {
		cells = append(cells, cell(row*s.side+column))
	}
	return cells
}

// pairs yields every cell with each that is one of the steps away.
func (s *shape) pairs(steps ...step) iter.Seq[[2]cell] {
	return func(yield func([2]cell) bool) {
		for at := range s.unitsOf {
			for _, by := range steps {
				row, column := at/s.side+by.down, at%s.side+by.right
				if s.contains(row, column) && !yield([2]cell{cell(at), cell(row*s.side + column)}) {
					return
				}
			}
		}
	}
}
