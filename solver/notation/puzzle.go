package notation

import (
	"strconv"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/clean"
)

// A Puzzle is a board and the symbols in which it was written.
type Puzzle struct {
	// Board has the givens, and the pencil marks if the text had any.
	Board board.Board
	// Symbols has the character of each value from 1 up. It is empty for a
	// board larger than 9x9 that was written in spaced numbers.
	Symbols string
}

func classicPuzzle(cells []uint8) Puzzle {
	return Puzzle{Board: board.Board{Shape: classic, Cells: cells}, Symbols: digits}
}

// Format writes cells on one line in the puzzle's own symbols, or as numbers
// between single spaces if it has none. A blank is ".", and a value that has no
// symbol is "?".
func (p Puzzle) Format(cells []uint8) string {
	if len(cells) == classicSize && p.Symbols == digits {
		if text, ok := clean.Encode((*[classicSize]uint8)(cells)); ok {
			return text
		}
	}
	symbols := []rune(p.Symbols)
	var text strings.Builder
	text.Grow(len(cells))
	for i, value := range cells {
		if i > 0 && len(symbols) == 0 {
			text.WriteByte(' ')
		}
		switch {
		case value == 0:
			text.WriteByte('.')
		case len(symbols) == 0:
			text.WriteString(strconv.Itoa(int(value)))
		case int(value) > len(symbols):
			text.WriteByte('?')
		default:
			text.WriteRune(symbols[value-1])
		}
	}
	return text.String()
}
