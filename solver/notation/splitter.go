package notation

import (
	"errors"
	"io"
	"regexp"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// A splitter turns sorted lines into puzzles. It looks ahead only from a line
// that may be a row, and no further than the grid could reach.
type splitter struct {
	source source
	hints  Hints
	queue  []line // the lines from head on are read but not used
	head   int
	err    error // follows the queue

	hasFound bool
	// above is the side of the one-line puzzle on the previous line, or 0.
	above int
	// afterGrid is set if the last puzzle was a grid.
	afterGrid bool
	// numbered is set once a number has served as a title.
	numbered bool
}

func errNoPuzzle() *Error { return errorAt(position{}, "no puzzle found in the input") }

func (s *splitter) next() (finding, error) {
	for {
		switch first := s.peek(0); first.kind {
		case end:
			if !s.hasFound && errors.Is(s.err, io.EOF) {
				return finding{}, errNoPuzzle()
			}
			return finding{}, s.err
		case gap, title:
			s.drop(1)
			s.above = 0
		case settled:
			found := first.terms.apply(first.found)
			s.drop(1)
			s.note(len(found.clean) / classic.Side())
			return found, nil
		case whole:
			return s.takeLine(), nil
		case row:
			if found, ok := s.takeRows(); ok {
				return found, nil
			}
		}
	}
}

// idle reports whether the next line of the source is the next to be used.
func (s *splitter) idle() bool { return s.head == len(s.queue) && s.err == nil }

// note records a one-line puzzle of the given side, or of 0 if that is unknown.
func (s *splitter) note(side int) {
	s.hasFound, s.afterGrid = true, false
	if side > 0 {
		s.above = side
	}
}

// peek returns the line that comes after i others. It holds until the next call.
func (s *splitter) peek(i int) *line {
	for s.head+i >= len(s.queue) {
		if s.err != nil {
			return &line{kind: end}
		}
		if s.head > len(s.queue)/2 {
			s.queue, s.head = s.queue[:copy(s.queue, s.queue[s.head:])], 0
		}
		old := len(s.queue)
		s.queue, s.err = s.source.read(s.queue)
		if old > s.head && len(s.queue) == old+1 && s.queue[old].kind == gap && s.queue[old-1].kind == gap {
			s.queue = s.queue[:old] // any number of gaps is one gap
		}
	}
	return &s.queue[s.head+i]
}

func (s *splitter) drop(n int) { s.head += n }

// takeLine reads the next line as a puzzle by itself.
func (s *splitter) takeLine() finding {
	l := *s.peek(0)
	s.drop(1)
	found := s.hints.decodeLine(l, s.above)
	if found.err == nil && s.isCutShort(l, found.puzzle) {
		found = failure(errorAt(l.cells[0].position,
			"%s, expected %d as on the line above; if this is a smaller board, put an empty line before it",
			counted(l.width(), "cell"), s.above*s.above))
	}
	s.note(found.puzzle.Board.Shape.Side())
	return l.terms.apply(found)
}

// isCutShort reports whether a small board may as well be the start of a puzzle
// like the one above it.
func (s *splitter) isCutShort(l line, small Puzzle) bool {
	if s.above < classic.Side() || s.above <= small.Board.Shape.Side() || l.width() == cleanSize || small.Board.Marks != nil {
		return false
	}
	large := board.Board{Shape: board.Squarest(s.above), Cells: make([]uint8, s.above*s.above)}
	copy(large.Cells, small.Board.Cells)
	if large.Validate() != nil {
		return false
	}
	return s.peek(0).width() != l.width()
}

// takeRows reads a puzzle that begins with a row. It reports false if it only
// dropped a line that proved to be a title or decoration.
func (s *splitter) takeRows() (finding, bool) {
	if s.isSmallBoard() {
		return s.takeLine(), true
	}
	first := *s.peek(0)
	found, used := s.readGrid()
	switch {
	case used > 0:
		s.drop(used)
		s.hasFound, s.afterGrid, s.above = true, true, 0
		return first.terms.apply(found), true
	case first.faint || s.isTitle(first):
		s.drop(1)
		return finding{}, false
	case s.afterGrid && first.width() <= classic.Side():
		s.drop(1)
		return failure(errorAt(first.cells[0].position, "%s outside any grid", counted(first.width(), "cell"))), true
	}
	return s.takeLine(), true
}

// isSmallBoard decides whether a line such as one of 16 cells is a 4x4 board or
// a row of a 16x16 one, by the first lines that can only be one of the two.
func (s *splitter) isSmallBoard() bool {
	first := s.peek(0)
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
	rows, lead := 0, 0 // the lead of rows over boards
	for i := 0; rows < width; i++ {
		l := s.peek(i)
		if l.kind == gap {
			continue
		}
		if l.kind != row || l.width() != width {
			return lead <= 0 && rows < width/2 || lead == 0 && !first.hasLetter()
		}
		if lead += leaning(*l); lead < 0 {
			return true
		}
		rows++
	}
	return false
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

var numbering = regexp.MustCompile(`^[\s(\["]*\d{1,8}[.):\]"]*[\s,;]*$`)

// isTitle reports whether a row that belongs to no grid is only text.
func (s *splitter) isTitle(l line) bool {
	followed := s.peek(1).kind != end && (s.peek(1).kind != gap || s.peek(2).kind != end)
	plain := count(l.cells, func(cell token) bool { return plainChars.covers(cell.text) })
	hasDots := slices.ContainsFunc(l.cells, func(cell token) bool { return cell.text == "." })
	switch {
	case l.labeled && l.width() < shortestBoard:
		return s.above == 0 || !hasDots
	case 2*plain <= l.width() && !hasDots, l.labeled && l.hasLetter() && !hasDots:
		return followed || s.hasFound || squareRoot(l.width()) == 0
	case followed && numbering.MatchString(l.text) && (s.above == 0 || s.numbered):
		s.numbered = true
		return true
	}
	return l.spaced && isRuler(l.cells) && (followed || s.afterGrid)
}
