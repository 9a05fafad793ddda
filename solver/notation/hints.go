package notation

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/clean"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/spreadsheet"
)

// Hints settle what a text cannot tell. The zero Hints leave all to the text.
type Hints struct {
	// Shape is the size of the boxes. Zero: those that the text draws, or else
	// the squarest that fit.
	Shape board.Shape
	// Symbols has the character of each value from 1 up, such as
	// "0123456789ABCDEF". Empty: told from the text.
	Symbols string
}

// Validate returns an error unless the hints describe a board.
func (h Hints) Validate() error {
	count := utf8.RuneCountInString(h.Symbols)
	if h.Shape != (board.Shape{}) {
		if err := h.Shape.Validate(); err != nil {
			return err
		}
		if count != 0 && count != h.Shape.Side() {
			return fmt.Errorf("%s, but boxes of %dx%d need %d",
				counted(count, "symbol"), h.Shape.BoxHeight, h.Shape.BoxWidth, h.Shape.Side())
		}
	}
	if count > board.MaxSide {
		return fmt.Errorf("%d symbols, but the largest board has %d", count, board.MaxSide)
	}
	for i, symbol := range h.Symbols {
		if !canBeSymbol(symbol) {
			return fmt.Errorf("%s cannot be a symbol: use letters and digits", quote(string(symbol)))
		}
		if strings.ContainsRune(h.Symbols[:i], symbol) {
			return fmt.Errorf("%s appears twice in the symbols", quote(string(symbol)))
		}
	}
	return nil
}

// canBeSymbol refuses whatever has another meaning in some form of puzzle.
func canBeSymbol(r rune) bool {
	return unicode.IsGraphic(r) && r != utf8.RuneError && plain.Fold(string(r)) == string(r) &&
		!strings.ContainsRune(spaces+bars+blanks+"#=+~\\", r)
}

// side returns the side that the hints fix, or 0.
func (h Hints) side() int {
	return max(h.Shape.Side(), utf8.RuneCountInString(h.Symbols))
}

func (h Hints) allowClassic() bool {
	return (h.Shape == board.Shape{} || h.Shape == classic) && (h.Symbols == "" || h.Symbols == digits)
}

// takesAsClean reports whether a text is a clean line that needs no closer look.
func (h Hints) takesAsClean(text string) bool {
	return h.allowClassic() && clean.Is(text) && !spreadsheet.IsRounded(text)
}
