package notation

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/spreadsheet"
)

var (
	ruleChars = newCharSet("-=+*_~.':| \t#" + string(plain.HeavyBar))
	date      = regexp.MustCompile(`^\s*((19|20)\d\d[-/][01]\d[-/][0-3]\d|[0-3]?\d[-/][0-3]?\d[-/](19|20)\d\d)([\sT]+[\d:]{4,8}Z?)?\s*$`)
)

// sortLine appends what a line holds by itself, and returns the column at which
// it has a puzzle in one word. Expected is that column of the previous line.
func (h Hints) sortLine(lines []line, text string, number, expected int) (_ []line, column int) {
	if isRule(text) {
		return append(lines, line{kind: gap}), 0
	}
	words := splitWords(text, number, wordBreaks(text))
	picked := h.pickBoards(words)
	if len(picked) == 0 || !hasBlanks(picked[0]) {
		if err := h.checkRuined(text, number); err != nil {
			return append(lines, settle(failure(err))), 0
		}
	}
	if len(picked) > 0 {
		return h.boardLines(lines, picked, words), picked[0].column
	}
	if len(text) >= len("1/1/2024") && date.MatchString(text) {
		return append(lines, line{kind: title}), 0
	}
	cells, ok := h.readRow(text, number)
	if ok && (expected <= 1 || !cells.labeled) {
		return append(lines, cells), 0
	}
	if word, damaged := findDamaged(words, expected); damaged {
		return append(lines, line{kind: whole, number: number, cells: splitChars(word)}), word.column
	}
	if ok {
		return append(lines, cells), 0
	}
	if len(words) == 1 && words[0].length() == 1 { // or a cell, if there is one on each line
		return append(lines, line{kind: title, number: number, cells: words}), 0
	}
	if plain := plainChars.count(text); plain > longestRow && 2*plain > len(text)-cellBreaks.count(text) {
		err := errorAt(words[0].position, "this line looks like a puzzle, but its cells cannot be told from the text around them")
		return append(lines, settle(failure(err))), 0
	}
	return append(lines, line{kind: title, number: number, text: text}), 0
}

// isRule reports whether a line is part of a frame. One of a single kind of
// blank is not: it may be a row.
func isRule(text string) bool {
	if !ruleChars.covers(text) {
		return false
	}
	kinds := count([]rune(blanks), func(blank rune) bool { return strings.ContainsRune(text, blank) })
	return kinds > 1 || strings.ContainsAny(text, "=+~#") || strings.Contains(text, ":-")
}

// checkRuined returns an error if a field is a puzzle that a spreadsheet took
// for a number.
func (h Hints) checkRuined(text string, number int) *Error {
	if value := spreadsheet.ErrorValue(text); value != "" {
		if l, isRow := h.readRow(text, number); isRow && !l.labeled && l.width() >= 4 {
			return nil // it spoils one cell of a grid
		}
		return errorAt(position{number, 1}, "a spreadsheet left %q in place of the puzzle", value)
	}
	if rounded, offset := spreadsheet.FindScientific(text); rounded != "" {
		return errorAt(position{number, utf8.RuneCountInString(text[:offset]) + 1},
			"a spreadsheet rounded this puzzle to %s: %s", quote(rounded), importAsText)
	}
	return nil
}
