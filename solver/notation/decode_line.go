package notation

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/spreadsheet"
)

// decodeLine reads a line's cells as a whole puzzle. Above is the side of the
// puzzle on the previous line, or 0.
func (h Hints) decodeLine(l line, above int) finding {
	size, side := l.width(), squareRoot(l.width())
	if h.isMarksLine(l) {
		return h.decodeMarksLine(l)
	}
	if h.isRounded(l) {
		return failure(errorAt(l.cells[0].position, "a spreadsheet rounded this puzzle, so it ends in zeros: "+
			"%s, or if it is meant so, write the blanks as dots", importAsText))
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
		if l.labeled && size == classicSize+1 && l.cells[classicSize].text == "." && h.allowClassic() {
			return miscount("; if the last dot is a full stop, remove it")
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

// isRounded reports whether a spreadsheet took the line for a number.
func (h Hints) isRounded(l line) bool {
	if l.spaced || l.width() > classicSize || l.cells[l.width()-1].text != "0" || !h.allowClassic() {
		return false
	}
	var word strings.Builder
	for _, cell := range l.cells {
		word.WriteString(cell.text)
	}
	return spreadsheet.IsRounded(word.String())
}

func (h Hints) isStranger(cell token) bool { return h.strangers(cell.text, len(letters)) > 0 }

// expectedSize guesses which board a line of the wrong length was meant for.
func (h Hints) expectedSize(l line, above int) int {
	if h.side() > 0 {
		return h.side() * h.side()
	}
	sizes := []int{classicSize}
	switch {
	case l.spaced && l.width() > longestClassic:
		sizes = []int{classicSize, 100, 144, 256, 625, 1296, 2401, 4096}
	case count(l.cells, token.hasLetter) > 2 && l.width() > longestClassic:
		sizes = []int{100, 144, 256, 625, 1296}
	case l.width() > 2*classicSize+1:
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
	return !l.spaced && hasDigit && count(l.cells, token.hasLetter) <= 2
}

func (h Hints) decodeMarksLine(l line) finding {
	alphabet := alphabet{symbols: cmp.Or(h.Symbols, digits)}
	shape := cmp.Or(h.Shape, classic)
	marks := make([]board.Values, classicSize)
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
