// Package fill makes random solution grids of any shape, without a search.
package fill

import "github.com/sudokutrace/sudokutrace/solver/board"

// Grid returns a random solution grid. Every grid of the shape can come out, each
// with nearly the same chance.
func Grid(r *Random, shape board.Shape) []uint8 {
	cells := byBands(r, shape)
	for range stirs {
		stir(r, shape, cells)
	}
	return cells
}

// byBands returns any grid, though some more often than others.
//
// It fills a band at a time. First each box deals its values out to columns that
// lack them, and then each row takes one value from every column. Either step is
// a perfect matching in a regular bipartite graph, which by Hall's theorem always
// has one. So nothing is ever taken back.
func byBands(r *Random, shape board.Shape) []uint8 {
	side, height, width := shape.Side(), shape.BoxHeight, shape.BoxWidth
	cells := make([]uint8, shape.Size())
	// used has what each column holds so far, and dealt what it has yet to
	// place in this band.
	var used, dealt [board.MaxSide]board.Values
	m := matching{random: r}
	for top := 0; top < side; top += height {
		for left := 0; left < side; left += width {
			for slot := range side {
				m.allowed[slot] = board.UpTo(side) &^ used[left+slot/height]
			}
			for slot, value := range m.find(side) {
				dealt[left+slot/height] |= board.Only(value)
			}
		}
		for row := top; row < top+height; row++ {
			copy(m.allowed[:side], dealt[:side])
			for column, value := range m.find(side) {
				cells[row*side+column] = value
				dealt[column] &^= board.Only(value)
				used[column] |= board.Only(value)
			}
		}
	}
	return cells
}

// A matching gives each of some slots a different value, from those that it allows.
type matching struct {
	random  *Random
	allowed [board.MaxSide]board.Values
	valueOf [board.MaxSide]uint8
	slotOf  [board.MaxSide + 1]uint8
	// free has the values that no slot holds. visited has those whose slots
	// have been asked to move, for the sake of the latest slot.
	free, visited board.Values
}

// find returns a value for each of n slots, which is valid until the next call.
func (m *matching) find(n int) []uint8 {
	m.free = board.UpTo(n)
	for slot := range uint8(n) {
		m.visited = 0
		m.augment(slot)
	}
	return m.valueOf[:n]
}

// augment gives a slot a free value, or else that of a slot which can move on.
func (m *matching) augment(slot uint8) bool {
	if free := m.allowed[slot] & m.free; free != 0 {
		m.assign(slot, m.random.Pick(free))
		return true
	}
	for m.allowed[slot]&^m.visited != 0 {
		value := m.random.Pick(m.allowed[slot] &^ m.visited)
		m.visited |= board.Only(value)
		moved := m.augment(m.slotOf[value])
		if moved {
			m.assign(slot, value)
			return true
		}
	}
	return false
}

func (m *matching) assign(slot, value uint8) {
	m.valueOf[slot], m.slotOf[value] = value, slot
	m.free &^= board.Only(value)
}
