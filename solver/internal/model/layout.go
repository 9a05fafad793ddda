package model

import (
	"slices"
	"sync"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// A Unit is a set of cells that must all differ. One with as many cells as
// there are values is a house: it holds every value, so a value with one place
// left in it must go there. That does not follow in a smaller unit.
type Unit struct {
	// Name is how events cite the unit. Its Kind also groups the crossings.
	Name board.Unit
	// Cells are in ascending order, and no more than there are values.
	Cells []board.Cell
}

// A Layout is the part of a model that does not depend on the givens. It is
// read-only, and shared by all searches of boards with the same units.
type Layout struct {
	// Side is the number of values, and Size that of cells.
	Side, Size int
	// All is the set of every value.
	All board.Values
	// Units has the houses and then the smaller units. Houses is its first part.
	Units, Houses []Unit
	// UnitsOf has, for each cell, the indexes of its units in ascending order.
	// HousesOf has the first part of each list.
	UnitsOf, HousesOf [][]int
	// SmallUnitPeers has, for each cell, the other cells of those of its units
	// that are not houses, in ascending order.
	SmallUnitPeers [][]board.Cell
	// HasRuleUnits is set if some unit is of kind [board.OfRule].
	HasRuleUnits bool

	// Peers returns the same for all units. Like Crossings it is worked out on
	// first use, since that takes milliseconds on the largest boards.
	Peers func() [][]board.Cell
	// Crossings returns the crossings of each house, in the order of Units.
	Crossings func() [][]Crossing
}

// A Crossing is where a house shares two cells or more with another unit.
type Crossing struct {
	// Unit is the index of the other unit.
	Unit int
	// InHouse and InUnit have a bit for the position of each shared cell among
	// the cells of the house, and among those of the other unit.
	InHouse, InUnit uint64
}

// NewLayout indexes the units of a board with side × side cells. The engines
// visit the houses in the order given, and then the smaller units in theirs.
func NewLayout(side int, units []Unit) *Layout {
	var houses, small []Unit
	for _, unit := range units {
		if len(unit.Cells) == side {
			houses = append(houses, unit)
		} else {
			small = append(small, unit)
		}
	}
	l := &Layout{Side: side, Size: side * side, All: board.UpTo(side), Units: slices.Concat(houses, small)}
	l.Houses = l.Units[:len(houses)]
	l.UnitsOf, l.HousesOf = indexByCell(l.Size, l.Units), indexByCell(l.Size, houses)
	l.SmallUnitPeers = peersThrough(l.Size, small)
	l.HasRuleUnits = slices.ContainsFunc(units, func(u Unit) bool { return u.Name.Kind == board.OfRule })
	l.Peers = sync.OnceValue(func() [][]board.Cell { return peersThrough(l.Size, l.Units) })
	l.Crossings = sync.OnceValue(l.findCrossings)
	return l
}

// indexByCell lists for each cell the indexes of the units that have it.
func indexByCell(size int, units []Unit) [][]int {
	lists := listsWithRoom[int](size, units, func(Unit) int { return 1 })
	for i, unit := range units {
		for _, cell := range unit.Cells {
			lists[cell] = append(lists[cell], i)
		}
	}
	return lists
}

// peersThrough lists for each cell the others with which it shares a unit.
func peersThrough(size int, units []Unit) [][]board.Cell {
	peers := listsWithRoom[board.Cell](size, units, func(u Unit) int { return len(u.Cells) - 1 })
	// Each cell in turn joins its peers' lists, which leaves them sorted.
	for i, indexes := range indexByCell(size, units) {
		cell := board.Cell(i)
		for _, index := range indexes {
			for _, peer := range units[index].Cells {
				if list := peers[peer]; peer != cell && (len(list) == 0 || list[len(list)-1] != cell) {
					peers[peer] = append(list, cell)
				}
			}
		}
	}
	return peers
}

// listsWithRoom returns an empty list for each cell, with the room that its
// units ask for. The lists lie side by side in memory.
func listsWithRoom[T any](size int, units []Unit, roomFor func(Unit) int) [][]T {
	room, total := make([]int, size), 0
	for _, unit := range units {
		n := roomFor(unit)
		total += n * len(unit.Cells)
		for _, cell := range unit.Cells {
			room[cell] += n
		}
	}
	lists, free := make([][]T, size), make([]T, total)
	for cell, n := range room {
		lists[cell], free = free[:0:n], free[n:]
	}
	return lists
}

func (l *Layout) findCrossings() [][]Crossing {
	crossings := make([][]Crossing, len(l.Houses))
	overlaps := make([]Crossing, len(l.Units))
	for h, house := range l.Houses {
		clear(overlaps)
		for position, cell := range house.Cells {
			for _, u := range l.UnitsOf[cell] {
				positionInUnit, _ := slices.BinarySearch(l.Units[u].Cells, cell)
				overlaps[u].InHouse |= 1 << position
				overlaps[u].InUnit |= 1 << positionInUnit
			}
		}
		for u, overlap := range overlaps {
			if u != h && overlap.InHouse&(overlap.InHouse-1) != 0 {
				overlap.Unit = u
				crossings[h] = append(crossings[h], overlap)
			}
		}
	}
	return crossings
}
