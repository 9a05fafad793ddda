package notation

import (
	"strconv"
	"strings"

	"github.com/sudokutrace/sudokutrace/internal/clean"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
)

// A Puzzle is a board and the symbols in which it was written.
type Puzzle struct {
	// Board has the givens, and the pencil marks and rules if the text had any.
	Board board.Board
	// Symbols has the character of each value from 1 up. It is empty for a
	// board larger than 9x9 that was written in spaced numbers.
	Symbols string
	// Placed lists, in order, the filled cells of Board that the text marks as a
	// player's rather than given, as "+5" does.
	Placed []board.Cell
	// Unapplied has a sentence for each rule that the text states in words. The
	// board lacks these rules, so its answer may not be the one that was meant.
	Unapplied []string
}

func publicPuzzle(found format.Puzzle, unapplied []string) Puzzle {
	found.Decode()
	return Puzzle{Board: found.Board, Symbols: found.Symbols, Placed: found.Placed, Unapplied: unapplied}
}

// Format writes cells on one line in the puzzle's own symbols, or as numbers
// between single spaces if it has none. A blank is ".", and a value that has no
// symbol is "?".
func (p Puzzle) Format(cells []uint8) string {
	if len(cells) == clean.Size && p.Symbols == format.Digits {
		if text, ok := clean.Encode((*[clean.Size]uint8)(cells)); ok {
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
