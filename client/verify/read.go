package verify

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
	"google.golang.org/protobuf/encoding/protojson"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// maxMessage has room for the longest list of solutions, indented.
const maxMessage = 16 << 20

// Read yields the messages of a saved trace: JSON objects one after another, a
// line each or indented, in UTF-8 or UTF-16. It ends at the first error, which
// wraps [ErrCutShort] if the text stops in the middle of a message. Any other
// means that the text is no trace, could not be read, or has a field or a name
// that only a later version knows. Traces of earlier versions are always read.
func Read(r io.Reader) iter.Seq2[*sudokuv1.SolveStreamResponse, error] {
	return func(yield func(*sudokuv1.SolveStreamResponse, error) bool) {
		objects := bufio.NewScanner(asUTF8(r))
		objects.Buffer(make([]byte, 256<<10), maxMessage)
		splitter := splitter{line: 1}
		objects.Split(splitter.split)
		empty := true
		for ; objects.Scan(); empty = false {
			message, err := parse(objects.Bytes(), splitter.objectLine)
			if err != nil && objects.Err() != nil {
				break // the object is what a failed read left over
			}
			if !yield(message, err) || err != nil {
				return
			}
		}
		switch err := objects.Err(); {
		case errors.Is(err, bufio.ErrTooLong):
			yield(nil, fmt.Errorf("line %d: not a trace: a message is longer than %d MiB", splitter.line, maxMessage>>20))
		case err != nil:
			yield(nil, err)
		case empty:
			yield(nil, errors.New("not a trace: it is empty"))
		}
	}
}

// asUTF8 goes by a byte-order mark or else, since JSON begins with ASCII, by
// where the zero bytes are.
func asUTF8(r io.Reader) io.Reader {
	buffered := bufio.NewReader(r)
	var fallback transform.Transformer = transform.Nop
	switch head, err := buffered.Peek(2); {
	case err != nil:
		return io.MultiReader(bytes.NewReader(head), failingReader{err})
	case head[0] == 0:
		fallback = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder()
	case head[1] == 0:
		fallback = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewDecoder()
	}
	return transform.NewReader(buffered, unicode.BOMOverride(fallback))
}

type failingReader struct{ err error }

func (r failingReader) Read([]byte) (int, error) { return 0, r.err }

// protojsonPrefix ends in a position within the message, and not the file.
var protojsonPrefix = regexp.MustCompile(`^.*?\(line \d+:\d+\): `)

// parse reads a message that begins on the given line.
func parse(text []byte, line int) (*sudokuv1.SolveStreamResponse, error) {
	message := new(sudokuv1.SolveStreamResponse)
	errProto := protojson.Unmarshal(text, message)
	if errProto == nil && message.GetKind() != nil {
		return message, nil
	}
	// A cut may leave half a character, and an editor may add a line break.
	errJSON := json.NewDecoder(bytes.NewReader(bytes.TrimRight(text, "\r\n\uFFFD"))).Decode(new(json.RawMessage))
	if syntax, ok := errors.AsType[*json.SyntaxError](errJSON); ok {
		line += bytes.Count(text[:max(syntax.Offset-1, 0)], newline)
		return nil, fmt.Errorf("line %d: not JSON: %w", line, syntax)
	}
	switch {
	case errJSON != nil:
		return nil, fmt.Errorf("%w: it ends within the message that begins on line %d", ErrCutShort, line)
	case errProto != nil && protojson.Unmarshal(text, new(sudokuv1.BatchItem)) == nil:
		return nil, errAnswer
	case errProto != nil:
		cause, advice := protojsonPrefix.ReplaceAllString(errProto.Error(), ""), ""
		if strings.HasPrefix(cause, "unknown field") || strings.HasPrefix(cause, "invalid value for enum") {
			advice = "; " + laterVersion
		}
		return nil, fmt.Errorf("line %d: not a message of a trace: %.200s%s", line, cause, advice)
	}
	return nil, fmt.Errorf(`line %d: not a message of a trace: it has no "started", "steps" or "result"`, line)
}
