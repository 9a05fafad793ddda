package notation

import (
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/clean"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/spreadsheet"
)

// This file finds the cells, rows and puzzles among the values of JSON.

var cellsOnly = newCharSet(digits + "0. ")

func (s *jsonSource) useScalar(value token, isKey bool) error {
	if len(s.open) == 0 {
		if !hasLetter(value.text) && strings.ContainsAny(value.text, digits) || s.hints.isBoard(value) {
			return errorAt(value.position, "bad JSON: %s is outside any array", quote(value.text))
		}
		return nil // a code fence, or the rest of a statement
	}
	c := s.top()
	if isKey {
		c.key, c.isObject = memberNamed(value.text), true
		return nil
	}
	key := c.key
	c.key = nil
	switch {
	case c.role == solutionRole:
		return nil
	case c.role == variantRole && key != nil && isOff(value.text):
		return nil
	case c.role == variantRole:
		return s.addTerms(c.termsOf(value.text), value.position)
	case key == nil:
		return s.useElement(value)
	case key.role == puzzleRole || key.role == otherRole && s.holdsBoard(value):
		s.usePuzzle(value)
		return nil
	}
	return s.addTerms(key.termsOf(value.text), value.position)
}

// usePuzzle takes the value of a member such as "puzzle", which may hold only
// the puzzle's name or number.
func (s *jsonSource) usePuzzle(value token) {
	if value.length() < shortestBoard {
		s.top().doubt = errorAt(value.position, "%s is not a puzzle", quote(value.text))
		return
	}
	found := readField(value, s.hints, s.depth)
	if found.err != nil && hasLetter(value.text) && !s.holdsBoard(value) {
		s.top().doubt = found.err
		return
	}
	s.hold(settle(found))
}

// useElement takes a scalar in an array: a cell, a row or a puzzle.
func (s *jsonSource) useElement(value token) error {
	c := s.top()
	if len(c.cells) == 0 && clean.Is(value.text) {
		s.hold(settle(readField(value, s.hints, s.depth)))
		return nil
	}
	value.text = spreadsheet.WholeNumber(strings.TrimSpace(plain.Fold(value.text)))
	if value.text == "-1" {
		value.text = ""
	}
	mayBeBadCell := len(c.cells) > 0 || c.role == puzzleRole && s.hints.isLabel(value)
	isCell := len(value.text) < 4 || len(value.text) < shortestBoard && mayBeBadCell
	if isCell && !c.hasLines {
		if len(c.cells) < board.MaxSide*board.MaxSide {
			c.cells = append(c.cells, value)
		} else if c.role == puzzleRole {
			return errorAt(value.position, "an array has more cells than the largest board, %dx%[1]d", board.MaxSide)
		}
		return nil
	}
	if c.role != puzzleRole && !s.holdsBoard(value) && (len(value.text) < classic.Side() || !cellsOnly.covers(value.text)) {
		return s.addTerms(c.termsOf(value.text), value.position)
	}
	for _, earlier := range c.cells { // they were not cells after all
		s.hold(settle(readField(earlier, s.hints, s.depth)))
	}
	c.cells = nil
	if l, ok := s.hints.readRow(value.text, value.line); ok && l.kind == row && !l.labeled && (l.spaced || l.width() <= longestRow) {
		for i := range l.cells {
			l.cells[i].column += value.column - 1
		}
		l.text, l.faint = "", false
		s.hold(l)
	} else {
		s.hold(settle(readField(value, s.hints, s.depth)))
	}
	return nil
}

// holdCells takes an array of cells as a row or a puzzle.
func (s *jsonSource) holdCells(c container) {
	l := line{kind: row, number: c.cells[0].line, cells: c.cells, spaced: true}
	isMember := len(s.open) > 1 && s.open[len(s.open)-2].isObject
	if isMember || l.width() > widestRow {
		l.kind = whole
	}
	if c.role == puzzleRole || s.hints.mostlyCells(c.cells) && (!isMember || l.width() >= shortestBoard && squareRoot(l.width()) > 0) {
		s.hold(l)
	}
}
