// Package plain turns bytes into lines of plain text. It knows encodings, line
// ends and look-alike characters, and nothing of puzzles.
package plain

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// MaxLine bounds a line, in bytes.
const MaxLine = 256 << 10

// ErrLongLine is the error for a line longer than MaxLine.
var ErrLongLine = fmt.Errorf("the line is longer than the limit of %d KiB", MaxLine>>10)

// Lines cuts a stream into lines of UTF-8, whatever their line ends. It
// never reads beyond the line that it is asked for, so a pipe cannot stall it.
type Lines struct {
	reader  io.Reader
	sniffed bool
	// ready holds whole lines. They share one string, which spares an
	// allocation for each.
	ready string
	// partial holds what was read after the last line end.
	partial []byte
	afterCR bool
	taken   int
	err     error
}

// NewLines returns the lines of r, read into a buffer that starts at the given size.
func NewLines(r io.Reader, bufferSize int) *Lines {
	return &Lines{reader: r, partial: make([]byte, 0, bufferSize)}
}

// Number returns that of the last line taken, counted from 1.
func (l *Lines) Number() int { return l.taken }

// Ready returns the whole lines that are read but not taken, with their ends.
func (l *Lines) Ready() string { return l.ready }

// Peek returns the next line without taking it. Of a line longer than MaxLine
// it may return only the start.
func (l *Lines) Peek() (string, error) {
	for {
		if l.afterCR && l.ready != "" {
			l.ready, l.afterCR = strings.TrimPrefix(l.ready, "\n"), false
		}
		if l.ready != "" {
			return firstLine(l.ready), nil
		}
		if l.err != nil {
			return "", l.err
		}
		l.fill()
	}
}

func firstLine(text string) string {
	// A window keeps the search for an absent kind of line end short.
	const window = 256
	for start := 0; start < len(text); start += window {
		part := text[start:min(start+window, len(text))]
		before, _, _ := strings.Cut(part, "\n")
		if before, _, _ = strings.Cut(before, "\r"); len(before) < len(part) {
			return text[:start+len(before)]
		}
	}
	return text
}

// Take moves past the next line, which has the given length.
func (l *Lines) Take(length int) {
	l.taken++
	rest := l.ready[length:]
	if strings.HasPrefix(rest, "\r\n") {
		l.ready, l.afterCR = rest[2:], false
	} else {
		l.ready, l.afterCR = rest[min(1, len(rest)):], rest == "\r"
	}
}

// Next takes and returns the next line.
func (l *Lines) Next() (string, error) {
	text, err := l.Peek()
	if err != nil {
		return "", err
	}
	if len(text) > MaxLine {
		return "", ErrLongLine
	}
	l.Take(len(text))
	return text, nil
}

// fill reads once, and makes ready the lines that are now complete.
func (l *Lines) fill() {
	if !l.sniffed {
		l.reader, l.sniffed = asUTF8(l.reader), true
	}
	old := len(l.partial)
	l.partial = slices.Grow(l.partial, 1)
	n, err := l.reader.Read(l.partial[old:cap(l.partial)])
	l.partial, l.err = l.partial[:old+n], err

	complete := 0
	if errors.Is(err, io.EOF) || len(l.partial) > MaxLine && !bytes.ContainsAny(l.partial[old:], "\r\n") {
		complete = len(l.partial)
	} else if end := bytes.LastIndexAny(l.partial[old:], "\r\n"); end >= 0 {
		complete = old + end + 1
	}
	if complete > 0 {
		l.ready = string(l.partial[:complete])
		l.partial = l.partial[:copy(l.partial, l.partial[complete:])]
	}
}
