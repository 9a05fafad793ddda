package notation

import (
	"bytes"
	"io"
	"regexp"

	"golang.org/x/text/encoding/unicode"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// maxNesting bounds the depth of JSON and XML.
const maxNesting = 32

var (
	// jsonOpening also matches an array as a program would assign or print it.
	jsonOpening = regexp.MustCompile(`^([\w\[\] ]+=\s*)?[\[{]\s*(` +
		`$|[\[{"'\]}]|` + // nothing, a container or a string
		`(\d{1,2}(\.\d*)?|null|None)(\s*,\s*|\s+)(\d{1,2}\b|null|None|"|$)|` + // cells, unlike "[1] a title"
		`\w+:\s*[\["'])`) // a bare key
	xmlOpening  = regexp.MustCompile(`^<([?!]|[a-z][\w:-]+(\s|/?>|$))`)
	htmlOpening = regexp.MustCompile(`(?i)^<(pre|code|div|span|br)\b`)
)

// openDocument returns the source for a text whose next line begins JSON or
// XML, and else nil.
func openDocument(opening string, text *textSource) source {
	opening = opening[:min(len(opening), 256)]
	switch {
	case matrixStart.MatchString(opening): // its rows read as text
	case jsonOpening.MatchString(opening):
		return newJSONSource(newDocument(text))
	case xmlOpening.MatchString(opening) && !htmlOpening.MatchString(opening):
		return newXMLSource(newDocument(text))
	}
	return nil
}

// A document feeds a lexer with valid UTF-8 whose lines end in "\n". Lines may
// be of any length here, so it bounds the length of a token instead.
type document struct {
	reader     io.Reader
	hints      Hints
	depth      int
	linesAbove int
	sinceToken int
	afterCR    bool
	err        error // why the reader stopped
}

func newDocument(text *textSource) *document {
	return &document{
		reader:     unicode.UTF8BOM.NewDecoder().Reader(text.input.rest()),
		hints:      text.hints,
		depth:      text.depth,
		linesAbove: text.input.line,
	}
}

func (d *document) Read(buffer []byte) (int, error) {
	for d.err == nil {
		if d.sinceToken > maxLine {
			d.err = errorAt(position{}, "a value is longer than the limit of %d KiB", maxLine>>10)
			break
		}
		var n int
		n, d.err = d.reader.Read(buffer)
		d.sinceToken += n
		if n = d.unifyLineEnds(buffer[:n]); n > 0 {
			return n, nil
		}
	}
	return 0, d.err
}

func (d *document) unifyLineEnds(text []byte) (length int) {
	if !d.afterCR && bytes.IndexByte(text, '\r') < 0 {
		return len(text)
	}
	for _, b := range text {
		skip := d.afterCR && b == '\n'
		if d.afterCR = b == '\r'; d.afterCR {
			b = '\n'
		}
		if !skip {
			text[length] = b
			length++
		}
	}
	return length
}

// holdsBoard reports whether a value with no telling name is a puzzle anyway.
func (d *document) holdsBoard(value token) bool {
	if len(value.text) <= longestRow {
		return false
	}
	lines, _ := d.hints.sortLine(nil, fold(value.text)+" ", 0, 0)
	return lines[0].kind == whole || lines[0].found.clean != ""
}

func tooDeep(at position) *Error {
	return errorAt(at, "the nesting is deeper than the limit of %d levels", maxNesting)
}

// terms are what a document says about a puzzle beside its cells.
type terms struct {
	shape board.Shape
	// variant names a rule that classic Sudoku lacks.
	variant string
}

// apply refuses a puzzle that its terms make another game.
func (t terms) apply(found finding) finding {
	if t.variant != "" {
		return failure(errorAt(position{line: found.line},
			"the puzzle has the extra rule %s, and only classic rules are supported", quote(t.variant)))
	}
	if t.shape == (board.Shape{}) || found.err != nil {
		return found
	}
	puzzle := found.decoded()
	if side := puzzle.Board.Shape.Side(); side != t.shape.Side() {
		return failure(errorAt(position{line: found.line},
			"boxes of %dx%d do not suit a %dx%[3]d board", t.shape.BoxHeight, t.shape.BoxWidth, side))
	}
	puzzle.Board.Shape = t.shape
	return finding{line: found.line, puzzle: puzzle}
}
