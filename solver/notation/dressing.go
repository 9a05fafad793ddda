package notation

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// This file takes off what people and programs put around cells. Spaces take
// its place, so that the cells keep their columns.

func spacesFor(text string) string { return strings.Repeat(" ", utf8.RuneCountInString(text)) }

var rowLabel = regexp.MustCompile(`(?i)^ *(row *\d{1,2} *[:=)]|r(ow)?\d{1,2}( *[:=)]| ))`)

// withoutRowLabel takes off "Row 1:" or "r1:", if a row follows.
func (h Hints) withoutRowLabel(text string) string {
	if start := strings.TrimLeft(text, " "); start == "" || start[0]|0x20 != 'r' {
		return text
	}
	label := rowLabel.FindString(text)
	rest := spacesFor(label) + text[len(label):]
	if l, ok := h.readRow(rest, 0); ok && l.width() >= 4 && !l.labeled {
		return rest
	}
	return text
}

var missingValues = []string{"NA", "NaN", "nan", "NAN", "None", "none", "null", "NULL", "nil"}

// blankMissing makes blanks of the words that programs write for no value, if
// the other tokens, but for a label, are numbers.
func blankMissing(tokens []token) {
	isMissing := func(t token) bool { return slices.Contains(missingValues, t.text) }
	isCell := func(t token) bool {
		return isMissing(t) || len(wholeNumber(t.text)) <= 2 && !hasLetter(wholeNumber(t.text))
	}
	if len(tokens) < 4 || !slices.ContainsFunc(tokens, isMissing) || !all(tokens[1:], isCell) {
		return
	}
	for i, t := range tokens {
		if tokens[i].text = wholeNumber(t.text); isMissing(t) {
			tokens[i].text = "."
		}
	}
}
