// Package plain turns bytes into lines of plain text. It knows encodings, line
// ends and look-alike characters, and nothing of puzzles.
package plain

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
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
	reader io.Reader
	// ready holds whole lines, each ended by "\n". They share one string, which
	// spares an allocation for each.
	ready string
	// partial holds what was read after the last line end.
	partial []byte
	taken   int
	err     error

	encodingKnown, afterCR bool
	// stored is set for a file or a string, where a read never has to wait.
	stored bool
}

// NewLines returns the lines of r, read into a buffer that starts at the given size.
func NewLines(r io.Reader, bufferSize int) *Lines {
	lines := &Lines{reader: r, partial: make([]byte, 0, bufferSize)}
	if seeker, ok := r.(io.Seeker); ok {
		_, err := seeker.Seek(0, io.SeekCurrent)
		lines.stored = err == nil
	}
	return lines
}

// Number returns that of the next line, counted from 1.
func (l *Lines) Number() int { return l.taken + 1 }

// AtHand reports whether the next line can be had without waiting for a writer.
func (l *Lines) AtHand() bool { return l.stored || l.ready != "" || l.err != nil }

// HasMore is like AtHand, for the line after the one that [Lines.Ahead] counts as i.
func (l *Lines) HasMore(i int) bool {
	rest := l.ready
	for range i + 1 {
		_, rest, _ = strings.Cut(rest, "\n")
	}
	return l.stored || rest != "" || l.err != nil
}

// Buffered returns the text that has been read but not taken.
func (l *Lines) Buffered() string { return l.ready }

// Chunk is like Buffered, but reads if there is no such text. A chunk ends with
// a line, unless that line is longer than MaxLine.
func (l *Lines) Chunk() (string, error) {
	for l.ready == "" {
		if l.err != nil {
			return "", l.err
		}
		l.fill()
	}
	return l.ready, nil
}

// Skip moves past so many bytes of the buffered text.
func (l *Lines) Skip(length int) {
	l.taken += strings.Count(l.ready[:length], "\n")
	l.ready = l.ready[length:]
}

// Read takes text regardless of its lines.
func (l *Lines) Read(buffer []byte) (int, error) {
	chunk, err := l.Chunk()
	n := copy(buffer, chunk)
	l.Skip(n)
	return n, err
}

// Peek returns the next line without taking it. Of a line longer than MaxLine
// it may return only the start.
func (l *Lines) Peek() (string, error) {
	chunk, err := l.Chunk()
	line, _, _ := strings.Cut(chunk, "\n")
	return line, err
}

// Take moves past the next line, which has the given length.
func (l *Lines) Take(length int) {
	l.taken++
	l.ready = l.ready[min(length+1, len(l.ready)):]
}

// Next takes and returns the next line.
func (l *Lines) Next() (string, error) {
	line, err := l.Peek()
	if err != nil {
		return "", err
	}
	if len(line) > MaxLine {
		return "", ErrLongLine
	}
	l.Take(len(line))
	return line, nil
}

// Ahead yields the lines from the next one on, folded and counted from 0,
// without taking them. It stops after twice MaxLine bytes.
func (l *Lines) Ahead() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for i, start := 0, 0; start <= 2*MaxLine; i++ {
			for start >= len(l.ready) {
				if l.err != nil {
					return
				}
				l.fill()
			}
			line, _, _ := strings.Cut(l.ready[start:], "\n")
			if !yield(i, Fold(line)) {
				return
			}
			start += len(line) + 1
		}
	}
}

// fill reads once, and makes ready the lines that are now complete.
func (l *Lines) fill() {
	if !l.encodingKnown {
		l.reader, l.encodingKnown = asUTF8(l.reader), true
	}
	old := len(l.partial)
	l.partial = slices.Grow(l.partial, 1)
	n, err := l.reader.Read(l.partial[old:cap(l.partial)])
	fresh := l.unifyLineEnds(l.partial[old : old+n])
	l.partial, l.err = l.partial[:old+len(fresh)], err

	complete := 0
	if end := bytes.LastIndexByte(fresh, '\n'); end >= 0 && !errors.Is(err, io.EOF) {
		complete = old + end + 1
	} else if errors.Is(err, io.EOF) || len(l.partial) > MaxLine {
		complete = len(l.partial)
	}
	if complete > 0 {
		if l.ready == "" {
			l.ready = string(l.partial[:complete])
		} else {
			l.ready += string(l.partial[:complete])
		}
		l.partial = l.partial[:copy(l.partial, l.partial[complete:])]
	}
}

// unifyLineEnds turns CR and CRLF into LF, in place.
func (l *Lines) unifyLineEnds(text []byte) []byte {
	kept := 0
	for rest := text; len(rest) > 0; {
		if l.afterCR && rest[0] == '\n' {
			rest = rest[1:]
		}
		end := bytes.IndexByte(rest, '\r')
		l.afterCR = end >= 0
		if end < 0 {
			return text[:kept+copy(text[kept:], rest)]
		}
		rest[end] = '\n'
		kept += copy(text[kept:], rest[:end+1])
		rest = rest[end+1:]
	}
	return text[:kept]
}
