package tracefile

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
	"google.golang.org/protobuf/encoding/protojson"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/packed"
)

// maxJSONMessage has room for the longest list of solutions, indented.
const maxJSONMessage = 16 << 20

// readJSON yields JSON objects that stand one after another, a line each or indented.
func readJSON(text io.Reader, decoder *packed.Decoder) Messages {
	return func(yield func(*sudokuv1.SolveStreamResponse, error) bool) {
		objects := bufio.NewScanner(text)
		objects.Buffer(make([]byte, 256<<10), maxJSONMessage)
		splitter := splitter{line: 1}
		objects.Split(splitter.split)
		empty := true
		for ; objects.Scan(); empty = false {
			message, err := parse(objects.Bytes(), splitter.objectLine)
			if err != nil && objects.Err() != nil {
				break // The object is what a failed read left over.
			}
			if err == nil {
				err = decoder.Unpack(message.GetSteps())
			}
			if wantsMore := yield(message, err); !wantsMore || err != nil {
				return
			}
		}
		switch err := objects.Err(); {
		case errors.Is(err, bufio.ErrTooLong):
			yield(nil, fmt.Errorf("line %d: not a trace: a message is longer than %d MiB", splitter.line, maxJSONMessage>>20))
		case err != nil:
			yield(nil, err)
		case empty:
			yield(nil, errors.New("not a trace: it is empty"))
		}
	}
}

// asUTF8 tells UTF-16 by a byte-order mark or else, since JSON begins with ASCII,
// by a zero among the first two bytes.
func asUTF8(source io.Reader, head []byte) io.Reader {
	var fallback transform.Transformer = transform.Nop
	switch {
	case len(head) < 2:
	case head[0] == 0:
		fallback = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder()
	case head[1] == 0:
		fallback = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewDecoder()
	}
	return transform.NewReader(source, unicode.BOMOverride(fallback))
}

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
		return nil, ErrAnswer
	case errProto != nil:
		cause, advice := protojsonPrefix.ReplaceAllString(errProto.Error(), ""), ""
		if strings.HasPrefix(cause, "unknown field") || strings.HasPrefix(cause, "invalid value for enum") {
			advice = "; " + LaterVersion
		}
		return nil, fmt.Errorf("line %d: not a message of a trace: %.200s%s", line, cause, advice)
	}
	return nil, fmt.Errorf(`line %d: not a message of a trace: it has no "started", "steps" or "result"`, line)
}
