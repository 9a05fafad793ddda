package freetext

import (
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
)

// drawnShape returns the boxes that a grid's frame draws, or the zero Shape.
func drawnShape(rows []gridRow) (board.Shape, *format.Error) {
	side, width := len(rows), rows[0].boxWidth
	dividers := make([]int, side)
	for i, r := range rows {
		if i > 0 && r.afterGap {
			dividers[i] = 1
		}
		if r.boxWidth != width || width > 0 && side%width != 0 {
			width = 0
		}
	}
	switch height := period(dividers); {
	case height*width == side:
		return board.Shape{BoxHeight: height, BoxWidth: width}, nil
	case cell.SideOf(side) > 0 || height+width == 0: // half a frame does not outweigh square boxes
		return board.Shape{}, nil
	case height == 0:
		return board.Shape{BoxHeight: side / width, BoxWidth: width}, nil
	case width == 0:
		return board.Shape{BoxHeight: height, BoxWidth: side / height}, nil
	default:
		return board.Shape{}, format.Errorf(format.Position{Line: rows[0].number},
			"the frame draws boxes of %dx%d, which do not suit a %dx%d board: set the box shape", height, width, side, side)
	}
}

// boxWidth returns the number of cells between the heaviest bars of a row, or 0
// unless they are evenly set. Without bars, wider spaces may serve.
func boxWidth(cells []cell.Token, bySpacing bool) int {
	if len(cells) < 2 {
		return 0
	}
	bySpacing = bySpacing && cell.All(cells, func(c cell.Token) bool { return c.Len() == 1 }) &&
		cell.All(cells[1:], func(c cell.Token) bool { return c.Bar == 0 })
	weights := make([]int, len(cells))
	for i := 1; i < len(cells); i++ {
		weights[i] = int(cells[i].Bar)
		if bySpacing {
			weights[i] = cells[i].Column - cells[i-1].Column
		}
	}
	return period(weights)
}

// period returns the even distance between the heaviest of the dividers that
// precede each item, or 0. Dividers between all items draw no boxes.
func period(weights []int) int {
	heaviest := slices.Max(weights)
	distance := slices.Index(weights, heaviest)
	if distance < 2 || len(weights)%distance != 0 {
		return 0
	}
	for i := 1; i < len(weights); i++ {
		if (weights[i] == heaviest) != (i%distance == 0) {
			return 0
		}
	}
	return distance
}

// checkBars returns an error for a row that is divided where most rows are not,
// since its cells may have slipped. One that only lacks a bar has not.
func checkBars(rows []gridRow) *format.Error {
	tally, usual := map[uint64]int{}, uint64(0)
	for _, r := range rows {
		bits := r.dividers()
		tally[bits]++
		if 2*tally[bits] > len(rows) {
			usual = bits
		}
	}
	for i, r := range rows {
		if bits := r.dividers(); usual != 0 && bits&^usual != 0 && usual&^bits != 0 {
			return format.Errorf(r.cells[0].Position, "row %d is not divided into boxes where the other rows are: a cell may have slipped", i+1)
		}
	}
	return nil
}

// dividers returns a bit for each cell that has a bar before it, or that begins
// a group such as "53.".
func (l *line) dividers() (bits uint64) {
	isGrouped := !l.spaced && !strings.Contains(l.text, "+")
	for i := 1; i < min(l.width(), board.MaxSide); i++ {
		if l.cells[i].Bar > 0 || isGrouped && l.cells[i].Column > l.cells[i-1].Column+1 {
			bits |= 1 << i
		}
	}
	return bits
}
