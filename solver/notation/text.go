package notation

import (
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
)

// A textSource sorts the lines of a text, and hands over to a document if the
// text turns out to be JSON or XML.
type textSource struct {
	input *input
	hints Hints
	depth int // the number of fields that enclose the text

	document    source
	table       *table
	cellColumns cellColumns
	// savedGame is set within a section of an .sdk file that is not the puzzle.
	savedGame bool
	// savedLines counts the lines of that section.
	savedLines int
	// puzzleColumn is where a puzzle began on the previous line, or 0.
	puzzleColumn      int
	hasText, hasCells bool
}

// takeClean takes the next line if it is a clean one that is already at hand.
func (s *textSource) takeClean() (string, bool) {
	ready := s.input.ready
	if len(ready) <= cleanSize || ready[cleanSize] != '\n' && ready[cleanSize] != '\r' ||
		s.document != nil || s.savedGame || !s.hints.allowClassic() || !isClean(ready[:cleanSize]) || isRounded(ready[:cleanSize]) {
		return "", false
	}
	s.input.take(cleanSize)
	s.hasCells, s.puzzleColumn = true, 1
	return ready[:cleanSize], true
}

func (s *textSource) read(lines []line) ([]line, error) {
	if !s.hasCells {
		if err := s.inspectOpening(); err != nil {
			return lines, err
		}
	}
	if s.document != nil {
		return s.document.read(lines)
	}
	text, err := s.input.next()
	if err != nil {
		return lines, err
	}
	start := len(lines)
	lines, err = s.sort(lines, undress(fold(text)), s.input.line)
	s.hasCells = s.hasCells || len(lines) > start && lines[start].kind >= row && !lines[start].faint
	return lines, err
}

// inspectOpening looks at a line above the first puzzle for what kind of file
// this is.
func (s *textSource) inspectOpening() error {
	text, err := s.input.peek()
	if errors.Is(err, io.EOF) && !s.hasText {
		return errorAt(position{}, "the input is empty")
	}
	if err != nil {
		return err
	}
	opening := strings.TrimSpace(fold(text))
	s.hasText = s.hasText || opening != ""
	if err := checkBinary(text); err != nil {
		return err
	}
	s.document = openDocument(opening, s)
	s.hasCells = s.document != nil
	return nil
}

var (
	numberedPuzzle = regexp.MustCompile(`^#\d{1,9}[\s:,;]+[\w.*-]{40}`)
	savedSections  = []string{"[state]", "[pencilmarks]", "[colours]", "[colors]", "[solution]"}
)

// sort appends what a folded line holds.
func (s *textSource) sort(lines []line, text string, number int) ([]line, error) {
	trimmed := strings.Trim(text, " ")
	s.followSections(trimmed)
	expected := s.puzzleColumn
	s.puzzleColumn = 0
	if !s.savedGame && isHashed(trimmed) {
		return append(lines, line{kind: title, number: number, text: text}), nil
	}
	if trimmed == "" || s.savedGame || s.isComment(strings.TrimSpace(trimmed)) {
		return append(lines, line{kind: gap}), nil
	}
	if cells, ok := s.cellColumns.read(text, number); ok {
		return append(lines, cells), nil
	}
	if columns, ok := readCellHeader(text); ok {
		s.cellColumns = columns
		return append(lines, line{kind: title}), nil
	}
	if s.table != nil {
		if record, ok, err := s.readRecord(text, number); ok || err != nil {
			return append(lines, record), err
		}
	}
	start := len(lines)
	bare := s.hints.withoutNote(s.hints.withoutRowLabel(withoutFullStop(text)))
	lines, s.puzzleColumn = s.hints.sortLine(lines, bare, number, expected)
	if lines[start].kind == title && s.depth == 0 {
		if header := readHeader(text); header != nil {
			s.table = header
		}
	}
	return lines, nil
}

// followSections notes where a saved game begins and ends. An empty line ends
// it too, unless that may lie between two bands.
func (s *textSource) followSections(text string) {
	switch {
	case strings.HasPrefix(text, "[") && strings.HasSuffix(text, "]") && hasLetter(text):
		s.savedGame, s.savedLines = slices.Contains(savedSections, strings.ToLower(text)), 0
	case text != "":
		s.savedLines++
	case s.savedLines%3 != 0 || s.savedLines >= classic.Side():
		s.savedGame = false
	}
}

func (s *textSource) isComment(text string) bool {
	if strings.HasPrefix(text, "#") {
		return !numberedPuzzle.MatchString(text) && !spreadsheetError.MatchString(text)
	}
	return strings.HasPrefix(text, "//") || strings.HasPrefix(text, "```")
}

var (
	ruleChars = newCharSet("-=+*_~.':| \t#" + string(heavyBar))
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
		if err := checkRuined(text, number); err != nil {
			return append(lines, settle(failure(err))), 0
		}
	}
	if len(picked) > 0 {
		return h.boardLines(lines, picked, words), picked[0].column
	}
	if date.MatchString(text) {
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
	if !ruleChars.has(rune(text[0])) || !ruleChars.covers(text) {
		return false
	}
	kinds := count([]rune(blanks), func(blank rune) bool { return strings.ContainsRune(text, blank) })
	return kinds > 1 || strings.ContainsAny(text, "=+~#") || strings.Contains(text, ":-")
}
