package freetext

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/freetext/lookalike"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lazy"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/spreadsheet"
)

// A lineKind is the part that a line plays.
type lineKind uint8

const (
	end     lineKind = iota // past the last line of loose text
	gap                     // an empty line, rule or comment: a grid may go on after it
	title                   // other text: no grid goes on after it
	row                     // cells that may be a row of a grid
	whole                   // cells that can only be a puzzle
	settled                 // a clean line, or a puzzle that is already refused
)

// A line is what a line of text holds, judged by itself.
type line struct {
	kind lineKind
	// spaced cells stand apart, so they may be longer than one character.
	spaced bool
	// tabbed rows may have lost their last, empty cells to an editor.
	tabbed bool
	// labeled cells were picked out from among other words.
	labeled bool
	// mayBeRule is set for a row such as ",,,," or "----", which may be blanks
	// or mere decoration.
	mayBeRule bool
	// isSolution is set for a board after a label such as "Solution:".
	isSolution bool
	// blanks are the kinds that a row has.
	blanks blankKinds

	number int
	cells  []cell.Token
	// text is the whole of a row or a title.
	text string
	// boxWidth is the number of cells between the bars of a frame, or 0.
	boxWidth int
	said     []format.Statement
	// A settled line has one of these.
	clean string
	err   *format.Error
}

func (l *line) width() int { return len(l.cells) }

func (l *line) hasLetter() bool { return slices.ContainsFunc(l.cells, cell.Token.HasLetter) }

func (l *line) hasDots() bool {
	return slices.ContainsFunc(l.cells, func(c cell.Token) bool { return c.Text == "." })
}

func (l *line) asPuzzle(likelySide int) cell.Line {
	return cell.Line{Cells: l.cells, Spaced: l.spaced, LikelySide: likelySide}
}

func refused(err *format.Error) line { return line{kind: settled, number: err.Line, err: err} }

// A classifier tells what kind each line is.
type classifier struct {
	hints format.Hints
	// puzzleColumn is where a one-word puzzle began on the previous line, or 0.
	puzzleColumn int
	// sign is the blank of the next signLines lines: see findSignBlanks.
	sign      string
	signLines int
}

var date = lazy.Regexp(`^\s*((19|20)\d\d[-/][01]\d[-/][0-3]\d|[0-3]?\d[-/][0-3]?\d[-/](19|20)\d\d)([\sT]+[\d:]{4,8}Z?)?\s*$`)

// classify appends what a line holds. That is more than one item only if it has
// several puzzles side by side.
func (c *classifier) classify(lines []line, text string, number int) []line {
	columnAbove := c.puzzleColumn
	c.puzzleColumn = 0
	text = withoutMarkup(c.withDotsForSigns(text))
	switch trimmed := strings.Trim(text, " "); {
	case lookalike.IsHashed(trimmed):
		return append(lines, line{kind: title, number: number, text: text})
	case trimmed == "":
		return append(lines, line{kind: gap})
	case isComment(strings.TrimSpace(trimmed)):
		return append(lines, line{kind: gap, said: statementIn(trimmed)})
	}
	asTitle := line{kind: title, number: number, text: text}
	text = c.withoutNote(c.withoutRowLabel(withoutFullStop(text)))
	if isRule(text) {
		return append(lines, line{kind: gap})
	}
	words, said := withoutRegions(cell.Words(text, number, labelBreaks))
	boards := c.pickBoards(words)
	if len(boards) == 0 || !hasBlanks(boards[0]) || strings.Contains(boards[0].Text, "E+") {
		if err := c.checkRuined(text, number); err != nil {
			return append(lines, refused(err))
		}
	}
	if len(boards) > 0 {
		c.puzzleColumn = boards[0].Column
		return c.appendBoards(lines, boards, words, said)
	}
	if len(text) >= len("1/1/2024") && date().MatchString(text) {
		return append(lines, line{kind: title})
	}
	asRow, isRow := c.readRow(text, number)
	if isRow && (columnAbove <= 1 || !asRow.labeled) {
		return append(lines, asRow)
	}
	if word, ok := findDamaged(words, columnAbove); ok {
		c.puzzleColumn = word.Column
		return append(lines, line{kind: whole, number: number, cells: cell.Chars(word), said: said})
	}
	switch cells := cell.ClassicChars.Count(text); {
	case isRow:
		return append(lines, asRow)
	case len(words) == 1 && words[0].Len() == 1: // a title, or a cell if each line has one
		return append(lines, line{kind: title, number: number, cells: words})
	case cells > cell.LongestRun && 2*cells > len(text)-cell.Breaks.Count(text):
		return append(lines, refused(format.Errorf(words[0].Position, "this line looks like a puzzle, but its cells cannot be told from the text around them")))
	}
	asTitle.said = statementIn(asTitle.text)
	return append(lines, asTitle)
}

var (
	// numberedPuzzle matches "#12" before a puzzle, which is no comment.
	numberedPuzzle = lazy.Regexp(`^#\d{1,9}[\s:,;]+[\w.*-]{40}`)
	ruleChars      = cell.NewCharSet("-=+*_~.':| \t#" + string(plain.HeavyBar))
)

func isComment(text string) bool {
	switch {
	case strings.HasPrefix(text, "#"):
		return !numberedPuzzle().MatchString(text) && spreadsheet.ErrorValue(text) == ""
	case strings.HasPrefix(text, "%"): // as in Prolog and TeX
		return !cell.MostlyCells(text) && !strings.Contains(strings.TrimLeft(text, "%"), "%") && strings.HasPrefix(strings.TrimLeft(text, "%")+" ", " ")
	}
	return strings.HasPrefix(text, "//") || strings.HasPrefix(text, "```")
}

// isRule reports whether a line is part of a frame, as "+---+---+" is. A line of
// a single kind of blank, such as "---|---", is not: it may be a row.
func isRule(text string) bool {
	if !ruleChars.Covers(text) {
		return false
	}
	kinds := cell.Count([]rune(cell.Blanks), func(blank rune) bool { return strings.ContainsRune(text, blank) })
	return kinds > 1 || strings.ContainsAny(text, "=+~#") || strings.Contains(text, ":-")
}

// checkRuined returns an error if a field is a puzzle that a spreadsheet took
// for a number.
func (c *classifier) checkRuined(text string, number int) *format.Error {
	if value := spreadsheet.ErrorValue(text); value != "" {
		if l, isRow := c.readRow(text, number); isRow && !l.labeled && l.width() >= 4 {
			return nil // it spoils one cell of a grid, and is reported there
		}
		return format.Errorf(format.Position{Line: number, Column: 1}, "a spreadsheet left %q in place of the puzzle", value)
	}
	if rounded, offset := spreadsheet.FindScientific(text); rounded != "" {
		return format.Errorf(format.Position{Line: number, Column: utf8.RuneCountInString(text[:offset]) + 1},
			"a spreadsheet rounded this puzzle to %s: %s", format.Quote(rounded), format.ImportAsText)
	}
	return nil
}
