package cell

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/internal/clean"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/spreadsheet"
)

// A Line is a run of cells that is meant for a whole puzzle.
type Line struct {
	Cells []Token
	// Spaced cells stood apart in the text, so they may be numbers above 9.
	Spaced bool
	// LikelySide, unless 0, is that of the puzzle just above.
	LikelySide int
}

// IsClean reports whether a text is a clean line that needs no closer look.
func IsClean(text string, hints format.Hints) bool {
	return hints.AllowClassic() && clean.Is(text) && !spreadsheet.IsRounded(text)
}

// Read returns the line's puzzle.
func (l Line) Read(hints format.Hints) format.Puzzle {
	size, side, at := len(l.Cells), SideOf(len(l.Cells)), l.Cells[0].Position
	isStray := func(cell Token) bool { return Strays(cell.Text, len(Letters), hints) > 0 }
	miscount := func(why string) format.Puzzle {
		return format.Failf(at, "%s, expected %d%s", format.Counted(size, "cell"), l.ExpectedSize(hints), why)
	}
	switch {
	case l.listsCandidates(hints):
		return l.readCandidates(hints)
	case l.isRounded(hints):
		return format.Failf(at, "a spreadsheet rounded this puzzle, so it ends in zeros: "+
			"%s, or if it is meant so, write the blanks as dots", format.ImportAsText)
	case l.isOverlongRow():
		err := tooLarge(at, size)
		err.Rows = size
		return format.Failed(err)
	case size > LargestBoard && side > 0:
		return format.Failed(tooLarge(at, side))
	case size > LargestBoard:
		return format.Failf(at, "%d cells, but the largest board is %dx%[2]d", size, board.MaxSide)
	case side == 0 || hints.Side() > 0 && side != hints.Side():
		if i := slices.IndexFunc(l.Cells, isStray); i >= 0 {
			return format.Failf(l.Cells[i].Position, "%s is neither a symbol nor a blank", format.Quote(l.Cells[i].Text))
		}
		return miscount("")
	}
	p := Board(l.Cells, l.Spaced, hints)
	if hints.Side() > 0 || side == ClassicSide || side == l.LikelySide ||
		slices.ContainsFunc(l.Cells, Token.HasLetter) || slices.ContainsFunc(l.Cells, isStray) {
		return p
	}
	// Digits alone, in a number other than 81, may be a 9x9 line of the wrong length.
	switch {
	case side < 4 && p.Err != nil:
		return miscount("")
	case side < ClassicSide && p.Err != nil:
		return miscount(fmt.Sprintf("; if it is %dx%[1]d, %v", side, p.Err))
	case side > ClassicSide && !l.Spaced && p.Err == nil && p.Board.Validate() != nil:
		return miscount("")
	}
	return p
}

// isOverlongRow reports whether the line is one row of a board whose side is
// past the limit: several of its numbers are too large for a board of so many
// cells, none is too large for such a row, and none repeats.
func (l Line) isOverlongRow() bool {
	const several = 3
	size := len(l.Cells)
	if !l.Spaced || size <= board.MaxSide {
		return false
	}
	fitsRow := func(cell Token) bool { return cell.IsBlank() || cell.Number() > 0 && cell.Number() <= size }
	exceedsBoard := func(cell Token) bool { return cell.Number()*cell.Number() > size }
	return Count(l.Cells, exceedsBoard) >= several && All(l.Cells, fitsRow) && Repeats(l.Cells) == 0
}

// isRounded reports whether a spreadsheet took the line for a number.
func (l Line) isRounded(hints format.Hints) bool {
	if l.Spaced || len(l.Cells) > ClassicSize || l.Cells[len(l.Cells)-1].Text != "0" || !hints.AllowClassic() {
		return false
	}
	return spreadsheet.IsRounded(Join(l.Cells, ""))
}

// Join puts the texts of tokens together.
func Join(tokens []Token, separator string) string {
	var text strings.Builder
	for i, t := range tokens {
		if i > 0 {
			text.WriteString(separator)
		}
		text.WriteString(t.Text)
	}
	return text.String()
}

// ExpectedSize guesses which board a line of the wrong length was meant for.
func (l Line) ExpectedSize(hints format.Hints) int {
	if side := hints.Side(); side > 0 {
		return side * side
	}
	size, sizes := len(l.Cells), []int{ClassicSize}
	switch {
	case l.Spaced && size > LongestClassic:
		sizes = []int{ClassicSize, 100, 144, 256, 625, 1296, 2401, 4096}
	case Count(l.Cells, Token.HasLetter) > 2 && size > LongestClassic:
		sizes = []int{100, 144, 256, 625, 1296}
	case size > 2*ClassicSize+1:
		sizes = []int{256, MarksSize}
	}
	if l.LikelySide > 0 {
		sizes = append(sizes, l.LikelySide*l.LikelySide)
	}
	// The line's own size is known to be wrong.
	distance := func(other int) int { return cmp.Or(max(other-size, size-other), math.MaxInt) }
	return slices.MinFunc(sizes, func(a, b int) int { return cmp.Compare(distance(a), distance(b)) })
}

// listsCandidates tells 729 places for candidates from a 27x27 board.
func (l Line) listsCandidates(hints format.Hints) bool {
	if len(l.Cells) != MarksSize || hints.Side() > 0 {
		return len(l.Cells) == MarksSize && hints.Side() == ClassicSide
	}
	hasDigit := slices.ContainsFunc(l.Cells, func(cell Token) bool { return IsDigit(cell.Char()) })
	return !l.Spaced && hasDigit && Count(l.Cells, Token.HasLetter) <= 2
}

// readCandidates reads nine places for each cell, such as ".2.4....9".
func (l Line) readCandidates(hints format.Hints) format.Puzzle {
	a := alphabet{symbols: cmp.Or(hints.Symbols, format.Digits)}
	shape := cmp.Or(hints.Shape, format.Classic)
	candidates := make([]board.Values, ClassicSize)
	for i, place := range l.Cells {
		cell, value := board.Cell(i/ClassicSide), uint8(i%ClassicSide+1)
		switch {
		case a.isBlank(place):
		case ValueOf(place.Char(), a.symbols) == value:
			candidates[cell] |= board.Only(value)
		default:
			return format.Failf(place.Position, "%s stands in the place of candidate %d of %s", format.Quote(place.Text), value, shape.Name(cell))
		}
	}
	return format.Puzzle{Line: l.Cells[0].Line, Board: format.BoardOfCandidates(shape, candidates), Symbols: a.symbols}
}
