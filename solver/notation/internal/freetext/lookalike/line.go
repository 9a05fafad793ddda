// Package lookalike tells whether text that the reader is about to skip is a
// puzzle in a form that it does not know. It finds no cells, only a likeness.
package lookalike

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// IsPuzzle reports whether one line looks like a whole puzzle.
func IsPuzzle(text string) bool {
	const shortest = 16
	if len(text) < shortest {
		return false
	}
	for word := range strings.FieldsSeq(text) {
		if len(word) >= shortest && isSmallPuzzle(word) {
			return true
		}
	}
	return isSmallPuzzle(text) || isClassicPuzzle(text)
}

// isClassicPuzzle looks for about 81 digits and blanks.
func isClassicPuzzle(text string) bool {
	const size, fewestGivens = 81, 17
	if len(text) < size-8 {
		return false
	}
	tally := map[rune]int{}
	cells, digits, commonest, others := 0, 0, 0, 0
	for _, r := range text {
		switch {
		case unicode.IsNumber(r):
			digits++
			fallthrough
		case strings.ContainsRune("._-*#?", r), unicode.Is(unicode.So, r):
			tally[r]++
			cells, commonest = cells+1, max(commonest, tally[r])
		case !isSpacing(r):
			others++
		}
	}
	isNear := cells >= size-1 && cells <= size+3
	return digits >= fewestGivens && 4*commonest >= cells && (isNear || cells >= size-8 && cells > others)
}

// isSmallPuzzle looks for a 4x4, 6x6 or 8x8 board. Dates and titles are as
// short, so it must be exact: givens that fit, scattered among one kind of blank.
func isSmallPuzzle(text string) bool {
	cells, highest, clusters := 0, 0, 0
	blank, afterGiven := rune(0), false
	for _, r := range text {
		value := givenValue(r)
		switch {
		case value > 0 && !afterGiven:
			clusters++
		case value > 0:
		case isSpacing(r):
			continue
		case blank != 0 && r != blank:
			return false
		default:
			blank = r
		}
		cells, highest, afterGiven = cells+1, max(highest, value), value > 0
	}
	return clusters >= 2 && slices.ContainsFunc([]int{4, 6, 8}, func(side int) bool { return cells == side*side && highest <= side })
}

// IsHashed reports whether a line may be cells with "#" for a blank, although
// it would pass for a comment.
func IsHashed(text string) bool {
	if !strings.Contains(text, "#") || strings.Trim(text, "123456789ABCDEFG# \t,;|") != "" {
		return false
	}
	hashes, cells := strings.Count(text, "#"), 0
	if hashes == 1 && text[0] != '#' && strings.ContainsAny(text, "\t,;|") {
		return false // a slip in a row whose blanks are empty
	}
	for _, r := range text {
		if !isSpacing(r) {
			cells++
		}
	}
	isRow := cells >= smallestSide && (cells <= 9 || cells <= 16 && hashes > 1)
	return hashes < cells && (isRow || hashes >= cells/4 && IsPuzzle(text))
}

// givenValue returns the value of a digit from 1 to 9 in any script, and else 0.
func givenValue(r rune) int {
	if r >= '0' && r <= '9' {
		return int(r - '0')
	}
	if r < utf8.RuneSelf || !unicode.IsNumber(r) {
		return 0
	}
	// Unicode has each set in order: digits from 0, and others such as ① from 1.
	value := 0
	if !unicode.IsDigit(r) {
		value = 1
	}
	for r--; value < 9 && unicode.IsNumber(r); r-- {
		value++
	}
	return value
}

func isSpacing(r rune) bool {
	return strings.ContainsRune(" \t,;|!:/‖\"'`()[]{}<>", r) || r >= utf8.RuneSelf && unicode.IsMark(r)
}
