package cell

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
)

// An alphabet has one character for each value of a board.
type alphabet struct {
	symbols string
	// oddBlank, unless empty, is the text's own blank, such as "?" or "e".
	oddBlank string
}

// ValueOf returns the value of a symbol, in either case, or 0.
func ValueOf(r rune, symbols string) uint8 {
	i := strings.IndexRune(symbols, r)
	if i < 0 && unicode.IsLetter(r) {
		i = max(strings.IndexRune(symbols, unicode.ToLower(r)), strings.IndexRune(symbols, unicode.ToUpper(r)))
	}
	if i < 0 {
		return 0
	}
	return uint8(utf8.RuneCountInString(symbols[:i]) + 1)
}

// oddBlankOf returns the character that stands for a blank on a board that has
// none of the usual ones. A symbol is given at most once in each row, so a
// character that is more common than that can only be the blank.
func oddBlankOf(cells []Token, side int) string {
	var tally map[string]int
	commonest, zeros := "", 0
	for _, cell := range cells {
		switch r := cell.Char(); {
		case IsDigit(r) || cell.Number() > 0:
		case r == '0':
			zeros++
		case r == 0 || strings.ContainsRune(Blanks, r) || !unicode.IsGraphic(r) || unicode.IsNumber(r):
			return ""
		default:
			if tally == nil {
				tally = map[string]int{}
			}
			tally[cell.Text]++
			if tally[cell.Text] > tally[commonest] {
				commonest = cell.Text
			}
		}
	}
	if tally[commonest] <= side || zeros > side {
		return ""
	}
	return commonest
}

// A census counts the kinds of character in a board's cells.
type census struct {
	zeros, blanks        int
	digits, upper, lower int
	highestLetter        int
	hasLists             bool
}

func takeCensus(cells []Token, oddBlank string) census {
	var c census
	for _, cell := range cells {
		if cell.Text == "" || cell.Text == oddBlank {
			c.blanks++
			continue
		}
		c.hasLists = c.hasLists || cell.Len() > 1 && !cell.IsBlank()
		for _, r := range cell.Text {
			switch rank := LetterRank(r); {
			case r == '0':
				c.zeros++
			case IsDigit(r):
				c.digits++
			case r == 'x' || r == 'X': // a symbol or a blank, so it tells nothing
			case BlankChars.Has(r):
				c.blanks++
			case rank > 0 && r >= 'a':
				c.lower, c.highestLetter = c.lower+1, max(c.highestLetter, rank)
			case rank > 0:
				c.upper, c.highestLetter = c.upper+1, max(c.highestLetter, rank)
			}
		}
	}
	return c
}

// inferSymbols tells the symbols from the cells: letters alone, 1-9 then
// letters, or 0-9 then letters.
func inferSymbols(cells []Token, side int, oddBlank string) (string, *format.Error) {
	c := takeCensus(cells, oddBlank)
	hasLastSymbol := c.highestLetter == side-ClassicSide // as G is of 1-9A-G
	zeroIsBlank := side <= ClassicSide || (c.zeros > side || hasLastSymbol) && c.blanks == 0 && !c.hasLists
	zeroIsValue := c.zeros > 0 && !zeroIsBlank
	hasOnlyLetters := c.upper+c.lower > 0 && c.digits == 0 && (!zeroIsValue || c.highestLetter >= side-ClassicSide)
	order := format.Digits + Letters
	switch {
	case hasOnlyLetters && side <= len(Letters):
		order = Letters
	case zeroIsValue && hasLastSymbol:
		zero := slices.IndexFunc(cells, func(cell Token) bool { return strings.Contains(cell.Text, "0") })
		return "", format.Errorf(cells[zero].Position,
			"both 0 and %c appear beside other blanks, which is one symbol too many: set the symbols", order[side-1])
	case zeroIsValue, side == len(order)+1 && c.zeros == 0:
		order = "0" + order
	}
	if side > len(order) {
		return "", format.Errorf(cells[0].Position, "a %dx%[1]d board has no usual symbols: write spaced numbers, or set the symbols", side)
	}
	if c.lower > 0 && c.upper == 0 {
		return strings.ToLower(order[:side]), nil
	}
	return order[:side], nil
}

func (a alphabet) isBlank(cell Token) bool {
	return cell.Text == "." || cell.Text == a.oddBlank ||
		cell.IsBlank() && !strings.ContainsFunc(cell.Text, func(r rune) bool { return ValueOf(r, a.symbols) > 0 })
}

// decode reads cells that are symbols and blanks, or else lists of candidates.
// It refuses a mixture, where "12" is more likely a slip than a list.
func (a alphabet) decode(cells []Token, shape board.Shape) (board.Board, *format.Error) {
	if !slices.ContainsFunc(cells, a.isBlank) {
		return a.decodeLists(cells, shape)
	}
	b := board.Board{Shape: shape, Cells: make([]uint8, len(cells))}
	for i, cell := range cells {
		if a.isBlank(cell) {
			continue
		}
		b.Cells[i] = ValueOf(cell.Char(), a.symbols)
		if b.Cells[i] == 0 {
			return b, a.unknown(cell)
		}
	}
	return b, nil
}

func (a alphabet) decodeLists(cells []Token, shape board.Shape) (board.Board, *format.Error) {
	candidates := make([]board.Values, len(cells))
	for i, cell := range cells {
		for _, r := range cell.Text {
			value := ValueOf(r, a.symbols)
			if value == 0 || candidates[i].Has(value) {
				return board.Board{}, a.unknown(cell)
			}
			candidates[i] |= board.Only(value)
		}
	}
	return format.BoardOfCandidates(shape, candidates), nil
}

func (a alphabet) unknown(cell Token) *format.Error {
	return format.Errorf(cell.Position, "%s is neither a blank nor one of the symbols %s", format.Quote(cell.Text), a.symbols)
}

// CheckSymbols returns an error unless each character can stand for a value.
func CheckSymbols(symbols string) error {
	if count := utf8.RuneCountInString(symbols); count > board.MaxSide {
		return fmt.Errorf("%d symbols, but the largest board has %d", count, board.MaxSide)
	}
	for i, r := range symbols {
		hasOtherMeaning := strings.ContainsRune(Spaces+Bars+Blanks+`#=+~\`, r) || plain.Fold(string(r)) != string(r)
		if hasOtherMeaning || !unicode.IsGraphic(r) || r == utf8.RuneError {
			return fmt.Errorf("%s cannot be a symbol: use letters and digits", format.Quote(string(r)))
		}
		if strings.ContainsRune(symbols[:i], r) {
			return fmt.Errorf("%s appears twice in the symbols", format.Quote(string(r)))
		}
	}
	return nil
}

// InferSymbols returns the symbols that a board would be read in, given the
// characters that occur in it, or "" if they cannot be told.
func InferSymbols(characters string, side int) string {
	symbols, _ := inferSymbols(Chars(Token{Text: cmp.Or(characters, ".")}), side, "")
	return symbols
}
