package record

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
)

// readList reads a list in the way that its items suggest. It also returns the
// rows of cells that it found, by which a failure can be judged.
func (d *Document) readList(n node) ([]format.Puzzle, [][]cell.Token) {
	items := n.children
	if slices.ContainsFunc(items, func(item node) bool { return item.container != nil }) {
		// Spare commas and comments between rows come as scalars.
		items = slices.DeleteFunc(slices.Clone(items), func(item node) bool { return item.container == nil && item.Text == "" })
	}
	if len(items) == 0 {
		return nil, nil
	}
	if boxes := boxesIn(n); boxes != nil {
		return []format.Puzzle{readGrid(boxes, n.name.word, d.in.Hints)}, boxes
	}
	if records := cellRecords(n.children); records != nil {
		return []format.Puzzle{d.readRecords(records)}, nil
	}
	if 2*cell.Count(items, func(item node) bool { return item.container == nil && item.isCell() }) > len(items) {
		side := cell.SideOf(len(items) - 1)
		cells := cellsOf(items, side*side)
		if cell.Count(cells, func(c cell.Token) bool { return c.Len() > 2 }) > len(cells)/4 {
			return nil, nil
		}
		return []format.Puzzle{cell.Line{Cells: cells, Spaced: true}.Read(d.in.Hints)}, [][]cell.Token{cells}
	}
	items = slices.Clone(items)
	for i, item := range items {
		items[i] = item.unwrapped()
	}
	switch {
	case cell.All(items, func(item node) bool { return item.container == nil }):
		return d.readStrings(items), nil
	case !cell.All(items, node.isFlatList):
		return nil, nil
	}
	rows := make([][]cell.Token, len(items))
	for i, item := range items {
		rows[i] = cellsOf(item.children, len(items))
	}
	return d.readRows(rows, n.name.word), rows
}

// unwrapped returns the row within an object such as {"number": 1, "cells": […]}.
func (n node) unwrapped() node {
	if n.container == nil || !n.isObject {
		return n
	}
	isRow := func(child node) bool {
		return child.isFlatList() || child.container == nil && child.Len() >= 4 && !child.HasLetter()
	}
	if len(n.children) == 1 && n.children[0].container != nil {
		return n.children[0].unwrapped()
	}
	if cell.Count(n.children, isRow) != 1 {
		return n
	}
	return n.children[slices.IndexFunc(n.children, isRow)]
}

func (n node) isFlatList() bool {
	return n.container != nil && !n.isObject && len(n.children) > 0 && cell.All(n.children, func(item node) bool { return item.container == nil })
}

// cellsOf returns the cells of a list. Holes are blanks, unless the list writes its
// blanks out: then they are spare commas. So is the last, if the list has the
// expected length without it.
func cellsOf(items []node, expected int) []cell.Token {
	isHole := func(item node) bool { return item.isHole }
	if holes := cell.Count(items, isHole); holes > 0 {
		if cell.Count(items, func(item node) bool { return !item.isHole && item.asCell().IsBlank() }) > holes {
			items = slices.DeleteFunc(slices.Clone(items), isHole)
		} else if len(items) == expected+1 && items[expected].isLastHole {
			items = items[:expected]
		}
	}
	cells := make([]cell.Token, len(items))
	for i, item := range items {
		cells[i] = item.asCell()
		if item.container != nil {
			cells[i].Text = "[…]" // no cell, and reported as such
		}
	}
	return cells
}

// readStrings reads a list of strings as the lines of a text, so that they may
// be rows, small puzzles, or the lines of a frame.
func (d *Document) readStrings(items []node) []format.Puzzle {
	lines := make([]string, len(items))
	for i, item := range items {
		lines[i] = strings.ReplaceAll(item.Text, "\n", " ")
		if len(item.Text) == len(items) && cell.ClassicChars.Count(item.Text)+strings.Count(item.Text, " ") == len(items) && len(items) <= cell.ClassicSide {
			lines[i] = strings.ReplaceAll(item.Text, " ", ".") // the quotes show where such blanks are
		}
	}
	puzzles := d.in.ReadText(strings.Join(lines, "\n"), d.in.Hints)
	itemAt := func(line int) node { return items[max(0, min(line, len(items))-1)] }
	for i := range puzzles {
		p := &puzzles[i]
		p.Line = itemAt(p.Line).Line
		if p.Err != nil {
			item := itemAt(p.Err.Line)
			if p.Err.Column > 0 && item.Column > 0 {
				p.Err.Column += item.Column - 1
			}
			p.Err.Line = item.Line
		}
	}
	return puzzles
}

// readRows reads lists of cells: the rows of a grid, small puzzles, or triples
// of row, column and value. Word is the name of the whole.
func (d *Document) readRows(rows [][]cell.Token, word string) []format.Puzzle {
	hints, width := d.in.Hints, commonWidth(rows)
	if width == 3 && len(rows) > 3 {
		return d.readTriples(rows)
	}
	var puzzles []format.Puzzle
	if areBoards(rows, width, hints) {
		for _, row := range rows {
			puzzles = append(puzzles, cell.Line{Cells: row, Spaced: true, LikelySide: cell.SideOf(width)}.Read(hints))
		}
		return puzzles
	}
	if len(rows)%width != 0 {
		return []format.Puzzle{format.Failed(cell.RowCountError(format.Position{Line: rows[0][0].Line}, len(rows), width))}
	}
	for grid := range slices.Chunk(rows, width) {
		puzzles = append(puzzles, readGrid(grid, word, hints))
	}
	return puzzles
}

func commonWidth(rows [][]cell.Token) int {
	tally, best := map[int]int{}, 0
	for _, row := range rows {
		tally[len(row)]++
		if tally[len(row)] > tally[best] {
			best = len(row)
		}
	}
	return best
}

// areBoards tells lists of 16 cells that are 4x4 boards from the rows of a
// 16x16 one, and so on: a row repeats no given, and a board has no large value.
func areBoards(rows [][]cell.Token, width int, hints format.Hints) bool {
	side := cell.SideOf(width)
	if hints.Side() > 0 {
		return side == hints.Side()
	}
	exceedsBoard := func(row []cell.Token) bool {
		return slices.ContainsFunc(row, func(c cell.Token) bool { return c.Number() > side || cell.LetterRank(c.Char()) > side })
	}
	hasRepeats := func(row []cell.Token) bool { return cell.Repeats(row) > 0 }
	if width < cell.SmallestBoard || side == 0 {
		return len(rows) == 1
	}
	return len(rows) < width/2 || cell.Count(rows, hasRepeats) > cell.Count(rows, exceedsBoard)
}

func readGrid(rows [][]cell.Token, word string, hints format.Hints) format.Puzzle {
	side := len(rows)
	if err := cell.CheckSide(side, format.Position{Line: rows[0][0].Line}, hints); err != nil {
		return format.Failed(err)
	}
	shape, cells := cmp.Or(hints.Shape, board.Squarest(side)), make([]cell.Token, side*side)
	for i, row := range rows {
		if len(row) != side {
			return format.Failed(cell.RowWidthError(row[0].Position, i+1, len(row), side))
		}
		for j, c := range row {
			cells[placeOf(word, shape, i, j)] = c
		}
	}
	return cell.Board(cells, true, hints)
}

var boxNames = []string{"box", "boxes", "block", "blocks", "subgrid", "subgrids", "region", "square", "squares"}

// boxesIn returns the cells of each box, if a list has the boxes of a board and
// each of those has rows.
func boxesIn(n node) [][]cell.Token {
	if !slices.Contains(boxNames, n.name.word) || len(n.children) < 4 {
		return nil
	}
	boxes := make([][]cell.Token, len(n.children))
	for i, box := range n.children {
		rows := box.items()
		for _, row := range rows {
			for _, c := range row.items() {
				value, _ := c.value()
				boxes[i] = append(boxes[i], value)
			}
		}
		if len(boxes[i]) != len(boxes) || len(rows) != board.Squarest(len(boxes)).BoxHeight {
			return nil
		}
	}
	return boxes
}

// items returns those of a list, or of the first list in an object, however deep.
func (n node) items() []node {
	switch {
	case n.container == nil:
		return nil
	case !n.isObject:
		return n.children
	}
	for _, child := range n.children {
		if items := child.items(); items != nil {
			return items
		}
	}
	return nil
}

// isNumbered reports whether an object is a list in all but form, as
// {"row1": …, "row2": …} and {"0": …, "1": …} are.
func (n node) isNumbered() bool {
	if !n.isObject || n.released || len(n.children) < 4 || slices.ContainsFunc(n.children, node.holdsPuzzles) {
		return false
	}
	prefix, first := strings.TrimRight(n.children[0].name.text, "01"), 1
	if strings.HasSuffix(n.children[0].name.text, "0") {
		first = 0
	}
	for i, child := range n.children {
		if child.name.text != prefix+strconv.Itoa(first+i) {
			return false
		}
	}
	return true
}

// placeOf returns the place on the board of cell j of list i. The lists are
// rows, unless their name says that they are columns or boxes.
func placeOf(word string, shape board.Shape, i, j int) int {
	switch {
	case slices.Contains([]string{"column", "columns", "col", "cols"}, word):
		i, j = j, i
	case slices.Contains(boxNames, word):
		across := shape.BoxHeight // the number of boxes side by side
		i, j = i/across*shape.BoxHeight+j/shape.BoxWidth, i%across*shape.BoxWidth+j%shape.BoxWidth
	}
	return i*shape.Side() + j
}

func (d *Document) readTriples(rows [][]cell.Token) []format.Puzzle {
	list := make([]cell.Located, len(rows))
	for i, row := range rows {
		if len(row) != 3 || !cell.IsNumber(row[0].Text) || !cell.IsNumber(row[1].Text) {
			return []format.Puzzle{format.Failf(row[0].Position, "expected a row, a column and a value")}
		}
		list[i] = cell.Located{Token: row[2], Row: row[0].Number(), Column: row[1].Number()}
	}
	return []format.Puzzle{cell.ReadLocated(list, d.in.Hints)}
}
