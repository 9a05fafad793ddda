package notation

import (
	"regexp"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// This file weighs the lines that can be read in two ways, by their neighbors.

// isSmallBoard decides whether a line such as one of 16 cells is a 4x4 board or
// a row of a 16x16 one, by the first lines that can only be one of the two.
func (s *splitter) isSmallBoard() bool {
	first := *s.peek(0)
	width, side := first.width(), s.hints.side()
	switch {
	case first.faint:
		return false
	case side > 0:
		return width == side*side
	case width <= classic.Side():
		return false
	case !first.spaced && !first.hasLetter() && repeats(first.cells) > 1:
		return true // no row, so at best a small board
	case squareRoot(width) == 0:
		return false
	}
	lead := 0 // of rows over boards
	for i, rows := 0, 0; rows < width; i++ {
		l := s.peek(i)
		if l.kind == gap {
			continue
		}
		if l.kind != row || l.width() != width {
			return lead == 0 && rows < width/2 // more are likely a grid with a fault
		}
		if lead += leaning(*l); lead < 0 {
			return true
		}
		rows++
	}
	return false
}

// joinBands makes one line of the next three, if each is a band of a 9x9 board.
func (s *splitter) joinBands() {
	isBand := func(i int) bool {
		l := s.peek(i)
		return l.kind == row && l.width() == classicSize/3 && !l.faint && !l.spaced && !l.hasLetter()
	}
	// More such lines may be the rows of a 27x27 board, or puzzles cut short.
	if !isBand(0) || s.hints.side() > classic.Side() {
		return
	}
	number := s.peek(0).number
	if number == s.strayBand+1 && s.strayBand > 0 || !isBand(1) || !isBand(2) || s.peek(3).width() == classicSize/3 {
		s.strayBand = number
		return
	}
	joined := *s.peek(0)
	joined.kind, joined.cells = whole, slices.Concat(joined.cells, s.peek(1).cells, s.peek(2).cells)
	s.drop(2)
	*s.peek(0) = joined
}

// leaning returns 1 if a line can only be a row, -1 if it can only be a board,
// and else 0.
func leaning(l line) int {
	small := Hints{}.decodeLine(l, 0)
	switch {
	case small.err != nil || small.puzzle.Board.Marks != nil:
		return 1
	case repeats(l.cells) > 0 && small.puzzle.Board.Validate() == nil:
		return -1
	}
	return 0
}

// sideIfCut returns the side of the larger puzzle next to the line just taken,
// if that line's board may as well be the start of such a puzzle. Else it is 0.
func (s *splitter) sideIfCut(small board.Board) int {
	side := max(s.above, classic.Side())
	if small.Shape.Side() >= side || small.Shape == classic || small.Marks != nil || s.hints.side() > 0 {
		return 0
	}
	// Only a board too sparse to be a puzzle is worth a wait for the line below.
	givens := count(small.Cells, func(value uint8) bool { return value != 0 })
	if s.above < side && (s.above > 0 || 4*givens >= len(small.Cells)) {
		return 0
	}
	large := board.Board{Shape: board.Squarest(side), Cells: make([]uint8, side*side)}
	copy(large.Cells, small.Cells)
	if large.Validate() != nil {
		return 0
	}
	below := s.peek(0)
	if below.width() == len(small.Cells) || s.above == 0 && below.width() != classicSize && below.found.clean == "" {
		return 0
	}
	return side
}

// isFollowed reports whether any text comes after the next i lines.
func (s *splitter) isFollowed(i int) bool {
	return s.peek(i).kind != end && (s.peek(i).kind != gap || s.peek(i+1).kind != end)
}

// numbering matches "12", "(3)", "--- 2 ---", "1/50" and "9x9".
var numbering = regexp.MustCompile(`^[\s(\[<"*-]*\d{1,8}([x/]\d{1,4})?[.):\]>"*\s,;-]*$`)

// isTitle reports whether the next line, a row that is in no grid, is only text.
func (s *splitter) isTitle(l line) bool {
	followed := s.isFollowed(1)
	plain := count(l.cells, func(cell token) bool { return plainChars.covers(cell.text) })
	hasDots := slices.ContainsFunc(l.cells, func(cell token) bool { return cell.text == "." })
	switch {
	case l.labeled && l.width() < shortestBoard:
		return s.above == 0 || !hasDots
	case !hasDots && (2*plain <= l.width() || l.labeled && l.hasLetter()):
		return followed || s.hasFound || squareRoot(l.width()) == 0
	case s.above > 0 && !s.numbered: // in a list of puzzles, digits are one cut short
		return false
	case followed && numbering.MatchString(l.text):
		s.numbered = true
		return true
	}
	return l.text == "..." && s.hasFound || l.spaced && isRuler(l.cells) && (followed || s.afterGrid)
}

// isWholeInput reports whether the line just taken has no other text around it.
func (s *splitter) isWholeInput() bool {
	return !s.hasFound && !s.hasTitle && !s.isFollowed(0)
}
