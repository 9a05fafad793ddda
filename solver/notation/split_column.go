package notation

import "github.com/sudokutrace/sudokutrace/solver/board"

// takeColumn reads a puzzle that has one cell on each line. It reports false if
// too few such lines lie ahead to be more than titles.
func (s *splitter) takeColumn() (finding, bool) {
	const fewest, most = 4, board.MaxSide*board.MaxSide + 1
	if s.peek(0).width() != 1 {
		return finding{}, false
	}
	column := line{kind: whole, number: s.peek(0).number}
	used, hasGaps := 0, false
	for i := 0; column.width() < most; i++ {
		l := s.peek(i)
		if l.kind == gap && (hasGaps || column.width() < classicSize) {
			continue
		}
		if l.kind != row && l.kind != title || l.width() != 1 {
			break
		}
		column.cells, hasGaps, used = append(column.cells, l.cells[0]), hasGaps || i > used, i+1
	}
	size := column.width()
	if size < fewest || size < board.MaxSide && s.peek(used).tabbed { // or rows that lost their tabs
		return finding{}, false
	}
	// Empty lines may stand for blanks, and wider rows for cells of two digits.
	isSure := size == classicSize || size >= shortestBoard && !hasGaps && !s.hasFound && s.peek(used).kind != row
	s.drop(used)
	found := failure(errorAt(column.cells[0].position, "%d lines of one cell each, expected %d", size, s.hints.expectedSize(column, 0)))
	if isSure {
		found = s.hints.decodeLine(column, 0)
	}
	s.note(found.puzzle.Board.Shape.Side())
	return found, true
}
