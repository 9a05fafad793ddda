package cell

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
)

// A Token is a word, or a cell that is not yet a value. An empty one is a blank.
type Token struct {
	Text string
	format.Position
	// Bar is the weight of the frame line to its left: 0 for none, and more for
	// a double line than for a single one.
	Bar uint8
	// Placed is set for a digit that the text marks as the player's, as in "+5".
	Placed bool
}

// Len returns the number of characters.
func (t Token) Len() int { return utf8.RuneCountInString(t.Text) }

// Char returns the token's character, or 0 unless it has just one.
func (t Token) Char() rune {
	if r, size := utf8.DecodeRuneInString(t.Text); size > 0 && size == len(t.Text) {
		return r
	}
	return 0
}

// Number returns the token's value if it is all digits, and else 0.
func (t Token) Number() int {
	if t.Text == "" || t.Text[0] < '0' || t.Text[0] > '9' { // spares blanks the cost of an error
		return 0
	}
	n, _ := strconv.Atoi(t.Text)
	return n
}

// IsEmpty reports whether the token has no text.
func (t Token) IsEmpty() bool { return t.Text == "" }

// IsBlank reports whether the token is a blank on a 9x9 board.
func (t Token) IsBlank() bool {
	if len(t.Text) == 1 {
		return BlankChars.Has(rune(t.Text[0]))
	}
	return len(t.Text) <= 2 && BlankChars.Covers(t.Text)
}

// HasLetter reports whether the token has a letter other than the blank x.
func (t Token) HasLetter() bool { return HasLetter(t.Text) }

// IsMissing reports whether a text is what some program writes for no value.
func IsMissing(text string) bool {
	switch text {
	case "NA", "NaN", "nan", "NAN", "None", "none", "null", "NULL", "nil", "undefined", "-1":
		return true
	}
	return false
}

// Words cuts a line at every run of breaks.
func Words(text string, line int, breaks *CharSet) []Token {
	words := make([]Token, 0, min(len(text)/2+1, ClassicSide))
	start, column := -1, 0
	word := Token{Position: format.Position{Line: line}}
	for i, r := range text {
		column++
		if !breaks.Has(r) {
			if start < 0 {
				start, word.Column = i, column
			}
			continue
		}
		if start >= 0 {
			word.Text = text[start:i]
			words = append(words, word)
			start, word.Bar = -1, 0
		}
		word.Bar += BarWeight(r)
	}
	if start >= 0 {
		word.Text = text[start:]
		words = append(words, word)
	}
	return words
}

// BarWeight says how heavy a frame line is, and is 0 for any other character.
func BarWeight(r rune) uint8 {
	switch r {
	case plain.HeavyBar:
		return 3
	case '|':
		return 2
	case '!', ':', '/':
		return 1
	}
	return 0
}

// SeparatorOf returns the separator of a line of CSV or TSV, or "".
func SeparatorOf(text string) string {
	inner := strings.TrimSpace(text)
	isLoneCell := len(strings.Trim(inner, `"`)) <= 2 // so the tabs around it are no indent
	switch {
	case strings.Contains(inner, "\t"), isLoneCell && strings.Contains(text, "\t"):
		return "\t"
	case strings.Contains(text, ";"):
		return ";"
	case strings.Contains(text, ","):
		return ","
	}
	return ""
}

// Fields cuts a line at every separator, so that a field may be empty.
func Fields(text string, line int, separator string) []Token {
	fields := make([]Token, 0, strings.Count(text, separator)+1)
	column := 1
	for field := range strings.SplitSeq(text, separator) {
		trimmed := strings.TrimLeft(field, " \t\"'")
		at := format.Position{Line: line, Column: column + len(field) - len(trimmed)}
		fields = append(fields, Token{Text: strings.TrimRight(trimmed, " \t\"'"), Position: at})
		column += utf8.RuneCountInString(field) + 1
	}
	return fields
}

// Chars makes a cell of each character of the words.
func Chars(words ...Token) []Token {
	cells := make([]Token, 0, len(words)*len(words[0].Text))
	for _, word := range words {
		for rest := word.Text; rest != ""; word.Column++ {
			size := 1
			if rest[0] >= utf8.RuneSelf {
				_, size = utf8.DecodeRuneInString(rest)
			}
			word.Text, rest = rest[:size], rest[size:]
			if word.Text == "+" && rest != "" && IsDigit(rune(rest[0])) {
				word.Placed = true
				continue
			}
			cells = append(cells, word)
			word.Bar, word.Placed = 0, false
		}
	}
	return cells
}

// Repeats counts the givens that are like an earlier one. A row has none.
func Repeats(cells []Token) int {
	seen, n := map[string]bool{}, 0
	for _, cell := range cells {
		switch {
		case cell.IsBlank():
		case seen[cell.Text]:
			n++
		default:
			seen[cell.Text] = true
		}
	}
	return n
}

// All reports whether every item passes a test.
func All[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}

// Count returns how many items pass a test.
func Count[T any](items []T, test func(T) bool) int {
	n := 0
	for _, item := range items {
		if test(item) {
			n++
		}
	}
	return n
}
