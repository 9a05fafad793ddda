package plain

import (
	"bytes"
	"io"
	"strings"

	"golang.org/x/text/encoding/unicode"
)

// Rest gives up the lines, and returns all that has not been taken, as valid
// UTF-8 whose lines end in "\n" and may be of any length.
func (l *Lines) Rest() io.Reader {
	tail := l.reader
	if l.err != nil {
		tail = failedReader{l.err}
	}
	rest := io.MultiReader(strings.NewReader(l.ready), bytes.NewReader(l.partial), tail)
	return &newlineReader{reader: unicode.UTF8BOM.NewDecoder().Reader(rest)}
}

// A newlineReader turns CR and CRLF into LF.
type newlineReader struct {
	reader  io.Reader
	afterCR bool
}

func (r *newlineReader) Read(buffer []byte) (int, error) {
	n, err := r.reader.Read(buffer)
	kept := buffer[:0]
	for _, b := range buffer[:n] {
		switch {
		case b == '\r':
			kept = append(kept, '\n')
		case b != '\n' || !r.afterCR:
			kept = append(kept, b)
		}
		r.afterCR = b == '\r'
	}
	return len(kept), err
}
