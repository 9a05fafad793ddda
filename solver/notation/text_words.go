package notation

import (
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/clean"
)

// This file finds the puzzles that are written as one word, among the names,
// ids, ratings and solutions that share their line.

var (
	labelBreaks = newCharSet(spaces + bars + "#=")
	linkBreaks  = newCharSet(spaces + bars + "#=?&")
)

func wordBreaks(text string) *charSet {
	if strings.Contains(text, "://") {
		return linkBreaks
	}
	return labelBreaks
}

// pickBoards returns the words that are puzzles: those with blanks, or else the
// first without, since the others are solutions.
func (h Hints) pickBoards(words []token) []token {
	var boards []token
	long := false
	for _, word := range words {
		if h.isBoard(word) {
			boards = append(boards, word)
			long = long || word.length() > longestRow
		}
	}
	if long {
		boards = slices.DeleteFunc(boards, func(word token) bool { return word.length() <= longestRow })
	}
	if len(boards) == 0 || len(boards) > 1 && isGrouped(words) {
		return nil
	}
	if !long && len(words) >= shortestBoard && all(words, h.mayBeCell) {
		return nil // they are lists of candidates
	}
	first := slices.IndexFunc(boards, hasBlanks)
	if first < 0 || len(boards) == 1 {
		return boards[:1]
	}
	// A short word of another length is a label, or the rest of a broken line.
	length := boards[first].length()
	return slices.DeleteFunc(boards, func(word token) bool {
		return !hasBlanks(word) || word.length() != length && word.length() < classicSize
	})
}

// isGrouped reports whether the words are the rows or bands of one puzzle.
func isGrouped(words []token) bool {
	length := words[0].length()
	return (len(words) == length || len(words) == 3 && length == 27) &&
		all(words, func(word token) bool { return word.length() == length })
}

// isBoard reports whether a word is made of cells, give or take a few slips.
func (h Hints) isBoard(word token) bool {
	if len(word.text) < shortestBoard {
		return false
	}
	if clean.Is(word.text) {
		return true
	}
	length, plain := word.length(), plainChars.count(word.text)
	if length < shortestBoard || length != classicSize && isFaint(word.text) {
		return false
	}
	if length-plain <= 1+length/32 {
		return true
	}
	// The rest have letters, as do names and hashes. Those of a board stay
	// within its alphabet, and those of a row do not repeat.
	side := squareRoot(length)
	switch {
	case length > longestClassic:
		return h.strangers(word.text, len(letters)) <= length/32
	case side > 0 && h.strangers(word.text, side) == 0 && (h.Symbols != "" || !strings.ContainsAny(word.text, digits)):
		return true
	}
	return length <= max(longestRow, h.side()) && h.strangers(word.text, length) <= 1 && repeats(splitChars(word)) <= 1
}

func hasBlanks(word token) bool {
	if length := word.length(); length > longestClassic && !strings.ContainsAny(word.text, blanks) {
		side := squareRoot(length) // a solution has 0 and X at most once in each row
		return strings.Count(word.text, "0") > side || blankChars.count(word.text) > 2*side
	}
	return strings.ContainsAny(word.text, blankChars.all)
}

// boardLines appends a line for each board picked from among the words.
func (h Hints) boardLines(lines []line, boards, words []token) []line {
	first, hasTwin := boards[0], false
	for _, other := range words {
		switch {
		case len(first.text) >= classicSize || other.column == first.column || !plainChars.covers(other.text):
		case areHalves(first, other):
			at := position{first.line, min(first.column+first.length(), other.column+other.length())}
			return append(lines, settle(failure(errorAt(at, "the puzzle is broken in two here: write a blank as a dot, not a space"))))
		case len(other.text) == len(first.text): // a row has no solution beside it
			hasTwin = true
		}
	}
	for _, word := range boards {
		if h.takesAsClean(word.text) {
			lines = append(lines, settle(finding{line: word.line, clean: word.text}))
			continue
		}
		l := line{kind: row, number: word.line, cells: splitChars(word), labeled: len(words) > 1}
		if hasTwin || l.width() > max(longestRow, h.side()) {
			l.kind = whole
		}
		lines = append(lines, l)
	}
	return lines
}

// areHalves reports whether a short board and another word are more likely the
// two parts of one puzzle.
func areHalves(short, other token) bool {
	adjoins := other.column == short.column+len(short.text)+1
	return adjoins && len(short.text)+1+len(other.text) == classicSize ||
		strings.Count(other.text, ".") > 1 && len(other.text) != len(short.text)
}

// findDamaged returns a word that is no board but was surely meant for one: it
// has the size of one, or stands where the previous line had its puzzle.
func findDamaged(words []token, expected int) (token, bool) {
	for _, word := range words {
		length, plain := word.length(), plainChars.count(word.text)
		switch {
		case isFaint(word.text):
		case expected > 1 && word.column == expected && plain == length,
			length > longestRow && strings.Count(word.text, ".") > length/8,
			length >= classicSize-8 && plain > length/5:
			return word, true
		}
	}
	return token{}, false
}
