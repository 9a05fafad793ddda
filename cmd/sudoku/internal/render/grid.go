package render

import (
	"math"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// These are shares of a cell's width.
const (
	thinLine, thickLine = 0.014, 0.075
	valueSize           = 0.64
)

// A grid is the place of one board on a page.
type grid struct {
	document
	puzzle              *notation.Puzzle
	left, top, cellSize float64
}

// A direction leads from a cell to one beside it.
type direction struct{ down, right int }

var directions = []direction{{-1, 0}, {0, 1}, {1, 0}, {0, -1}}

// from returns the next cell in the direction, unless the board ends there.
func (d direction) from(shape board.Shape, cell board.Cell) (board.Cell, bool) {
	row, column := shape.Locate(cell)
	row, column = row+d.down, column+d.right
	return shape.Cell(row, column), min(row, column) >= 1 && max(row, column) <= shape.Side()
}

// draw shows the puzzle with the given values in its cells. Its own givens are bold.
func (g grid) draw(values []uint8) {
	b := g.puzzle.Board
	g.drawUnder()
	g.drawLines()
	g.drawOver()
	for cell := range board.Cell(len(values)) {
		style := pen{bold, valueSize * g.cellSize * pointsPerMillimetre, black}
		if b.Cells[cell] == 0 {
			style.style, style.shade = regular, grey
		}
		if values[cell] != 0 {
			g.write(g.puzzle.Format(values[cell:cell+1]), style, g.box(cell), centre)
		} else if marks := b.Candidates(cell); marks != board.UpTo(b.Shape.Side()) {
			g.drawMarks(marks, g.box(cell))
		}
	}
}

func (g grid) box(cell board.Cell) box {
	row, column := g.puzzle.Board.Shape.Locate(cell)
	return box{g.left + float64(column-1)*g.cellSize, g.top + float64(row-1)*g.cellSize, g.cellSize, g.cellSize}
}

// drawMarks gives each value a place of its own in the cell, as on a telephone's keys.
func (g grid) drawMarks(marks board.Values, cell box) {
	const inset, markSize = 0.08, 0.95
	across := int(math.Ceil(math.Sqrt(float64(g.puzzle.Board.Shape.Side()))))
	size := cell.width * (1 - 2*inset) / float64(across)
	for value := range marks.All() {
		row, column := int(value-1)/across, int(value-1)%across
		place := box{cell.left + inset*cell.width + float64(column)*size, cell.top + inset*cell.height + float64(row)*size, size, size}
		g.write(g.puzzle.Format([]uint8{value}), pen{regular, markSize * size * pointsPerMillimetre, grey}, place, centre)
	}
}

// drawLines rules the cells thinly, and the board and its regions thickly.
func (g grid) drawLines() {
	shape := g.puzzle.Board.Shape
	size := g.cellSize * float64(shape.Side())
	g.setLine(thinLine, grey)
	for i := 1; i < shape.Side(); i++ {
		offset := float64(i) * g.cellSize
		g.Line(g.left, g.top+offset, g.left+size, g.top+offset)
		g.Line(g.left+offset, g.top, g.left+offset, g.top+size)
	}
	g.setLine(thickLine, black)
	g.Rect(g.left, g.top, size, size, "D")
	regions := g.puzzle.Board.Regions()
	for cell := range board.Cell(len(regions)) {
		at := g.box(cell)
		right, bottom := at.left+at.width, at.top+at.height
		if next, ok := (direction{right: 1}).from(shape, cell); ok && regions[next] != regions[cell] {
			g.Line(right, at.top, right, bottom)
		}
		if next, ok := (direction{down: 1}).from(shape, cell); ok && regions[next] != regions[cell] {
			g.Line(at.left, bottom, right, bottom)
		}
	}
}

// setLine takes a width as a share of a cell's. Square ends make lines meet in corners.
func (g grid) setLine(width float64, shade int) {
	g.SetLineWidth(width * g.cellSize)
	g.SetDrawColor(shade, shade, shade)
	g.SetLineCapStyle("square")
}
