package pattern

import (
	"slices"
	"sync"
	"weak"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// A House is a box, a column or a row. They are numbered from 0 in that order,
// which is the order in which patterns are looked for.
type House uint8

// A Home is one of the three houses of a cell, with the cell's index in it.
type Home struct {
	House House
	Index uint8
}

// The order of a cell's homes.
const (
	InBox = iota
	InRow
	InColumn
)

// A Crossing is a box and a line that share cells, with one of them as the base.
type Crossing struct {
	Base, Cover House
	// InBase and InCover are the shared cells, by their indexes in each house.
	InBase, InCover Set
}

// A Layout is the read-only tables of one shape.
type Layout struct {
	Shape board.Shape
	Side  int
	// Houses lists the cells of each house in reading order.
	Houses [][]board.Cell
	// Homes has the box, the row and the column of each cell.
	Homes [][3]Home
	// Peers lists for each cell the others of its box, then the rest of its
	// row, then the rest of its column.
	Peers [][]board.Cell
	// Crossings has the boxes as bases, with columns and then with rows, and
	// after those the columns and the rows as bases.
	Crossings []Crossing

	// peerSets has a [cellSet] of so many words for each cell.
	peerSets []Set
	words    int
}

// The cache is weak, because the tables of the largest shapes take megabytes.
var layouts = struct {
	sync.Mutex
	byShape map[board.Shape]weak.Pointer[Layout]
}{byShape: map[board.Shape]weak.Pointer[Layout]{}}

func layoutOf(shape board.Shape) *Layout {
	layouts.Lock()
	l := layouts.byShape[shape].Value()
	layouts.Unlock()
	if l == nil {
		l = newLayout(shape)
		layouts.Lock()
		layouts.byShape[shape] = weak.Make(l)
		layouts.Unlock()
	}
	return l
}

var houseKinds = [...]board.UnitKind{board.Box, board.Column, board.Row}

// House returns the house of a kind with the given index, counted from 0.
func (l *Layout) House(kind board.UnitKind, index int) House {
	return House(slices.Index(houseKinds[:], kind)*l.Side + index)
}

// Unit returns the public name of a house.
func (l *Layout) Unit(h House) board.Unit {
	return board.Unit{Kind: houseKinds[int(h)/l.Side], Number: uint8(int(h)%l.Side + 1)}
}

// IsBox tells boxes from lines.
func (l *Layout) IsBox(h House) bool { return int(h) < l.Side }

// Sees reports whether two cells are peers. No cell sees itself.
func (l *Layout) Sees(a, b board.Cell) bool { return l.peerSets[int(a)*l.words+int(b/64)].Has(int(b)) }

// seesAll reports whether a cell is a peer of each of the others.
func (l *Layout) seesAll(c board.Cell, others ...board.Cell) bool {
	for _, other := range others {
		if !l.Sees(c, other) {
			return false
		}
	}
	return true
}

// indexesIn returns the indexes in a house of those of the cells that lie in it.
func (l *Layout) indexesIn(h House, cells ...board.Cell) (indexes Set) {
	for _, c := range cells {
		for _, home := range l.Homes[c] {
			if home.House == h {
				indexes |= 1 << home.Index
			}
		}
	}
	return indexes
}

// CellsAt returns the cells that have the given indexes in a house.
func (l *Layout) CellsAt(h House, indexes Set) []board.Cell {
	cells := make([]board.Cell, 0, indexes.Len())
	for i := range indexes.All() {
		cells = append(cells, l.Houses[h][i])
	}
	return cells
}

// SharedHouses returns the houses that hold all the cells: box, row, column.
func (l *Layout) SharedHouses(cells ...board.Cell) (shared []House) {
	for _, home := range l.Homes[cells[0]] {
		if l.indexesIn(home.House, cells...).Len() == len(cells) {
			shared = append(shared, home.House)
		}
	}
	return shared
}

func newLayout(shape board.Shape) *Layout {
	l := &Layout{
		Shape:  shape,
		Side:   shape.Side(),
		Houses: make([][]board.Cell, 3*shape.Side()),
		Homes:  make([][3]Home, shape.Size()),
		Peers:  make([][]board.Cell, shape.Size()),
		words:  (shape.Size() + 63) / 64,
	}
	l.peerSets = make([]Set, shape.Size()*l.words)
	for c := range board.Cell(shape.Size()) {
		units := shape.Units(c)
		for i, unit := range [...]board.Unit{InBox: units[2], InRow: units[0], InColumn: units[1]} {
			h := l.House(unit.Kind, int(unit.Number)-1)
			l.Homes[c][i] = Home{h, uint8(len(l.Houses[h]))}
			l.Houses[h] = append(l.Houses[h], c)
		}
	}
	for c := range board.Cell(shape.Size()) {
		l.Peers[c] = l.listPeers(c)
	}
	for _, kinds := range [][2]int{{InBox, InColumn}, {InBox, InRow}, {InColumn, InBox}, {InRow, InBox}} {
		l.addCrossings(kinds[0], kinds[1])
	}
	return l
}

func (l *Layout) listPeers(c board.Cell) []board.Cell {
	peers := make([]board.Cell, 0, 3*l.Side)
	for _, home := range l.Homes[c] {
		for _, peer := range l.Houses[home.House] {
			if peer != c && !l.Sees(c, peer) {
				l.peerSet(c).add(peer)
				peers = append(peers, peer)
			}
		}
	}
	return peers
}

func (l *Layout) addCrossings(baseKind, coverKind int) {
	for h, cells := range l.Houses {
		if l.Homes[cells[0]][baseKind].House != House(h) {
			continue
		}
		var covered Set
		for i, c := range cells {
			if !covered.Has(i) {
				base, cover := House(h), l.Homes[c][coverKind].House
				crossing := Crossing{base, cover, l.indexesIn(base, l.Houses[cover]...), l.indexesIn(cover, cells...)}
				l.Crossings = append(l.Crossings, crossing)
				covered |= crossing.InBase
			}
		}
	}
}
