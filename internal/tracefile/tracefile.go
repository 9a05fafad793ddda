// Package tracefile reads and writes saved traces, in both their forms: lines of
// JSON, and the packed file that docs/packed-traces.md describes.
package tracefile

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"iter"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/packed"
)

var (
	// ErrCutShort means that a trace ends before its result.
	ErrCutShort = errors.New("the trace is cut short")
	// ErrDamaged means that a packed file is not as it was written.
	ErrDamaged = errors.New("the file is damaged")
	// ErrAnswer means that a file has the output of Solve, whose JSON is the same
	// as that of the last message of a trace.
	ErrAnswer = errors.New("not a trace, but an answer without its steps: save SolveStream, or 'sudoku trace --json'")
)

// LaterVersion is the advice for a trace with something unknown in it.
const LaterVersion = "a trace from a later version needs that version to check it"

// Messages are those of one trace, up to the first error.
type Messages = iter.Seq2[*sudokuv1.SolveStreamResponse, error]

var gzipMagic = []byte{0x1f, 0x8b}

// IsPacked reports whether what is still to be read is a packed file.
func IsPacked(source *bufio.Reader) bool {
	head, _ := source.Peek(len(gzipMagic))
	return bytes.Equal(head, gzipMagic)
}

// Read yields the messages of a saved trace of either form, with their events
// unpacked by the decoder.
func Read(r io.Reader, decoder *packed.Decoder) Messages {
	return func(yield func(*sudokuv1.SolveStreamResponse, error) bool) {
		source := bufio.NewReader(r)
		head, err := source.Peek(len(gzipMagic))
		switch {
		case err != nil && !errors.Is(err, io.EOF):
			yield(nil, err)
		case IsPacked(source):
			readPacked(source, decoder)(yield)
		default:
			readJSON(asUTF8(source, head), decoder)(yield)
		}
	}
}
