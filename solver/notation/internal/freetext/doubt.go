package freetext

import (
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lazy"
)

// This file settles the lines that can be read in two ways, by their neighbors.
// docs/formats.md lists the outcomes.

// isSmallBoard decides whether the next line, of 16 cells say, is a 4x4 board or a
// row of a 16x16 one. The lines from it on vote, as far as such a grid would reach.
func (r *Reader) isSmallBoard() bool {
	first := r.peek(0)
	width, side := first.width(), r.hints.Side()
	switch {
	case first.mayBeRule || r.hints.Format == Grids:
		return false
	case r.hints.Format == Lines:
		return width >= cell.SmallestBoard
	case side > 0:
		return width == side*side
	case width <= cell.ClassicSide:
		return false
	case !first.spaced && !first.hasLetter() && cell.Repeats(first.cells) > 1:
		return true // no row, so at best a small board
	case cell.SideOf(width) == 0:
		return false
	}
	forRows, forBoards := 0, 0
	for i, seen := 0, 0; seen < width; i++ {
		l := r.peek(i)
		if l.kind == gap {
			continue
		}
		if l.kind != row || l.width() != width {
			// Too few lines for a grid. Yet half of them are more likely a grid with a fault.
			return forRows == forBoards && seen < width/2
		}
		asBoard := l.asPuzzle(0).Read(format.Hints{})
		if asBoard.Err != nil || asBoard.Board.Marks != nil {
			forRows++
		} else if cell.Repeats(l.cells) > 0 && asBoard.Board.Validate() == nil {
			forBoards++
		}
		if forBoards > forRows {
			return true
		}
		seen++
	}
	return false
}

// bandSize is the number of cells in three rows of a 9x9 board.
const bandSize = cell.ClassicSize / 3

// joinBands makes one line of the next three, if they are a 9x9 puzzle that was
// wrapped. More such lines may be the rows of a 27x27 board, or puzzles cut short.
func (r *Reader) joinBands() {
	isBand := func(i int) bool {
		l := r.peek(i)
		return l.kind == row && l.width() == bandSize && !l.mayBeRule && !l.spaced && !l.hasLetter()
	}
	if !isBand(0) || r.hints.Side() > cell.ClassicSide {
		return
	}
	number := r.peek(0).number
	followsStray := r.strayBand > 0 && number == r.strayBand+1
	if followsStray || !isBand(1) || !isBand(2) || r.peek(3).width() == bandSize {
		r.strayBand = number
		return
	}
	joined := *r.peek(0)
	joined.kind, joined.cells = whole, slices.Concat(joined.cells, r.peek(1).cells, r.peek(2).cells)
	r.drop(2)
	*r.peek(0) = joined
}

// sideIfCutShort asks whether the small board just read may as well be the start
// of a larger puzzle like the one on the line above or below it, as
// "....1.....2....." may. It returns the side of that puzzle, or 0.
func (r *Reader) sideIfCutShort(small board.Board) int {
	above := r.last.sideAbove
	side := max(above, cell.ClassicSide)
	if small.Shape.Side() >= side || small.Shape == format.Classic || small.Marks != nil || r.hints.Side() > 0 || r.hints.Format == Lines {
		return 0
	}
	// Only a board too sparse to be a puzzle is worth a wait for the line below.
	isSparse := 4*cell.Count(small.Cells, func(value uint8) bool { return value != 0 }) < len(small.Cells)
	if above < side && (above > 0 || !isSparse) {
		return 0
	}
	large := board.Board{Shape: board.Squarest(side), Cells: make([]uint8, side*side)}
	copy(large.Cells, small.Cells)
	if large.Validate() != nil {
		return 0
	}
	below := r.peek(0)
	isClassicBelow := below.width() == cell.ClassicSize || below.clean != ""
	if below.width() == len(small.Cells) || above == 0 && !isClassicBelow {
		return 0
	}
	return side
}

// isFollowed reports whether any text comes after the next i lines.
func (r *Reader) isFollowed(i int) bool {
	if r.peek(i).kind == gap {
		i++
	}
	return r.peek(i) != &pastEnd
}

// isWholeInput reports whether the line just taken has no other text around it.
func (r *Reader) isWholeInput() bool { return r.in.Count == 0 && !r.sawTitle && !r.isFollowed(0) }

// numbering matches "12", "(3)", "--- 2 ---", "1/50" and "9x9".
var numbering = lazy.Regexp(`^[\s(\[<"*-]*\d{1,8}([x/]\d{1,4})?[.):\]>"*\s,;-]*$`)

// isTitle reports whether the next line, a row that is in no grid, is only text.
func (r *Reader) isTitle(l line) bool {
	followed, inList := r.isFollowed(1), r.last.sideAbove > 0
	isMostlyLetters := 2*cell.Count(l.cells, func(c cell.Token) bool { return cell.ClassicChars.Covers(c.Text) }) <= l.width()
	switch {
	case l.labeled && l.width() < cell.SmallestBoard: // "2, 4, 6, 7, 8 and 9 are missing"
		return !inList || !l.hasDots()
	case !l.hasDots() && (isMostlyLetters || l.labeled && l.hasLetter()): // "BEACH", unless it is all there is
		return followed || r.in.Count > 0 || cell.SideOf(l.width()) == 0
	case inList && !r.sawNumbering: // in a list of puzzles, digits are one cut short
		return false
	case followed && numbering().MatchString(l.text):
		r.sawNumbering = true
		return true
	case r.last.wasGrid && l.isData() && 2*l.width() < r.last.side && l.cells[0].Text != "0":
		return true
	}
	return l.text == "..." && r.in.Count > 0 || l.spaced && isRuler(l.cells) && (followed || r.last.wasGrid)
}

// isData reports whether a line is a few numbers and words, such as "9 9" or
// "640x480:24 JPG", rather than the start of a puzzle.
func (l *line) isData() bool {
	const mostWords = 5
	words := cell.Words(l.text, 0, cell.Breaks)
	isLong := func(word cell.Token) bool { return word.Len() >= cell.SmallestBoard }
	return len(words) > 0 && len(words) <= mostWords && !slices.ContainsFunc(words, isLong) &&
		strings.Count(l.text, ".") <= 1 && !strings.ContainsAny(l.text, "|_*") && !strings.Contains(l.text, "--")
}

// isHeading reports whether the next line, a row that begins no good grid, is one
// of a few lines of data above a puzzle. It must be written unlike that puzzle's
// rows, or it may be a row too many.
func (r *Reader) isHeading(first line) bool {
	const mostLines = 5
	if r.last.sideAbove > 0 || !first.isData() {
		return false
	}
	for i := 1; i <= mostLines; i++ {
		l := *r.peek(i)
		switch l.kind {
		case end:
			return r.peek(i) == &otherFormat
		case whole, settled:
			return i == 1 && (first.spaced || first.hasLetter()) || i == 2 && r.peek(1).kind == gap && first.spaced
		case row:
			isAlike := l.spaced == first.spaced && max(l.width()-first.width(), first.width()-l.width()) <= 1
			if p, used := r.gridAt(i); used > 0 && p.Err == nil {
				return !isAlike
			}
			if !l.isData() || l.width() >= 4 && isAlike {
				return false
			}
		case gap, title:
		}
	}
	return false
}

// isDecoration reports whether the line just taken, which reads as an empty board,
// only sets puzzles apart. It does if it is unlike the puzzles around it: a rule of
// 81 dashes among puzzles with dots, or "...." among 9x9 puzzles.
func (r *Reader) isDecoration(l line) bool {
	if !l.isEmptyBoard() || l.cells[0].IsEmpty() || l.width() == 1 && r.last.sideAbove > 0 {
		return false
	}
	side, below := cell.SideOf(l.width()), r.peekPuzzle()
	if blank := l.cells[0]; isDash(blank) {
		isBlankBelow := slices.ContainsFunc(below.cells, func(c cell.Token) bool { return c.Text == blank.Text })
		isAlike := r.last.side == side && r.last.hadDashes || below.width() == l.width() && isBlankBelow
		return !isAlike && (r.in.Count > 0 || below.kind != end)
	}
	sideBelow := below.width()
	switch {
	case below.clean != "":
		sideBelow = cell.ClassicSide
	case below.kind == whole || below.width() == l.width():
		sideBelow = cell.SideOf(below.width())
	}
	return r.last.side != side && sideBelow != side && max(r.last.side, sideBelow) > side
}

func (l *line) isEmptyBoard() bool {
	return l.width() > 0 && cell.All(l.cells, func(c cell.Token) bool { return c.IsBlank() && c.Text == l.cells[0].Text })
}

// peekPuzzle returns the next line that has a given, if one is near.
func (r *Reader) peekPuzzle() line {
	const near = 32
	for i := range near {
		if l := r.peek(i); l.kind == end || l.kind >= row && !l.isEmptyBoard() {
			return *l
		}
	}
	return pastEnd
}
