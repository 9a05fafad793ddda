package notation

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	// maxLine bounds a line of text and a token of JSON or XML, in bytes.
	maxLine   = 256 << 10
	chunkSize = 64 << 10
)

// An input cuts a stream into lines of UTF-8, whatever their line ends. It
// never reads beyond the line that it is asked for, so a pipe cannot stall it.
type input struct {
	reader  io.Reader
	sniffed bool
	// ready holds whole lines. They share one string, which spares an
	// allocation for each.
	ready string
	// partial holds what was read after the last line end.
	partial []byte
	afterCR bool
	line    int // the number of lines taken
	err     error
}

func newInput(r io.Reader, bufferSize int) *input {
	return &input{reader: r, partial: make([]byte, 0, bufferSize)}
}

// peek returns the next line without taking it. Of a line longer than maxLine
// it may return only the start.
func (in *input) peek() (string, error) {
	for {
		if in.afterCR && in.ready != "" {
			in.ready, in.afterCR = strings.TrimPrefix(in.ready, "\n"), false
		}
		if in.ready != "" {
			return firstLine(in.ready), nil
		}
		if in.err != nil {
			return "", in.err
		}
		in.fill()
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

// take moves past the next line, which has the given length.
func (in *input) take(length int) {
	in.line++
	rest := in.ready[length:]
	if strings.HasPrefix(rest, "\r\n") {
		in.ready, in.afterCR = rest[2:], false
	} else {
		in.ready, in.afterCR = rest[min(1, len(rest)):], rest == "\r"
	}
}

// next takes and returns the next line.
func (in *input) next() (string, error) {
	text, err := in.peek()
	if err != nil {
		return "", err
	}
	if len(text) > maxLine {
		return "", errorAt(position{line: in.line + 1}, "the line is longer than the limit of %d KiB", maxLine>>10)
	}
	in.take(len(text))
	return text, nil
}

// fill reads once, and makes ready the lines that are now complete.
func (in *input) fill() {
	if !in.sniffed {
		in.reader, in.sniffed = decoded(in.reader), true
	}
	old := len(in.partial)
	in.partial = slices.Grow(in.partial, 1)
	n, err := in.reader.Read(in.partial[old:cap(in.partial)])
	in.partial, in.err = in.partial[:old+n], err

	complete := 0
	if errors.Is(err, io.EOF) || len(in.partial) > maxLine && !bytes.ContainsAny(in.partial[old:], "\r\n") {
		complete = len(in.partial)
	} else if end := bytes.LastIndexAny(in.partial[old:], "\r\n"); end >= 0 {
		complete = old + end + 1
	}
	if complete > 0 {
		in.ready = string(in.partial[:complete])
		in.partial = in.partial[:copy(in.partial, in.partial[complete:])]
	}
}

// rest gives up the lines, and returns all that has not been taken.
func (in *input) rest() io.Reader {
	tail := in.reader
	if in.err != nil {
		tail = failedReader{in.err}
	}
	return io.MultiReader(strings.NewReader(in.ready), bytes.NewReader(in.partial), tail)
}

// decoded turns UTF-16 and UTF-32 into UTF-8. Legacy code pages pass as they
// are: they agree with ASCII on all that a puzzle is made of.
func decoded(r io.Reader) io.Reader {
	head := make([]byte, 4)
	n, err := io.ReadAtLeast(r, head, 2)
	if err == nil && string(head[:2]) == "\xFF\xFE" && n < len(head) {
		var more int
		more, err = io.ReadFull(r, head[n:])
		n += more
	}
	if errors.Is(err, io.ErrUnexpectedEOF) {
		err = io.EOF
	}
	if err != nil {
		r = failedReader{err}
	}
	r = io.MultiReader(bytes.NewReader(head[:n]), r)
	if wide := wideEncoding(string(head[:n])); wide != nil {
		return wide.NewDecoder().Reader(r)
	}
	return r
}

func wideEncoding(head string) encoding.Encoding {
	isText := func(b byte) bool { return b >= ' ' && b <= '~' || b == '\t' || b == '\n' || b == '\r' }
	switch {
	case len(head) < 2:
		return nil
	case head == "\xFF\xFE\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case head[:2] == "\xFF\xFE", isText(head[0]) && head[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case head[:2] == "\xFE\xFF", head[0] == 0 && isText(head[1]):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

type failedReader struct{ err error }

func (f failedReader) Read([]byte) (int, error) { return 0, f.err }
