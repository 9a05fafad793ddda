package notation

import (
	"strconv"
	"strings"
	"unicode/utf8"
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

// number returns the token's value if it is all digits, and else 0.
func (t token) number() int {
	if t.text == "" || t.text[0] < '0' || t.text[0] > '9' { // spares blanks the cost of an error
		return 0
	}
	n, _ := strconv.Atoi(t.text)
	return n
}

// isBlank reports whether the token is a blank on a 9x9 board.
func (t token) isBlank() bool { return len(t.text) <= 2 && blankChars.covers(t.text) }

func (t token) isFaint() bool   { return isFaint(t.text) }
func (t token) hasLetter() bool { return hasLetter(t.text) }

// A markSet has a bit for each way to write a blank.
type markSet uint8

// markOf returns the way in which a cell is blank, or 0.
func markOf(cell token) markSet {
	switch {
	case cell.text == "":
		return 1
	case cell.isBlank():
		return 2 << strings.IndexByte(blankChars.all, cell.text[0])
	}
	return 0
}

// splitWords cuts a line at every run of breaks.
func splitWords(text string, number int, breaks *charSet) []token {
	words := make([]token, 0, min(len(text)/2+1, 9))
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

// splitFields cuts a line at every separator, so that a field may be empty.
func splitFields(text string, number int, separator string) []token {
	fields := make([]token, 0, strings.Count(text, separator)+1)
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

func isEmpty(t token) bool { return t.text == "" }

// repeats counts the givens that are like an earlier one. A row has none.
func repeats(cells []token) int {
	seen, n := map[string]bool{}, 0
	for _, cell := range cells {
		switch {
		case cell.isBlank():
		case seen[cell.text]:
			n++
		default:
			seen[cell.text] = true
		}
	}
	return n
}
