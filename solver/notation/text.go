package notation

import (
	"errors"
	"io"
	"regexp"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lookalike"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/spreadsheet"
)

// A textSource sorts the lines of a text, and hands over to a document if the
// text turns out to be JSON or XML.
type textSource struct {
	input *plain.Lines
	hints Hints
	depth int // the number of fields that enclose the text

	document    source
	table       *table
	cellColumns cellColumns
	savedGame   savedGame
	// puzzleColumn is where a puzzle began on the previous line, or 0.
	puzzleColumn int
	// Until hasCells is set, a line may show the text to be binary, JSON or XML.
	hasText, hasCells bool
}

// takeClean takes the next line if it is a clean one that is already at hand.
func (s *textSource) takeClean() (string, bool) {
	ready := s.input.Ready()
	if len(ready) <= classicSize || ready[classicSize] != '\n' && ready[classicSize] != '\r' ||
		s.document != nil || s.savedGame.open || !s.hints.takesAsClean(ready[:classicSize]) {
		return "", false
	}
	s.input.Take(classicSize)
	s.hasCells, s.puzzleColumn = true, 1
	return ready[:classicSize], true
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
	text, err := s.input.Next()
	if errors.Is(err, plain.ErrLongLine) {
		err = errorAt(position{line: s.input.Number() + 1}, "%v", err)
	}
	if err != nil {
		return lines, err
	}
	start := len(lines)
	lines, err = s.sort(lines, undress(plain.Fold(text)), s.input.Number())
	s.hasCells = s.hasCells || len(lines) > start && lines[start].kind >= row && !lines[start].faint
	return lines, err
}

// inspectOpening looks at a line above the first puzzle for what kind of file
// this is.
func (s *textSource) inspectOpening() error {
	text, err := s.input.Peek()
	if errors.Is(err, io.EOF) && !s.hasText {
		return errorAt(position{}, "the input is empty")
	}
	if err != nil {
		return err
	}
	opening := strings.TrimSpace(plain.Fold(text))
	s.hasText = s.hasText || opening != ""
	if err := plain.CheckText(text); err != nil {
		return errorAt(position{}, "%v", err)
	}
	s.document = openDocument(opening, s)
	s.hasCells = s.document != nil
	return nil
}

// sort appends what a folded line holds.
func (s *textSource) sort(lines []line, text string, number int) ([]line, error) {
	trimmed := strings.Trim(text, " ")
	expected := s.puzzleColumn
	s.puzzleColumn = 0
	if s.savedGame.takes(trimmed) {
		return append(lines, line{kind: gap}), nil
	}
	if lookalike.IsHashed(trimmed) {
		return append(lines, line{kind: title, number: number, text: text}), nil
	}
	if trimmed == "" || isComment(strings.TrimSpace(trimmed)) {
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

var numberedPuzzle = regexp.MustCompile(`^#\d{1,9}[\s:,;]+[\w.*-]{40}`)

func isComment(text string) bool {
	if strings.HasPrefix(text, "#") {
		return !numberedPuzzle.MatchString(text) && spreadsheet.ErrorValue(text) == ""
	}
	return strings.HasPrefix(text, "//") || strings.HasPrefix(text, "```")
}
