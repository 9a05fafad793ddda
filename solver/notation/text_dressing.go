package notation

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/spreadsheet"
)

// This file takes off what people and programs put around cells. Spaces take
// its place, so that the cells keep their columns.

func spacesFor(text string) string { return strings.Repeat(" ", utf8.RuneCountInString(text)) }

var (
	forumTag    = regexp.MustCompile(`(?i)\[/?(code|pre|quote|tt|font|size|color)(=[^\]]*)?\]`)
	quoteMarks  = regexp.MustCompile(`^ *>[> ]*`)
	matrixStart = regexp.MustCompile(`^ *(\w+ *= *)?\[ *(\d{1,2}[ ,]+){3,}\d{1,2} *;`)
)

// undress takes off forum tags, the marks of a quoted reply, and the name of a
// MATLAB matrix.
func undress(text string) string {
	if strings.Contains(text, "[") {
		text = forumTag.ReplaceAllStringFunc(text, spacesFor)
		if name, cells, _ := strings.Cut(text, "["); matrixStart.MatchString(text) {
			text = spacesFor(name) + " " + cells
		}
	}
	if strings.Contains(text, ">") {
		text = quoteMarks.ReplaceAllStringFunc(text, spacesFor)
	}
	return text
}

var (
	wideSpace = regexp.MustCompile(`\S  +`)
	noteWord  = regexp.MustCompile(`\pL\pL`)
)

// withoutNote takes off the words that stand apart to the right of a 9x9 row.
func (h Hints) withoutNote(text string) string {
	const longest = 200
	if len(text) > longest || !strings.Contains(text, "  ") || !hasLetter(text) || h.side() > classic.Side() || h.Symbols != "" {
		return text
	}
	for _, space := range wideSpace.FindAllStringIndex(text, -1) {
		cells, note := text[:space[1]], text[space[1]:]
		if plainChars.count(cells) != classic.Side() || classic.Side()+cellBreaks.count(cells) != len(cells) {
			continue
		}
		// The rest of a wider row has only the letters of a board, and a puzzle more cells.
		isProse := func(word token) bool {
			return noteWord.MatchString(word.text) && h.strangers(word.text, shortestBoard) > 0
		}
		if slices.ContainsFunc(splitWords(note, 0, cellBreaks), isProse) && plainChars.count(note) < shortestBoard &&
			!strings.Contains(note, "..") && !strings.Contains(note, "|") {
			return cells
		}
	}
	return text
}

var sentence = regexp.MustCompile(`^ *(\pL[\pL']*[,:.!]? +){2,}$`)

// withoutFullStop takes off the mark that ends a sentence after a puzzle, unless
// that is a dot and may be one of its blanks.
func withoutFullStop(text string) string {
	bare := strings.TrimRight(text, " ")
	if len(bare) < classicSize {
		return text
	}
	start, stop := strings.LastIndexByte(bare, ' ')+1, len(bare)-1
	cells, mark := bare[start:stop], bare[stop]
	isStop := mark == '?' && len(cells) == classicSize ||
		mark == '.' && len(cells) > longestRow && !strings.Contains(cells, ".") && blankChars.count(cells) > classic.Side()
	if isStop && plainChars.covers(cells) && sentence.MatchString(bare[:start]) {
		return bare[:stop]
	}
	return text
}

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

// makeWhole turns each 5.0 back into 5.
func makeWhole(tokens []token) {
	for i, t := range tokens {
		tokens[i].text = spreadsheet.WholeNumber(t.text)
	}
}

var missingValues = []string{"NA", "NaN", "nan", "NAN", "None", "none", "null", "NULL", "nil"}

func isMissing(t token) bool { return slices.Contains(missingValues, t.text) }

// blankMissing makes blanks of the words that programs write for no value, if
// the other tokens, but for a label, are numbers.
func blankMissing(tokens []token) {
	isCell := func(t token) bool {
		return isMissing(t) || len(spreadsheet.WholeNumber(t.text)) <= 2 && !hasLetter(spreadsheet.WholeNumber(t.text))
	}
	if len(tokens) < 4 || !slices.ContainsFunc(tokens, isMissing) || !all(tokens[1:], isCell) {
		return
	}
	makeWhole(tokens)
	for i, t := range tokens {
		if isMissing(t) {
			tokens[i].text = "."
		}
	}
}
