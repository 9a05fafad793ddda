package pattern

import "github.com/sudokutrace/sudokutrace/solver/board"

// A cellSet has a bit for each cell of a board.
type cellSet []Set

func (l *Layout) newCellSet() cellSet { return make(cellSet, l.words) }

// peerSet returns the peers of a cell. The set must not be changed.
func (l *Layout) peerSet(c board.Cell) cellSet { return l.peerSets[int(c)*l.words:][:l.words] }

func (s cellSet) has(c board.Cell) bool { return s[c/64].Has(int(c)) }

func (s cellSet) add(c board.Cell) { s[c/64] |= 1 << (c % 64) }

// intersect makes s the cells that two sets share, and returns their number.
func (s cellSet) intersect(a, b cellSet) (size int) {
	for i := range s {
		s[i] = a[i] & b[i]
		size += s[i].Len()
	}
	return size
}

func (s cellSet) unite(other cellSet) {
	for i := range other {
		s[i] |= other[i]
	}
}

func (s cellSet) subsetOf(other cellSet) bool {
	for i := range s {
		if s[i]&^other[i] != 0 {
			return false
		}
	}
	return true
}

func (s cellSet) appendTo(cells []board.Cell) []board.Cell {
	for word, bits := range s {
		for i := range bits.All() {
			cells = append(cells, board.Cell(64*word+i))
		}
	}
	return cells
}
