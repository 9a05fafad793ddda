package notation

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
)

// A Layout is a way to write a puzzle.
type Layout uint8

// The layouts.
const (
	// Line is the cells on one line, or 729 places for a 9x9 board's pencil marks.
	Line Layout = iota
	// Grid is a row to a line, with the boxes drawn and any pencil marks listed.
	Grid
	// JSON is an object on one line. It alone shows rules, Placed and Unapplied.
	JSON
)

// Text writes the puzzle so that [Parse], given the same hints, reads the same
// board and symbols. Where a line or a grid cannot say it all, as with rules or
// boxes of 1x6, it writes JSON instead. The board must be well formed.
func (p Puzzle) Text(layout Layout, hints Hints) string {
	switch {
	case layout == Line && p.fitsLine(hints):
		return p.line()
	case layout == Grid && p.fitsGrid(hints):
		return p.grid()
	}
	return p.json()
}

// plainest returns the Text of an [Entry].
func (p Puzzle) plainest(hints Hints) string {
	if p.fitsLine(hints) {
		return p.line()
	}
	return Puzzle{Board: p.Board, Symbols: p.Symbols}.Text(Grid, hints)
}

func (p Puzzle) fitsLine(hints Hints) bool {
	shape := p.Board.Shape
	if len(p.Board.Rules) > 0 || shape != cmp.Or(hints.Shape, board.Squarest(shape.Side())) || !p.showsSymbols(hints) {
		return false
	}
	if p.Board.Marks != nil {
		return shape.Side() == cell.ClassicSide && p.Symbols == cmp.Or(hints.Symbols, format.Digits) && p.fewestMarks() != 1
	}
	// Any other line is taken for a 9x9 one of the wrong length, if its givens clash.
	return shape.Side() == cell.ClassicSide || p.Symbols == "" || p.Board.Validate() == nil
}

func (p Puzzle) fitsGrid(hints Hints) bool {
	shape := p.Board.Shape
	isDrawn := min(shape.BoxHeight, shape.BoxWidth) > 1 || shape == cmp.Or(hints.Shape, board.Squarest(shape.Side()))
	// Lists of candidates are told from groups of cells by their number and their order.
	listsMarks := p.fewestMarks() > 1 && len(p.Symbols) >= 4 && slices.IsSorted([]rune(p.Symbols))
	if len(p.Board.Rules) > 0 || !isDrawn || !p.showsSymbols(hints) || p.Board.Marks != nil && !listsMarks {
		return false
	}
	if shape.Side() <= cell.ClassicSide {
		return true
	}
	// Large grids have two more ways to be misread: rows that repeat a given pass for
	// small boards, and spaced digits with few letters among them for numbers.
	return p.Board.Validate() == nil && (hints.Symbols != "" || cell.AreNumbers(p.tokens(), "") == (p.Symbols == ""))
}

// fewestMarks returns 1 if a blank cell has one candidate, since a list of
// candidates would make a given of it. Else it returns the fewest that one has.
func (p Puzzle) fewestMarks() int {
	fewest := board.MaxSide
	for i, marks := range p.Board.Marks {
		if p.Board.Cells[i] != 0 {
			continue
		}
		if marks.Len() == 1 {
			return 1
		}
		fewest = min(fewest, marks.Len())
	}
	return fewest
}

// showsSymbols reports whether a reader will know the symbols from the cells.
func (p Puzzle) showsSymbols(hints Hints) bool {
	side := p.Board.Shape.Side()
	switch {
	case hints.Symbols != "" || p.Symbols == "":
		return p.Symbols == hints.Symbols
	case side <= cell.ClassicSide && p.Symbols == format.Digits[:side]:
		return true
	}
	// The symbols that occur tell, however often they do.
	shown, hasBlank := board.Values(0), false
	for i, value := range p.Board.Cells {
		if value == 0 && p.Board.Marks == nil {
			hasBlank = true
		} else {
			shown |= p.Board.Candidates(board.Cell(i))
		}
	}
	values := slices.Collect(shown.All())
	if hasBlank {
		values = append(values, 0)
	}
	return cell.InferSymbols(p.Format(values), side) == p.Symbols
}

// tokens returns each cell's value or blank, or its candidates if the board has marks.
func (p Puzzle) tokens() []cell.Token {
	cells := make([]cell.Token, len(p.Board.Cells))
	for i := range cells {
		values := p.Board.Cells[i : i+1]
		if p.Board.Marks != nil {
			values = slices.Collect(p.Board.Candidates(board.Cell(i)).All())
		}
		cells[i].Text = p.Format(values)
	}
	return cells
}

func (p Puzzle) line() string {
	if p.Board.Marks == nil {
		return p.Format(p.Board.Cells)
	}
	side := p.Board.Shape.Side()
	places := make([]uint8, len(p.Board.Cells)*side)
	for i := range p.Board.Cells {
		for value := range p.Board.Candidates(board.Cell(i)).All() {
			places[i*side+int(value)-1] = value
		}
	}
	return p.Format(places)
}

func (p Puzzle) grid() string {
	shape, side := p.Board.Shape, p.Board.Shape.Side()
	cells, width := p.tokens(), 0
	for _, c := range cells {
		width = max(width, c.Len())
	}
	// Boxes that are whole rows or columns are not drawn.
	if min(shape.BoxHeight, shape.BoxWidth) == 1 {
		shape = board.Shape{BoxHeight: side, BoxWidth: side}
	}
	rule := strings.Join(slices.Repeat([]string{strings.Repeat("-", shape.BoxWidth*(width+1)-1)}, side/shape.BoxWidth), "-+-")
	var text strings.Builder
	for i, c := range cells {
		switch {
		case i == 0:
		case i%(side*shape.BoxHeight) == 0:
			text.WriteString("\n" + rule + "\n")
		case i%side == 0:
			text.WriteString("\n")
		case i%shape.BoxWidth == 0:
			text.WriteString(" | ")
		default:
			text.WriteString(" ")
		}
		fmt.Fprintf(&text, "%*s", width, c.Text)
	}
	return text.String()
}
