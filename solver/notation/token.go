package notation

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

// The parts that characters play in a line.
const (
	digits  = "123456789"
	letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	blanks  = "._-*" // and 0 and x, on boards where they are not symbols
	bars    = "|!:/" + string(heavyBar)
	spaces  = " \t,;\"'`()[]{}<>"
)

// A charSet tells quickly whether a character is one of a few.
type charSet struct {
	ascii [utf8.RuneSelf]bool
	all   string
}

func newCharSet(chars string) *charSet {
	set := &charSet{all: chars}
	for _, r := range chars {
		if r < utf8.RuneSelf {
			set.ascii[r] = true
		}
	}
	return set
}

func (s *charSet) has(r rune) bool {
	if uint32(r) < utf8.RuneSelf {
		return s.ascii[r]
	}
	return strings.ContainsRune(s.all, r)
}

func (s *charSet) count(text string) int {
	n := 0
	for _, r := range text {
		if s.has(r) {
			n++
		}
	}
	return n
}

func (s *charSet) covers(text string) bool {
	for _, r := range text {
		if !s.has(r) {
			return false
		}
	}
	return true
}

var (
	barChars   = newCharSet(bars)
	blankChars = newCharSet(blanks + "0xX")
	// plainChars write any board up to 9x9. Some programs put "+" before a
	// digit that the player placed.
	plainChars = newCharSet(digits + blanks + "0xX+")
	cellBreaks = newCharSet(spaces + bars)
)

// A token is a word, or a cell that is not yet a value. An empty one is a blank.
type token struct {
	text string
	position
	// bar is the weight of the frame line to its left: 0 for none, 1 for a
	// single line, more for a double one.
	bar int
}

func (t token) length() int { return utf8.RuneCountInString(t.text) }

// char returns the token's character, or 0 unless it has just one.
func (t token) char() rune {
	if r, size := utf8.DecodeRuneInString(t.text); size > 0 && size == len(t.text) {
		return r
	}
	return 0
}

// isBlank reports whether the token is a blank on a 9x9 board.
func (t token) isBlank() bool { return len(t.text) <= 2 && blankChars.covers(t.text) }

// splitWords cuts a line at every run of breaks.
func splitWords(text string, number int, breaks *charSet) []token {
	words := make([]token, 0, 9)
	start, column := -1, 0
	word := token{position: position{line: number}}
	for i, r := range text {
		column++
		if !breaks.has(r) {
			if start < 0 {
				start, word.column = i, column
			}
			continue
		}
		if start >= 0 {
			word.text = text[start:i]
			words = append(words, word)
			start, word.bar = -1, 0
		}
		word.bar += barWeight(r)
	}
	if start >= 0 {
		word.text = text[start:]
		words = append(words, word)
	}
	return words
}

func barWeight(r rune) int {
	switch {
	case r == heavyBar:
		return 3
	case r == '|':
		return 2
	case barChars.has(r):
		return 1
	}
	return 0
}

// splitFields cuts a line at every separator, so that a field may be empty.
func splitFields(text string, number int, separator string) []token {
	var fields []token
	column := 1
	for field := range strings.SplitSeq(text, separator) {
		trimmed := strings.TrimLeft(field, " \t\"'")
		at := position{number, column + len(field) - len(trimmed)}
		fields = append(fields, token{text: strings.TrimRight(trimmed, " \t\"'"), position: at})
		column += utf8.RuneCountInString(field) + 1
	}
	return fields
}

// splitChars makes a cell of each character of the words.
func splitChars(words ...token) []token {
	cells := make([]token, 0, len(words)*len(words[0].text))
	for _, word := range words {
		for rest := word.text; rest != ""; word.column++ {
			_, size := utf8.DecodeRuneInString(rest)
			word.text, rest = rest[:size], rest[size:]
			if word.text != "+" || rest == "" || !isDigit(rune(rest[0])) {
				cells = append(cells, word)
				word.bar = 0
			}
		}
	}
	return cells
}

func isDigit(r rune) bool { return r >= '1' && r <= '9' }

// letterRank returns 1 for A or a, 2 for B or b and so on, and else 0.
func letterRank(r rune) int {
	if lower := r | 0x20; lower >= 'a' && lower <= 'z' {
		return int(lower-'a') + 1
	}
	return 0
}

func hasLetter(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return letterRank(r) > 0 && !blankChars.has(r) })
}

var floatingPoint = regexp.MustCompile(`^\d{1,2}(\.0+|(\.\d+)?[eE]\+0?[01]|\.\d+[eE]0?[01])$`)

// wholeNumber undoes what a spreadsheet or NumPy does to 5: 5.0 or 5.00E+00.
func wholeNumber(text string) string {
	if len(text) > 2 && floatingPoint.MatchString(text) {
		number, _ := strconv.ParseFloat(text, 64)
		return strconv.FormatFloat(number, 'f', -1, 64)
	}
	return text
}
