package freetext

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lazy"
)

// This file takes off what people and programs put around cells. Spaces take
// its place, so that the cells keep their columns.

func spacesFor(text string) string { return strings.Repeat(" ", utf8.RuneCountInString(text)) }

var forumTag = lazy.Regexp(`(?i)\[/?(code|pre|quote|tt|font|size|color)(=[^\]]*)?\]`)

// withoutMarkup takes off forum tags such as "[code]", the ">" of a quoted reply,
// the bullet in "- 53..7....", the "A = [" of a MATLAB matrix, and what LaTeX needs.
func withoutMarkup(text string) string {
	if row := strings.TrimRight(text, " "); strings.HasSuffix(row, "|.") && strings.Count(row, "|") == cell.ClassicSide+1 {
		return strings.TrimSuffix(row, ".")
	}
	if row, _, isTabular := strings.Cut(text, `\\`); isTabular && strings.Count(row, "&") >= 3 {
		return strings.ReplaceAll(row, "&", ",")
	}
	if strings.Contains(text, "[") {
		text = forumTag().ReplaceAllStringFunc(text, spacesFor)
		if name, cells, _ := strings.Cut(text, "["); cell.Matrix().MatchString(text) {
			text = spacesFor(name) + " " + cells
		}
	}
	rest := strings.TrimLeft(text, "> ")
	if item, ok := strings.CutPrefix(rest, "- "); ok && len(item) >= 4 && (!strings.ContainsAny(strings.TrimSpace(item), " -") || strings.ContainsAny(item[:1], `["'`)) {
		rest = item
	}
	if indent := text[:len(text)-len(rest)]; strings.Trim(indent, " ") != "" {
		return spacesFor(indent) + rest
	}
	return text
}

var (
	wideSpace  = lazy.Regexp(`\S  +`)
	twoLetters = lazy.Regexp(`\pL\pL`)
)

// withoutNote takes off the words that stand apart to the right of a 9x9 row, as
// in "53..7....  <- stuck here".
func (c *classifier) withoutNote(text string) string {
	const longest = 200
	if len(text) > longest || !strings.Contains(text, "  ") || !cell.HasLetter(text) || c.hints.Side() > cell.ClassicSide || c.hints.Symbols != "" {
		return text
	}
	// The rest of a wider row has only the letters of a board, and a puzzle more cells.
	isProse := func(word cell.Token) bool {
		return twoLetters().MatchString(word.Text) && cell.Strays(word.Text, cell.SmallestBoard, c.hints) > 0
	}
	for _, space := range wideSpace().FindAllStringIndex(text, -1) {
		cells, note := text[:space[1]], text[space[1]:]
		isRow := cell.ClassicChars.Count(cells) == cell.ClassicSide && cell.ClassicSide+cell.Breaks.Count(cells) == len(cells)
		if isRow && slices.ContainsFunc(cell.Words(note, 0, cell.Breaks), isProse) && cell.ClassicChars.Count(note) < cell.SmallestBoard &&
			!strings.Contains(note, "..") && !strings.Contains(note, "|") {
			return cells
		}
	}
	return text
}

var sentence = lazy.Regexp(`^ *(\pL[\pL']*[,:.!]? +){2,}$`)

// withoutFullStop takes off the mark that ends a sentence such as "Can you solve
// 5300…079?", unless that is a dot and may be one of the puzzle's blanks.
func withoutFullStop(text string) string {
	bare := strings.TrimRight(text, " ")
	if len(bare) < cell.ClassicSize {
		return text
	}
	start, stop := strings.LastIndexByte(bare, ' ')+1, len(bare)-1
	cells, mark := bare[start:stop], bare[stop]
	isStop := mark == '?' && len(cells) == cell.ClassicSize ||
		mark == '.' && len(cells) > cell.LongestRun && !strings.Contains(cells, ".") && cell.BlankChars.Count(cells) > cell.ClassicSide
	if isStop && cell.ClassicChars.Covers(cells) && sentence().MatchString(bare[:start]) {
		return bare[:stop]
	}
	return text
}

var rowLabel = lazy.Regexp(`(?i)^ *(row *\d{1,2} *[:=)]|r(ow)?\d{1,2}( *[:=)]| ))`)

// withoutRowLabel takes off "Row 1:" or "r1:", if a row follows.
func (c *classifier) withoutRowLabel(text string) string {
	if start := strings.TrimLeft(text, " "); start == "" || start[0]|0x20 != 'r' {
		return text
	}
	label := rowLabel().FindString(text)
	rest := spacesFor(label) + text[len(label):]
	if l, ok := c.readRow(rest, 0); ok && l.width() >= 4 && !l.labeled {
		return rest
	}
	return text
}
