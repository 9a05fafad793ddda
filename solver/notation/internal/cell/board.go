package cell

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
)

// Board reads as many cells as a board has. Spaced cells stood apart in the
// text, so they may be numbers above 9.
func Board(cells []Token, spaced bool, hints format.Hints) format.Puzzle {
	side := SideOf(len(cells))
	shape := cmp.Or(hints.Shape, board.Squarest(side))
	a := alphabet{symbols: hints.Symbols, oddBlank: oddBlankOf(cells, side)}
	if ValueOf(Token{Text: a.oddBlank}.Char(), hints.Symbols) > 0 {
		a.oddBlank = ""
	}
	var b board.Board
	var err *format.Error
	if hints.Symbols == "" && spaced && side > ClassicSide && AreNumbers(cells, a.oddBlank) {
		b, err = decodeNumbers(cells, shape, a.oddBlank)
	} else {
		if a.symbols == "" {
			a.symbols, err = inferSymbols(cells, side, a.oddBlank)
		}
		if err == nil {
			b, err = a.decode(cells, shape)
		}
	}
	if err != nil {
		return format.Puzzle{Line: cells[0].Line, Err: err}
	}
	p := format.Puzzle{Line: cells[0].Line, Board: b, Symbols: a.symbols}
	for i, cell := range cells {
		if cell.Placed && b.Cells[i] != 0 {
			p.Placed = append(p.Placed, board.Cell(i))
		}
	}
	return p
}

// AreNumbers tells spaced numbers from spaced symbols, on a board larger than 9x9.
func AreNumbers(cells []Token, oddBlank string) bool {
	side := SideOf(len(cells))
	lettered := Count(cells, func(cell Token) bool { return cell.HasLetter() && cell.Text != oddBlank })
	long := Count(cells, func(cell Token) bool { return len(cell.Text) > 1 && !cell.HasLetter() })
	zeros := Count(cells, func(cell Token) bool { return cell.Text == "0" })
	if side == 10 && long == 0 && zeros > 0 && zeros <= side {
		return false // the symbols are 0-9
	}
	return lettered == 0 || long > lettered
}

func decodeNumbers(cells []Token, shape board.Shape, oddBlank string) (board.Board, *format.Error) {
	b, side := board.Board{Shape: shape, Cells: make([]uint8, len(cells))}, shape.Side()
	var zero *Token
	hasOtherBlank := false
	for i, cell := range cells {
		switch {
		case cell.IsBlank() && strings.HasPrefix(cell.Text, "0"):
			zero = &cells[i]
		case cell.IsBlank() || cell.Text == oddBlank:
			hasOtherBlank = true
		default:
			value, err := strconv.ParseUint(cell.Text, 10, 8)
			if err != nil || int(value) > side {
				return b, format.Errorf(cell.Position, "%s is not a number from 1 to %d", format.Quote(cell.Text), side)
			}
			b.Cells[i] = uint8(value)
		}
	}
	if zero != nil && hasOtherBlank && !slices.Contains(b.Cells, uint8(side)) {
		return b, format.Errorf(zero.Position, "0 may be a value here, but numbers run from 1 to %d: write every blank the same way", side)
	}
	return b, nil
}

// CheckSide returns an error unless a grid may have so many rows.
func CheckSide(side int, at format.Position, hints format.Hints) *format.Error {
	switch {
	case side > board.MaxSide:
		return tooLarge(at, side)
	case hints.Side() > 0 && side != hints.Side():
		return format.Errorf(at, "%s, expected %d", format.Counted(side, "row"), hints.Side())
	}
	return nil
}

func tooLarge(at format.Position, side int) *format.Error {
	return format.Errorf(at, "the board's side is %d, and the limit is %d", side, board.MaxSide)
}

// RowCountError reports a grid that has too many rows or too few.
func RowCountError(at format.Position, rows, width int) *format.Error {
	return format.Errorf(at, "%s, expected %d, as a row has %s", format.Counted(rows, "row"), width, format.Counted(width, "cell"))
}

// RowWidthError reports a row that has too many cells or too few.
func RowWidthError(at format.Position, row, width, side int) *format.Error {
	return format.Errorf(at, "row %d has %s, expected %d", row, format.Counted(width, "cell"), side)
}
