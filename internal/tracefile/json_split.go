package tracefile

import (
	"bytes"
	"fmt"
	"unicode/utf8"
)

var newline = []byte{'\n'}

// A splitter cuts text into JSON objects by matching their braces. Unlike a
// json.Decoder it knows on which line each begins, and leaves the size of the
// buffer to a bufio.Scanner.
type splitter struct {
	// line is that of the first byte not yet consumed, and objectLine that on
	// which the latest object began.
	line, objectLine int

	// The rest is the progress through an object whose end has yet to be read.
	scanned, depth    int
	inString, escaped bool
}

// split is a [bufio.SplitFunc]. An object that never ends is the last token.
func (s *splitter) split(data []byte, atEOF bool) (advance int, object []byte, err error) {
	// Joining files leaves the byte-order mark of each in the text.
	rest := bytes.TrimLeft(data, " \t\r\n\uFEFF")
	advance = len(data) - len(rest)
	s.line += bytes.Count(data[:advance], newline)
	switch {
	case len(rest) == 0, !atEOF && !utf8.FullRune(rest):
		return advance, nil, nil
	case rest[0] != '{':
		return 0, nil, fmt.Errorf("line %d: not JSON, or not a JSON object: it begins %.20q", s.line, rest)
	}
	if ended := s.scanToEnd(rest); !ended && !atEOF {
		return advance, nil, nil
	}
	object = rest[:s.scanned]
	*s = splitter{line: s.line + bytes.Count(object, newline), objectLine: s.line}
	return advance + len(object), object, nil
}

// scanToEnd goes on through an object, and reports whether it reached the closing brace.
func (s *splitter) scanToEnd(object []byte) bool {
	for _, b := range object[s.scanned:] {
		s.scanned++
		switch {
		case s.escaped:
			s.escaped = false
		case b == '"':
			s.inString = !s.inString
		case s.inString:
			s.escaped = b == '\\'
		case b == '{':
			s.depth++
		case b == '}':
			s.depth--
			if s.depth == 0 {
				return true
			}
		}
	}
	return false
}
