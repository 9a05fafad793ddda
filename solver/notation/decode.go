package notation

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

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
	lettered := count(cells, token.hasLetter)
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
