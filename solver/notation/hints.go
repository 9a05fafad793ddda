package notation

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
)

// Hints settle what a text cannot tell. The zero Hints leave all to the text.
type Hints struct {
	// Shape is the size of the boxes. Zero: those that the text draws, or else
	// the squarest that fit.
	Shape board.Shape
	// Symbols has the character of each value from 1 up, such as
	// "0123456789ABCDEF". Empty: told from the text.
	Symbols string
	// Format is one of [Formats], for a text that is recognized wrongly. Empty:
	// told from the text.
	Format string
}

// Validate returns an error unless the hints describe a board.
func (h Hints) Validate() error {
	if h.Shape != (board.Shape{}) {
		if err := h.Shape.Validate(); err != nil {
			return err
		}
		if count := utf8.RuneCountInString(h.Symbols); count != 0 && count != h.Shape.Side() {
			return fmt.Errorf("%s, but boxes of %dx%d need %d",
				format.Counted(count, "symbol"), h.Shape.BoxHeight, h.Shape.BoxWidth, h.Shape.Side())
		}
	}
	if h.Format != "" && !slices.Contains(Formats(), h.Format) {
		return fmt.Errorf("there is no format %s: choose one of %s", format.Quote(h.Format), strings.Join(Formats(), ", "))
	}
	return cell.CheckSymbols(h.Symbols)
}
