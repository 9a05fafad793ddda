package notation

import (
	"io"
	"regexp"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
)

// maxNesting bounds the depth of JSON and XML.
const maxNesting = 32

var (
	// jsonOpening also matches an array as a program would assign or print it.
	jsonOpening = regexp.MustCompile(`^([\w\[\] ]+=\s*)?[\[{]\s*(` +
		`$|[\[{"'\]}]|` + // nothing, a container or a string
		`(\d{1,2}(\.\d*)?|null|None|NaN|nan)(\s*,\s*|\s+)(\d{1,2}\b|null|None|NaN|nan|"|$)|` + // cells, unlike "[1] a title"
		`\w+:\s*[\["'])`) // a bare key
	xmlOpening  = regexp.MustCompile(`^<([?!]|[a-z][\w:-]+(\s|/?>|$))`)
	htmlOpening = regexp.MustCompile(`(?i)^<(pre|code|div|span|br)\b`)
)

// openDocument returns the source for a text whose next line begins JSON or
// XML, and else nil.
func openDocument(opening string, text *textSource) source {
	opening = opening[:min(len(opening), 256)]
	switch {
	case !strings.ContainsAny(opening, "[{<"):
	case matrixStart.MatchString(opening): // its rows read as text
	case jsonOpening.MatchString(opening):
		return newJSONSource(newDocument(text))
	case xmlOpening.MatchString(opening) && !htmlOpening.MatchString(opening):
		return newXMLSource(newDocument(text))
	}
	return nil
}

// A document feeds a lexer. Lines may be of any length here, so it bounds the
// length of a token instead.
type document struct {
	reader     io.Reader
	hints      Hints
	depth      int
	linesAbove int
	sinceToken int
	err        error // why the reader stopped
}

func newDocument(text *textSource) *document {
	return &document{
		reader:     text.input.Rest(),
		hints:      text.hints,
		depth:      text.depth,
		linesAbove: text.input.Number(),
	}
}

func (d *document) Read(buffer []byte) (int, error) {
	for d.err == nil {
		if d.sinceToken > plain.MaxLine {
			d.err = errorAt(position{}, "a value is longer than the limit of %d KiB", plain.MaxLine>>10)
			break
		}
		var n int
		n, d.err = d.reader.Read(buffer)
		d.sinceToken += n
		if n > 0 {
			return n, nil
		}
	}
	return 0, d.err
}

// holdsBoard reports whether a value with no telling name is a puzzle anyway.
func (d *document) holdsBoard(value token) bool {
	if len(value.text) <= longestRow {
		return false
	}
	lines, _ := d.hints.sortLine(nil, plain.Fold(value.text)+" ", 0, 0)
	return lines[0].kind == whole || lines[0].found.clean != ""
}

func tooDeep(at position) *Error {
	return errorAt(at, "the nesting is deeper than the limit of %d levels", maxNesting)
}
