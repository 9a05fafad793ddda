package notation

import "slices"

// isDecoration reports whether the line just taken, which reads as a board, only
// sets puzzles apart: it is empty, and unlike the puzzles around it.
func (s *splitter) isDecoration(l line) bool {
	isData := l.spaced && l.text == "" // an array or a record
	if isData || !isEmptyBoard(&l) || isEmpty(l.cells[0]) || l.width() == 1 && s.above > 0 {
		return false
	}
	side, below := squareRoot(l.width()), s.peekPuzzle()
	if mark := l.cells[0].text; isFaint(mark) {
		isBlankBelow := slices.ContainsFunc(below.cells, func(cell token) bool { return cell.text == mark })
		isAlike := s.side == side && s.ruleIsBlank || below.width() == l.width() && isBlankBelow
		return !isAlike && (s.hasFound || below.kind != end)
	}
	sideBelow := below.width()
	switch {
	case below.kind == settled:
		sideBelow = below.found.decoded().Board.Shape.Side()
	case below.kind == whole || below.width() == l.width():
		sideBelow = squareRoot(below.width())
	}
	return s.side != side && sideBelow != side && max(s.side, sideBelow) > side
}

func isEmptyBoard(l *line) bool {
	return l.width() > 0 && all(l.cells, func(cell token) bool { return cell.isBlank() && cell.text == l.cells[0].text })
}

// peekPuzzle returns the next line that has a given, if one is near.
func (s *splitter) peekPuzzle() line {
	const near = 32
	for i := range near {
		if l := s.peek(i); l.kind == end || l.kind >= row && !isEmptyBoard(l) {
			return *l
		}
	}
	return line{kind: end}
}
