package notation

import (
	"errors"
	"io"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lookalike"
)

// pastEnd is what follows the last line.
var pastEnd = line{kind: end}

// A splitter turns sorted lines into puzzles. It looks ahead only from a line
// that may be a row, and no further than the grid could reach.
type splitter struct {
	source source
	hints  Hints
	queue  []line // the lines from head on are read but not used
	head   int
	err    error     // follows the queue
	run    []gridRow // scratch for peekRun

	// These are set by the first puzzle, good or bad, and the first line skipped.
	hasFound, hasTitle bool
	// above is the side of the one-line puzzle on the previous line, or 0.
	above int
	// side is that of the last puzzle, however far above.
	side int
	// ruleIsBlank is set if the last line taken had blanks such as "-".
	ruleIsBlank bool
	// afterGrid is set if the last puzzle was a grid.
	afterGrid bool
	// numbered is set once a number has served as a title.
	numbered bool
	// strayBand is the last line of 27 cells that was not one of three.
	strayBand int
	// afterPuzzle is set if a puzzle came after the lines in skipped.
	afterPuzzle bool
	skipped     lookalike.Grid
}

// next returns the next puzzle, or the error that ends the text.
func (s *splitter) next() (finding, error) {
	for {
		if found, ok := s.takeColumn(); ok {
			return found, nil
		}
		switch first := s.peek(0); first.kind {
		case end:
			if !s.hasFound && errors.Is(s.err, io.EOF) {
				return finding{}, errNoPuzzle()
			}
			return finding{}, s.err
		case gap:
			s.drop(1)
			s.above = 0
		case title:
			s.above = 0
			if found, ok := s.skip(); ok {
				return found, nil
			}
		case settled:
			found := first.terms.apply(first.found)
			s.drop(1)
			s.note(len(found.clean) / classic.Side())
			return found, nil
		case whole:
			if found, ok := s.takeLine(); ok {
				return found, nil
			}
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
	s.hasFound, s.afterPuzzle, s.afterGrid = true, true, false
	if side > 0 {
		s.above, s.side = side, side
	}
}

// peek returns the line that comes after i others. It holds until the next call.
func (s *splitter) peek(i int) *line {
	for s.head+i >= len(s.queue) {
		if s.err != nil {
			return &pastEnd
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

// takeLine reads the next line as a puzzle by itself. It reports false if the
// line proved to be decoration.
func (s *splitter) takeLine() (finding, bool) {
	l := *s.peek(0)
	s.drop(1)
	found := s.hints.decodeLine(l, s.above)
	if found.err == nil {
		if side := s.sideIfCut(found.puzzle.Board); side > 0 {
			found = failure(errorAt(l.cells[0].position,
				"%s, expected %d; if this is a smaller board, set it apart with empty lines", counted(l.width(), "cell"), side*side))
		}
	}
	if found.err == nil && s.isDecoration(l) {
		s.above = 0
		return finding{}, false
	}
	if found.err == nil && l.width() == 1 && !s.isWholeInput() {
		found = failure(errorAt(l.cells[0].position, "1 cell, expected %d", s.hints.expectedSize(l, s.above)))
	}
	s.note(found.puzzle.Board.Shape.Side())
	s.ruleIsBlank = slices.ContainsFunc(l.cells, token.isFaint)
	return l.terms.apply(found), true
}

// takeRows reads a puzzle that begins with a row. It reports false if it only
// dropped a line that proved to be a title or decoration.
func (s *splitter) takeRows() (finding, bool) {
	s.joinBands()
	if s.peek(0).kind == whole || s.isSmallBoard() {
		return s.takeLine()
	}
	first := *s.peek(0)
	found, used := s.readGrid()
	switch {
	case used > 0:
		s.drop(used)
		s.hasFound, s.afterPuzzle, s.afterGrid, s.above = true, true, true, 0
		s.side = found.puzzle.Board.Shape.Side()
		return first.terms.apply(found), true
	case first.faint || s.isTitle(first):
		return s.skip()
	case s.afterGrid && first.width() <= classic.Side():
		s.drop(1)
		return failure(errorAt(first.cells[0].position, "%s outside any grid", counted(first.width(), "cell"))), true
	}
	return s.takeLine()
}
