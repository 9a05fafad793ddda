package notation

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// marksSize is the length of a 9x9 line that has a place for every candidate.
const marksSize = cleanSize * 9

// decodeLine reads a line's cells as a whole puzzle. Above is the side of the
// puzzle on the previous line, or 0.
func (h Hints) decodeLine(l line, above int) finding {
	size, side := l.width(), squareRoot(l.width())
	if h.isMarksLine(l) {
		return h.decodeMarksLine(l)
	}
	miscount := func(why string) finding {
		return failure(errorAt(l.cells[0].position, "%s, expected %d%s", counted(size, "cell"), h.expectedSize(l, above), why))
	}
	switch {
	case size > board.MaxSide*board.MaxSide:
		return failure(errorAt(l.cells[0].position, "%d cells, but the largest board is %dx%[2]d", size, board.MaxSide))
	case side == 0 || h.side() > 0 && side != h.side():
		if stranger := slices.IndexFunc(l.cells, h.isStranger); stranger >= 0 {
			return failure(errorAt(l.cells[stranger].position, "%s is neither a symbol nor a blank", quote(l.cells[stranger].text)))
		}
		return miscount("")
	}
	found := h.decode(l.cells, side, l.spaced)
	if h.side() > 0 || side == classic.Side() || side == above || l.hasLetter() || slices.ContainsFunc(l.cells, h.isStranger) {
		return found
	}
	// Digits alone, in a number other than 81, may be a line of the wrong length.
	switch {
	case side < 4 && found.err != nil:
		return miscount("")
	case side < classic.Side() && found.err != nil:
		return miscount(fmt.Sprintf("; if it is %dx%[1]d, %v", side, found.err))
	case side > classic.Side() && !l.spaced && found.err == nil && found.puzzle.Board.Validate() != nil:
		return miscount("")
	}
	return found
}

func (h Hints) isStranger(cell token) bool { return h.strangers(cell.text, len(letters)) > 0 }

// expectedSize guesses which board a line of the wrong length was meant for.
func (h Hints) expectedSize(l line, above int) int {
	if h.side() > 0 {
		return h.side() * h.side()
	}
	sizes := []int{cleanSize}
	switch {
	case l.spaced && l.width() > longestClassic:
		sizes = []int{cleanSize, 100, 144, 256, 625, 1296, 2401, 4096}
	case count(l.cells, func(cell token) bool { return hasLetter(cell.text) }) > 2 && l.width() > longestClassic:
		sizes = []int{100, 144, 256, 625, 1296}
	case l.width() > 2*cleanSize+1:
		sizes = []int{256, marksSize}
	}
	if above > 0 {
		sizes = append(sizes, above*above)
	}
	distance := func(size int) int { return cmp.Or(max(size-l.width(), l.width()-size), math.MaxInt) }
	return slices.MinFunc(sizes, func(a, b int) int { return cmp.Compare(distance(a), distance(b)) })
}

// isMarksLine tells 729 places for candidates from a 27x27 board.
func (h Hints) isMarksLine(l line) bool {
	if l.width() != marksSize || h.side() > 0 {
		return l.width() == marksSize && h.side() == classic.Side()
	}
	hasDigit := slices.ContainsFunc(l.cells, func(cell token) bool { return isDigit(cell.char()) })
	return !l.spaced && hasDigit && count(l.cells, func(cell token) bool { return hasLetter(cell.text) }) <= 2
}

func (h Hints) decodeMarksLine(l line) finding {
	alphabet := alphabet{symbols: cmp.Or(h.Symbols, digits)}
	shape := cmp.Or(h.Shape, classic)
	marks := make([]board.Values, cleanSize)
	for i, place := range l.cells {
		cell, candidate := board.Cell(i/9), uint8(i%9+1)
		switch {
		case alphabet.isBlank(place):
		case valueIn(alphabet.symbols, place.char()) == candidate:
			marks[cell] |= board.Only(candidate)
		default:
			return failure(errorAt(place.position,
				"%s stands in the place of candidate %d of %s", quote(place.text), candidate, shape.Name(cell)))
		}
	}
	return finding{line: l.number, puzzle: Puzzle{Board: boardOfMarks(shape, marks), Symbols: alphabet.symbols}}
}

// boardOfMarks makes a given of each cell that has one candidate.
func boardOfMarks(shape board.Shape, marks []board.Values) board.Board {
	b := board.Board{Shape: shape, Cells: make([]uint8, len(marks))}
	for i, candidates := range marks {
		if candidates.Len() == 1 {
			b.Cells[i] = candidates.Min()
		} else {
			b.Marks = marks
		}
	}
	return b
}

// decodeGrid reads as many rows as the board has.
func (h Hints) decodeGrid(rows []gridRow) finding {
	side, at := len(rows), position{line: rows[0].number}
	if side > board.MaxSide {
		return failure(errorAt(at, "%d rows, but the largest board is %dx%[2]d", side, board.MaxSide))
	}
	if h.side() > 0 && side != h.side() {
		return failure(errorAt(at, "%s, expected %d", counted(side, "row"), h.side()))
	}
	cells, err := joinRows(rows)
	if err == nil {
		err = checkBars(rows)
	}
	if err == nil && h.Shape == (board.Shape{}) {
		h.Shape, err = drawnShape(rows)
	}
	found := finding{err: err}
	if err == nil {
		found = h.decode(cells, side, rows[0].spaced)
	}
	found.line = at.line
	return found
}

// joinRows returns the cells of a grid, or an error for a row of the wrong width.
func joinRows(rows []gridRow) ([]token, *Error) {
	side := len(rows)
	cells := make([]token, 0, side*side)
	hasEmptyCells := slices.ContainsFunc(rows, func(r gridRow) bool { return slices.ContainsFunc(r.cells, isEmpty) })
	allTrimmed := lostTrailingTabs(rows)
	for i, r := range rows {
		hasTrailingSeparator := r.width() == side+1 && slices.IndexFunc(r.cells, isEmpty) == side
		isTrimmed := allTrimmed || i == side-1 && r.tabbed && lostTrailingTabs(rows[i:])
		switch {
		case r.width() == side || hasTrailingSeparator:
			cells = append(cells, r.cells[:side]...)
		case r.width() < side && isTrimmed && hasEmptyCells && !r.labeled:
			cells = append(append(cells, r.cells...), make([]token, side-r.width())...)
		default:
			return nil, errorAt(r.cells[0].position, "row %d has %s, expected %d", i+1, counted(r.width(), "cell"), side)
		}
	}
	return cells, nil
}

// decode turns the cells of a board into values.
func (h Hints) decode(cells []token, side int, spaced bool) finding {
	shape := cmp.Or(h.Shape, board.Squarest(side))
	found := finding{line: cells[0].line}
	if spaced && side > classic.Side() && h.Symbols == "" && areNumbers(cells, side) {
		found.puzzle.Board, found.err = decodeNumbers(cells, shape)
	} else if alphabet, err := h.alphabetOf(cells, side); err != nil {
		found.err = err
	} else {
		found.puzzle.Symbols = alphabet.symbols
		found.puzzle.Board, found.err = alphabet.decode(cells, shape)
	}
	if found.err != nil {
		found.puzzle = Puzzle{}
	}
	return found
}

// areNumbers tells spaced numbers from spaced symbols.
func areNumbers(cells []token, side int) bool {
	lettered := count(cells, func(cell token) bool { return hasLetter(cell.text) })
	long := count(cells, func(cell token) bool { return len(cell.text) > 1 && !hasLetter(cell.text) })
	zeros := count(cells, func(cell token) bool { return cell.text == "0" })
	if side == 10 && long == 0 && zeros > 0 && zeros <= side {
		return false // the symbols are 0-9
	}
	return lettered == 0 || long > lettered
}

func decodeNumbers(cells []token, shape board.Shape) (board.Board, *Error) {
	b, side := board.Board{Shape: shape, Cells: make([]uint8, len(cells))}, shape.Side()
	var zero *token
	hasOtherBlank := false
	for i, cell := range cells {
		if cell.isBlank() {
			if strings.HasPrefix(cell.text, "0") {
				zero = &cells[i]
			} else {
				hasOtherBlank = true
			}
			continue
		}
		value, err := strconv.ParseUint(cell.text, 10, 8)
		if err != nil || int(value) > side {
			return b, errorAt(cell.position, "%s is not a number from 1 to %d", quote(cell.text), side)
		}
		b.Cells[i] = uint8(value)
	}
	if zero != nil && hasOtherBlank && !slices.Contains(b.Cells, uint8(side)) {
		return b, errorAt(zero.position, "0 may be a value here, but numbers run from 1 to %d: write every blank the same way", side)
	}
	return b, nil
}
