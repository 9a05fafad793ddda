package freetext

import (
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lazy"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/spreadsheet"
)

// This file cuts a line into cells. They may be run together ("53..7...."), in
// groups ("53. .7. ..."), spaced ("5 3 . . 7"), or known by their place between
// separators ("5,3,,,7") or in a frame (frame.go).

var trailingComment = lazy.Regexp(`\s(#|//).*`)

// readRow cuts a line into cells, and reports whether it is made of cells. It
// may hold a whole puzzle.
func (c *classifier) readRow(text string, number int) (line, bool) {
	if strings.ContainsAny(text, "#/") {
		text = trailingComment().ReplaceAllString(text, "")
	}
	separator := cell.SeparatorOf(text)
	tokens, byPlace := cellsByPlace(text, number, separator)
	if !byPlace {
		tokens = cell.Words(text, number, cell.Breaks)
	}
	if separator != "" {
		makeWhole(tokens)
	}
	blankMissing(tokens)
	l, ok := c.rowOf(tokens, byPlace)
	if len(tokens) > 0 && (!ok || c.isLabel(tokens[0]) || c.isLabel(tokens[len(tokens)-1])) {
		// A few digits are common in a title, most of all after its words.
		const fewest = 6
		cells, afterWords := withoutLabels(tokens)
		if inner, fits := c.rowOf(cells, byPlace); fits && inner.width() >= fewest && (!afterWords || inner.width() >= cell.SmallestBoard) {
			l, ok = inner, true
			l.labeled = true
		}
	}
	l.number, l.text, l.tabbed = number, text, separator == "\t"
	l.boxWidth = boxWidth(l.cells, separator == "")
	return l, ok
}

// cellsByPlace cuts a line in which blanks are left empty, and so are known only
// by their place between separators or in a frame.
func cellsByPlace(text string, number int, separator string) ([]cell.Token, bool) {
	if separator == "" {
		return framedCells(text, number)
	}
	fields := cell.Fields(text, number, separator)
	empty := slices.IndexFunc(fields, cell.Token.IsEmpty)
	hasRuns := len(spreadsheet.WholeNumber(fields[0].Text)) > 3
	if empty == len(fields)-1 && (empty > cell.WidestRow || hasRuns || strings.ContainsAny(text, "])}")) {
		return nil, false // a trailing separator; on a short row, only the grid can tell
	}
	isStraySeparator := len(fields) == 2 && strings.Contains(fields[1].Text, " ")
	return fields, empty >= 0 && !isStraySeparator
}

// makeWhole turns each 5.0 back into 5.
func makeWhole(tokens []cell.Token) {
	for i, t := range tokens {
		tokens[i].Text = spreadsheet.WholeNumber(t.Text)
	}
}

// blankMissing makes blanks of the words that programs write for no value, such
// as "NaN", if the other tokens, but for a label, are numbers.
func blankMissing(tokens []cell.Token) {
	isMissing := func(t cell.Token) bool { return cell.IsMissing(t.Text) }
	isCell := func(t cell.Token) bool {
		number := spreadsheet.WholeNumber(t.Text)
		return isMissing(t) || len(number) <= 2 && !cell.HasLetter(number) && !strings.Contains(number, "-")
	}
	if len(tokens) < 4 || !slices.ContainsFunc(tokens, isMissing) || !cell.All(tokens[1:], isCell) {
		return
	}
	makeWhole(tokens)
	for i, t := range tokens {
		if isMissing(t) {
			tokens[i].Text = "."
		}
	}
}

// rowOf makes a line of tokens, which are cells or, unless known by their place,
// may be groups of cells. It reports false if too few of them can be cells.
func (c *classifier) rowOf(tokens []cell.Token, byPlace bool) (line, bool) {
	if len(tokens) == 0 {
		return line{}, false
	}
	l := line{kind: row, spaced: byPlace || !areGroups(tokens)}
	if l.spaced {
		l.cells = slices.Clone(tokens)
		for i, t := range l.cells {
			l.cells[i] = unmarked(t)
		}
	} else {
		l.cells = cell.Chars(tokens...)
	}
	l.mayBeRule = cell.All(l.cells, isDash)
	for _, t := range l.cells {
		l.blanks |= blankKindOf(t)
	}
	if l.width() > cell.WidestRow && (!l.mayBeRule || l.spaced && cell.SideOf(l.width()) > 0) {
		l.kind = whole
	}
	return l, c.mostlyCells(l.cells)
}

var dashChars = cell.NewCharSet("-_*")

// isDash reports whether a token is empty, or has only what rules are drawn with.
func isDash(t cell.Token) bool { return dashChars.Covers(t.Text) }

// blankKinds has a bit for each way to write a blank.
type blankKinds uint8

func blankKindOf(t cell.Token) blankKinds {
	switch {
	case t.IsEmpty():
		return 1
	case t.IsBlank():
		return 2 << strings.IndexByte(cell.Blanks+"0xX", t.Text[0])
	}
	return 0
}

// areGroups tells runs of cells, as in "53. .7. ...", from cells that are longer
// than one character: numbers and lists of candidates.
func areGroups(words []cell.Token) bool {
	const mostBoxes = 8 // in one row
	length := words[0].Len()
	if len(words) == 1 {
		return true
	}
	if !cell.All(words, func(word cell.Token) bool { return word.Len() == length }) {
		return areUnevenGroups(words)
	}
	isWholeBoard := length > 2 && cell.SideOf(length*len(words)) > 0
	if length == 1 || len(words) > mostBoxes && !isWholeBoard {
		return false
	}
	return len(words) < 4 || !cell.All(words, isCandidateList) || cell.Repeats(cell.Chars(words...)) == 0
}

// areUnevenGroups spots a slip in a group, as in "53. .7 ...", so that the error
// can count cells.
func areUnevenGroups(words []cell.Token) bool {
	isRun := func(word cell.Token) bool {
		return len(word.Text) > 2 && (len(words) < 4 || strings.ContainsAny(word.Text, ".0"))
	}
	return cell.All(words, func(word cell.Token) bool { return cell.ClassicChars.Covers(word.Text) }) &&
		2*cell.Count(words, isRun) >= len(words)
}

// isCandidateList reports whether a word's characters ascend, with no blank.
func isCandidateList(word cell.Token) bool {
	last := '.'
	for _, r := range word.Text {
		if r <= last || r == '_' {
			return false
		}
		last = r
	}
	return true
}

// unmarked strips the signs that programs put on a digit: +5, *5* or 5*.
func unmarked(t cell.Token) cell.Token {
	if bare := strings.Trim(t.Text, "+*#"); bare != "" {
		t.Text, t.Placed = bare, t.Placed || t.Text[0] == '+'
	}
	return t
}

// isLabel reports whether a token is a word, and no cell or group of cells.
func (c *classifier) isLabel(t cell.Token) bool {
	return t.Len() > 3 && t.HasLetter() && !c.mayBeCell(t) && !c.isGroup(t)
}

// isGroup reports whether a word may be a run of lettered cells, as "A..3".
func (c *classifier) isGroup(t cell.Token) bool {
	return cell.Strays(t.Text, len(cell.Letters), c.hints) == 0 && (t.Text == strings.ToUpper(t.Text) || strings.Contains(t.Text, "."))
}

func (c *classifier) mayBeCell(t cell.Token) bool { return c.fitsRow(t, len(cell.Letters)) }

// fitsRow reports whether a token can be a cell in a row of the given width.
func (c *classifier) fitsRow(t cell.Token, width int) bool {
	switch {
	case cell.Strays(t.Text, width, c.hints) > 0:
		return false
	case t.Len() <= 1 || len(t.Text) <= 3 && !t.HasLetter():
		return true
	case t.HasLetter() && c.hints.Symbols == "":
		return isCandidateList(t)
	}
	return t.Len() <= width && !strings.ContainsAny(t.Text, cell.Blanks)
}

// mostlyCells tells a row with a slip in it from a title or a sentence.
func (c *classifier) mostlyCells(cells []cell.Token) bool {
	strays, words, givens, opensWithWord := 0, 0, 0, false
	oddBlank := "" // the first stray character may be the blank, so it counts once
	for i, t := range cells {
		isRowName := i == 0 && len(t.Text) == 2 && t.Text[0]|0x20 == 'r' && cell.IsDigit(rune(t.Text[1]))
		switch {
		case t.IsBlank() || t.Text == oddBlank || isRowName:
		case c.fitsRow(t, len(cells)):
			givens++
		default:
			opensWithWord = opensWithWord || strays+givens == 0 && t.Len() > 1 && !strings.ContainsAny(t.Text[:1], format.Digits)
			strays++
			if oddBlank == "" && t.Len() == 1 {
				oddBlank = t.Text
			}
			if t.Len() > 1 && !strings.ContainsFunc(t.Text, func(r rune) bool { return r < 'A' }) {
				words++
			}
		}
	}
	isSentence := words > 1 || opensWithWord && strays >= givens // as is "Sudoku,,,,,,,,"
	return !isSentence && strays <= min(len(cells)/4, 2+len(cells)/16)
}

// withoutLabels returns the longest stretch of tokens that are digits and
// blanks, and whether any token precedes it.
func withoutLabels(tokens []cell.Token) (cells []cell.Token, afterWords bool) {
	start := 0
	for i, t := range tokens {
		if !cell.ClassicChars.Covers(t.Text) {
			start = i + 1
		} else if i+1-start > len(cells) {
			cells, afterWords = tokens[start:i+1], start > 0
		}
	}
	return cells, afterWords
}
