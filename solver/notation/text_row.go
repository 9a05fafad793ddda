package notation

import (
	"regexp"
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/spreadsheet"
)

var trailingComment = regexp.MustCompile(`\s(#|//).*`)

// readRow cuts a line into cells, and reports whether it is made of cells. It
// may hold a whole puzzle.
func (h Hints) readRow(text string, number int) (line, bool) {
	if strings.ContainsAny(text, "#/") {
		text = trailingComment.ReplaceAllString(text, "")
	}
	separator := separatorOf(text)
	tokens, placed := placedCells(text, number, separator)
	if !placed {
		tokens = splitWords(text, number, cellBreaks)
	}
	if separator != "" {
		makeWhole(tokens)
	}
	blankMissing(tokens)
	l, ok := h.rowOf(tokens, placed)
	if len(tokens) > 0 && (!ok || h.isLabel(tokens[0]) || h.isLabel(tokens[len(tokens)-1])) {
		// A few digits are common in a title, most of all after its words.
		cells, leading := withoutLabels(tokens)
		if inner, fits := h.rowOf(cells, placed); fits && inner.width() >= 6 && (!leading || inner.width() >= shortestBoard) {
			l, ok = inner, true
			l.labeled = true
		}
	}
	l.number, l.text, l.tabbed = number, text, separator == "\t"
	l.boxWidth = boxWidth(l.cells, separator == "")
	return l, ok
}

// separatorOf returns the separator of a line of CSV or TSV, or "".
func separatorOf(text string) string {
	inner := strings.TrimSpace(text)
	switch {
	case strings.Contains(inner, "\t"), strings.Contains(text, "\t") && len(strings.Trim(inner, `"`)) <= 2:
		return "\t"
	case strings.Contains(text, ";"):
		return ";"
	case strings.Contains(text, ","):
		return ","
	}
	return ""
}

// placedCells cuts a line in which blanks are left empty, and so are known only
// by their place between separators or in a frame.
func placedCells(text string, number int, separator string) ([]token, bool) {
	if separator == "" {
		return framedCells(text, number)
	}
	fields := splitFields(text, number, separator)
	empty := slices.IndexFunc(fields, isEmpty)
	hasRuns := len(spreadsheet.WholeNumber(fields[0].text)) > 3
	if empty == len(fields)-1 && (empty > widestRow || hasRuns || strings.ContainsAny(text, "])}")) {
		return nil, false // a trailing separator; on a short row, only the grid can tell
	}
	isStray := len(fields) == 2 && strings.Contains(fields[1].text, " ")
	return fields, empty >= 0 && !isStray
}

// rowOf makes a line of tokens, which are cells or, unless placed, may be groups
// of cells. It reports false if too few of them can be cells.
func (h Hints) rowOf(tokens []token, placed bool) (line, bool) {
	if len(tokens) == 0 {
		return line{}, false
	}
	l := line{kind: row, spaced: placed || !areGroups(tokens)}
	if l.spaced {
		l.cells = slices.Clone(tokens)
		for i := range l.cells {
			l.cells[i].text = unmarked(l.cells[i].text)
		}
	} else {
		l.cells = splitChars(tokens...)
	}
	l.faint = all(l.cells, token.isFaint)
	for _, cell := range l.cells {
		l.blanks |= markOf(cell)
	}
	if l.width() > widestRow && (!l.faint || l.spaced && squareRoot(l.width()) > 0) {
		l.kind = whole
	}
	return l, h.mostlyCells(l.cells)
}

// areGroups tells runs of cells, as in "53. .7. ...", from cells that are longer
// than one character: numbers and lists of candidates.
func areGroups(words []token) bool {
	length := words[0].length()
	if len(words) == 1 {
		return true
	}
	if !all(words, func(word token) bool { return word.length() == length }) {
		return areUnevenGroups(words)
	}
	// No row has more than eight boxes, so more groups must make a whole board.
	if length == 1 || len(words) > 8 && (length == 2 || squareRoot(length*len(words)) == 0) {
		return false
	}
	return len(words) < 4 || !all(words, isCandidateList) || repeats(splitChars(words...)) == 0
}

// areUnevenGroups spots a slip in a group, so that the error can count cells.
func areUnevenGroups(words []token) bool {
	isRun := func(word token) bool {
		return len(word.text) > 2 && (len(words) < 4 || strings.ContainsAny(word.text, ".0"))
	}
	return all(words, func(word token) bool { return plainChars.covers(word.text) }) &&
		2*count(words, isRun) >= len(words)
}

// isCandidateList reports whether a word's characters ascend, with no blank.
func isCandidateList(word token) bool {
	last := '.'
	for _, r := range word.text {
		if r <= last || r == '_' {
			return false
		}
		last = r
	}
	return true
}

// unmarked strips the signs that programs put on a digit: +5, *5* or 5*.
func unmarked(text string) string {
	if bare := strings.Trim(text, "+*#"); bare != "" {
		return bare
	}
	return text
}

// isLabel reports whether a token is a word, and no cell or group of cells.
func (h Hints) isLabel(t token) bool {
	return t.length() > 3 && hasLetter(t.text) && !h.mayBeCell(t) && !h.isGroup(t)
}

// isGroup reports whether a word may be a run of lettered cells, as "A..3".
func (h Hints) isGroup(t token) bool {
	return h.strangers(t.text, len(letters)) == 0 && (t.text == strings.ToUpper(t.text) || strings.Contains(t.text, "."))
}

func (h Hints) mayBeCell(cell token) bool { return h.fitsRow(cell, len(letters)) }

// fitsRow reports whether a token can be a cell in a row of the given width.
func (h Hints) fitsRow(cell token, width int) bool {
	switch {
	case h.strangers(cell.text, width) > 0:
		return false
	case cell.length() <= 1 || len(cell.text) <= 3 && !hasLetter(cell.text):
		return true
	case hasLetter(cell.text) && h.Symbols == "":
		return isCandidateList(cell)
	}
	return cell.length() <= width && !strings.ContainsAny(cell.text, blanks)
}

// mostlyCells tells a row with a slip in it from a title.
func (h Hints) mostlyCells(cells []token) bool {
	strays, givens, opensWithWord := 0, 0, false
	oddBlank := "" // however often it stands for a blank, it is one slip
	for _, cell := range cells {
		switch {
		case cell.isBlank() || cell.text == oddBlank:
		case h.fitsRow(cell, len(cells)):
			givens++
		default:
			if strays+givens == 0 && cell.length() > 1 && !strings.ContainsAny(cell.text[:1], digits) {
				opensWithWord = true
			}
			if strays++; oddBlank == "" && cell.length() == 1 && len(cells) >= 9 {
				oddBlank = cell.text
			}
		}
	}
	if opensWithWord && strays >= givens { // as in "Sudoku,,,,,,,,"
		return false
	}
	return strays <= min(len(cells)/4, 2+len(cells)/16)
}

// withoutLabels returns the longest stretch of plain tokens, and whether any
// token precedes it.
func withoutLabels(tokens []token) (cells []token, leading bool) {
	start := 0
	for i, t := range tokens {
		if !plainChars.covers(t.text) {
			start = i + 1
		} else if i+1-start > len(cells) {
			cells, leading = tokens[start:i+1], start > 0
		}
	}
	return cells, leading
}
