package format

import (
	"unicode/utf8"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// Hints are those of the package notation.
type Hints struct {
	Shape   board.Shape
	Symbols string
	Format  string
}

// Side returns the side that the hints fix, or 0.
func (h Hints) Side() int { return max(h.Shape.Side(), utf8.RuneCountInString(h.Symbols)) }

// AllowClassic reports whether the hints suit a 9x9 board of digits.
func (h Hints) AllowClassic() bool {
	return (h.Shape == board.Shape{} || h.Shape == Classic) && (h.Symbols == "" || h.Symbols == Digits)
}
