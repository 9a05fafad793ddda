// Package geometry precomputes, for each shape, which cells constrain which.
package geometry

import (
	"sync"
	"weak"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// A Geometry is read-only and shared. It numbers units from 0: the rows, then
// the columns, then the boxes.
type Geometry struct {
	Shape board.Shape
	Side  int
	// All is the set of every value.
	All board.Values
	// Units lists the cells of each unit, row by row.
	Units [][]board.Cell
	// Homes has the numbers of each cell's row, column and box.
	Homes [][3]uint8
	// Peers lists, in ascending order, the other cells of each cell's units.
	Peers [][]board.Cell
}

// The cache is weak, because the tables of all shapes together take 100 MB.
var cache = struct {
	sync.Mutex
	byShape map[board.Shape]weak.Pointer[Geometry]
}{byShape: map[board.Shape]weak.Pointer[Geometry]{}}

// Of returns the geometry of a valid shape.
func Of(shape board.Shape) *Geometry {
	cache.Lock()
	g := cache.byShape[shape].Value()
	cache.Unlock()
	if g == nil {
		g = build(shape)
		cache.Lock()
		cache.byShape[shape] = weak.Make(g)
		cache.Unlock()
	}
	return g
}

// Unit returns the name of the unit with the given number.
func (g *Geometry) Unit(number int) board.Unit {
	return board.Unit{Kind: board.Row + board.UnitKind(number/g.Side), Number: uint8(number%g.Side + 1)}
}

func build(shape board.Shape) *Geometry {
	side := shape.Side()
	g := &Geometry{
		Shape: shape,
		Side:  side,
		All:   board.UpTo(side),
		Units: make([][]board.Cell, 3*side),
		Homes: make([][3]uint8, shape.Size()),
		Peers: make([][]board.Cell, shape.Size()),
	}
	for c := range board.Cell(shape.Size()) {
		for kind, unit := range shape.Units(c) {
			number := kind*side + int(unit.Number) - 1
			g.Homes[c][kind] = uint8(number)
			g.Units[number] = append(g.Units[number], c)
		}
	}
	count := 3*side - shape.BoxHeight - shape.BoxWidth - 1
	table := make([]board.Cell, count*shape.Size())
	for c := range g.Peers {
		g.Peers[c] = table[c*count : c*count : (c+1)*count]
	}
	// Each cell in turn joins its peers' lists, which leaves them sorted.
	for c := range board.Cell(shape.Size()) {
		for _, unit := range g.Homes[c] {
			for _, peer := range g.Units[unit] {
				if list := g.Peers[peer]; peer != c && (len(list) == 0 || list[len(list)-1] != c) {
					g.Peers[peer] = append(list, c)
				}
			}
		}
	}
	return g
}
