package main

import (
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// drawGrid frames a puzzle's boxes or regions. Givens are bold, and a star follows
// each marked cell, so that marks do not depend on colour.
func drawGrid(puzzle board.Board, cells []string, marked []board.Cell) string {
	f := newFrame(puzzle)
	width := columns(slices.MaxFunc(cells, func(a, b string) int { return columns(a) - columns(b) }))
	var out strings.Builder
	for row := range f.side {
		out.WriteString(f.lineAbove(row, width))
		for column := range f.side {
			switch {
			case f.hasWallLeft(row, column):
				out.WriteString(faint.apply("│") + " ")
			case f.columnHasWall[column]:
				out.WriteString("  ")
			}
			cell := board.Cell(row*f.side + column)
			look, after := cyan, " "
			switch {
			case slices.Contains(marked, cell):
				look, after = red, "*"
			case puzzle.Cells[cell] != 0:
				look = bold
			}
			out.WriteString(look.apply(strings.Repeat(" ", width-columns(cells[cell])) + printable(cells[cell]) + after))
		}
		out.WriteString(faint.apply("│") + "\n")
	}
	return out.String() + f.lineAbove(f.side, width)
}

// A frame is the walls around a board and between its regions. Rows and columns
// count from 0, and the last wall lies before the one past the board.
type frame struct {
	side    int
	regions []uint8
	// Only the rows and columns that have a wall before them get room for one.
	rowHasWall, columnHasWall []bool
}

func newFrame(b board.Board) frame {
	side := b.Shape.Side()
	f := frame{side, b.Regions(), make([]bool, side+1), make([]bool, side+1)}
	for row := range side + 1 {
		for column := range side + 1 {
			f.rowHasWall[row] = f.rowHasWall[row] || f.hasWallAbove(row, column)
			f.columnHasWall[column] = f.columnHasWall[column] || f.hasWallLeft(row, column)
		}
	}
	return f
}

// regionAt returns -1 outside the board.
func (f frame) regionAt(row, column int) int {
	if min(row, column) < 0 || max(row, column) >= f.side {
		return -1
	}
	return int(f.regions[row*f.side+column])
}

func (f frame) hasWallLeft(row, column int) bool {
	return f.regionAt(row, column-1) != f.regionAt(row, column)
}

func (f frame) hasWallAbove(row, column int) bool {
	return f.regionAt(row-1, column) != f.regionAt(row, column)
}

// joints has the character in which walls meet. Its index has a bit for each arm:
// 1 for up, 2 for down, 4 for left and 8 for right.
var joints = []rune(" ╵╷│╴┘┐┤╶└┌├─┴┬┼")

// lineAbove draws the walls above a row of cells of some width, or returns "".
func (f frame) lineAbove(row, width int) string {
	if !f.rowHasWall[row] {
		return ""
	}
	var line strings.Builder
	for column := range f.side + 1 {
		arms, stroke := 0, " "
		for bit, has := range []bool{f.hasWallLeft(row-1, column), f.hasWallLeft(row, column), f.hasWallAbove(row, column-1), f.hasWallAbove(row, column)} {
			if has {
				arms |= 1 << bit
			}
		}
		if f.hasWallAbove(row, column) {
			stroke = "─"
		}
		if f.columnHasWall[column] {
			line.WriteString(string(joints[arms]) + stroke)
		}
		line.WriteString(strings.Repeat(stroke, width+1))
	}
	return faint.apply(strings.TrimRight(line.String(), " ")) + "\n"
}
