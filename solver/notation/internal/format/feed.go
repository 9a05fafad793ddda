package format

import (
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
)

// A Feed gives the input to a library's tokenizer a line at a time, so that the
// tokenizer takes no more than its document, and another format can follow. Lines
// may be of any length here, so it bounds the length of a token instead.
type Feed struct {
	in *Input
	// line is what has yet to be taken of the current one.
	line       string
	sinceToken int
	// Err is why the feed stopped.
	Err error
}

// NewFeed returns a feed of an input.
func NewFeed(in *Input) *Feed { return &Feed{in: in} }

// EndToken says that the tokenizer has returned a token.
func (f *Feed) EndToken() { f.sinceToken = 0 }

// AtLineEnd reports whether all but space has been taken of the current line.
func (f *Feed) AtLineEnd() bool { return strings.TrimSpace(f.line) == "" }

// ReadByte takes one byte. A tokenizer that finds this method does not read ahead.
func (f *Feed) ReadByte() (byte, error) {
	var b [1]byte
	_, err := f.Read(b[:])
	return b[0], err
}

func (f *Feed) Read(buffer []byte) (int, error) {
	for f.line == "" && f.Err == nil {
		f.line, f.Err = f.in.Chunk()
		if end := strings.IndexByte(f.line, '\n'); end >= 0 {
			f.line = f.line[:end+1]
		}
		f.in.Skip(len(f.line))
		f.line = strings.ToValidUTF8(strings.TrimPrefix(f.line, "\uFEFF"), "?") // titles come in legacy code pages
	}
	if f.sinceToken > plain.MaxLine {
		f.Err = ErrLongValue()
	}
	if f.Err != nil {
		return 0, f.Err
	}
	n := copy(buffer, f.line)
	f.line, f.sinceToken = f.line[n:], f.sinceToken+n
	return n, nil
}
