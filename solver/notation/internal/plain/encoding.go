package plain

import (
	"bytes"
	"errors"
	"io"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// asUTF8 turns UTF-16 and UTF-32 into UTF-8. Legacy code pages pass as they
// are: they agree with ASCII on all that a puzzle is made of.
func asUTF8(r io.Reader) io.Reader {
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
