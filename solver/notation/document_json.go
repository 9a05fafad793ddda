package notation

import (
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"slices"
	"strings"
	"text/scanner"
	"unicode"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// maxHeld bounds the cells that wait for their object to end.
const maxHeld = 1 << 16

// A jsonSource yields the rows and puzzles in JSON. It has a lenient lexer, since
// arrays are as often copied from a program: with comments, single quotes,
// braces, and commas missing or to spare.
type jsonSource struct {
	*document
	lexer scanner.Scanner
	fault string
	open  []container
	// held lines wait while an object is open, as it may yet add terms.
	held      []line
	heldCells int
	// scalar waits for the next token to show whether it is a key.
	scalar *token
}

// A container is an array or object that has not closed.
type container struct {
	member           // that it is, or lies in
	key      *member // whose value comes next
	isObject bool
	cells    []token
	// start is the index in held of its first line, or -1 once some have left.
	start    int
	hasLines bool
	terms    terms
	// doubt is why a member with a puzzle's name holds none. It counts only if
	// no other member does.
	doubt *Error
}

func newJSONSource(d *document) *jsonSource {
	s := &jsonSource{document: d}
	s.lexer.Init(d)
	s.lexer.Mode = scanner.ScanIdents | scanner.ScanStrings | scanner.ScanChars | scanner.ScanComments | scanner.SkipComments
	s.lexer.IsIdentRune = func(r rune, _ int) bool {
		return r > ' ' && !unicode.IsSpace(r) && !strings.ContainsRune(`[]{},:"'/`, r)
	}
	s.lexer.Error = func(_ *scanner.Scanner, message string) {
		if strings.HasSuffix(message, "not terminated") { // the others are faults only in Go
			s.fault = "a string or comment does not end"
		}
	}
	return s
}

func (s *jsonSource) read(lines []line) ([]line, error) {
	for {
		err := s.step()
		waiting := slices.ContainsFunc(s.open, func(c container) bool { return c.isObject })
		if err != nil || len(s.held) > 0 && (!waiting || s.heldCells > maxHeld) {
			return s.release(lines), err
		}
	}
}

func (s *jsonSource) release(lines []line) []line {
	for i, c := range slices.Backward(s.open) {
		s.impose(c)
		if c.start < len(s.held) {
			s.open[i].start = -1
		} else {
			s.open[i].start = 0
		}
	}
	lines = append(lines, s.held...)
	s.held, s.heldCells = s.held[:0], 0
	return lines
}

// impose gives a container's terms to its lines.
func (s *jsonSource) impose(c container) {
	if c.terms == (terms{}) {
		return
	}
	for i := max(c.start, 0); i < len(s.held); i++ {
		own := &s.held[i].terms
		own.variant = cmp.Or(own.variant, c.terms.variant)
		if s.hints.Shape == (board.Shape{}) && c.terms.shape.Validate() == nil {
			own.shape = cmp.Or(own.shape, c.terms.shape)
		}
	}
}

// step takes one token.
func (s *jsonSource) step() error {
	kind := s.lexer.Scan()
	s.sinceToken = 0
	at := position{s.linesAbove + s.lexer.Line, s.lexer.Column}
	if (kind == scanner.EOF || s.fault != "") && s.err != nil && !errors.Is(s.err, io.EOF) {
		return s.err
	}
	if s.fault != "" {
		return errorAt(at, "bad JSON: %s", s.fault)
	}
	if scalar := s.scalar; scalar != nil {
		s.scalar = nil
		if err := s.useScalar(*scalar, kind == ':'); err != nil {
			return err
		}
	}
	switch kind {
	case scanner.EOF:
		if len(s.open) > 0 {
			return errorAt(position{line: at.line}, "bad JSON: it ends before all its brackets close")
		}
		return io.EOF
	case '[', '{':
		return s.push(at)
	case ']', '}':
		return s.pop(at)
	case scanner.String, scanner.Char:
		s.scalar = &token{text: unquote(s.lexer.TokenText()), position: position{at.line, at.column + 1}}
	case scanner.Ident, '/':
		s.scalar = &token{text: s.lexer.TokenText(), position: at}
		if isMissing(*s.scalar) {
			s.scalar.text = ""
		}
	}
	return nil
}

func unquote(literal string) string {
	text := literal[1 : len(literal)-1]
	if strings.Contains(text, `\`) {
		_ = json.Unmarshal([]byte(`"`+text+`"`), &text) // a bad escape stays, and is refused as a symbol
	}
	return text
}

func (s *jsonSource) top() *container { return &s.open[len(s.open)-1] }

func (s *jsonSource) hold(l line) {
	s.held = append(s.held, l)
	s.heldCells += max(l.width(), len(l.found.puzzle.Board.Cells), shortestBoard)
	if l.kind >= row {
		for i := range s.open {
			s.open[i].hasLines = true
		}
	}
}

func (s *jsonSource) push(at position) error {
	if len(s.open) == maxNesting {
		return tooDeep(at)
	}
	inner := container{member: member{role: puzzleRole}, start: len(s.held)}
	if len(s.open) > 0 {
		outer := s.top()
		if inner.member = outer.member; outer.key != nil && outer.role < solutionRole {
			inner.member = *outer.key
		}
		outer.key = nil
	}
	s.open = append(s.open, inner)
	return nil
}

func (s *jsonSource) pop(at position) error {
	if len(s.open) == 0 {
		return errorAt(at, "bad JSON: this bracket closes nothing")
	}
	c := *s.top()
	if c.doubt != nil && !c.hasLines {
		s.hold(settle(failure(c.doubt)))
	}
	if len(c.cells) >= 4 || len(c.cells) > 0 && c.role == puzzleRole {
		s.holdCells(c)
	}
	if c.hasLines {
		s.hold(line{kind: title})
	}
	s.impose(c)
	s.open = s.open[:len(s.open)-1]
	if !c.hasLines && len(s.open) > 0 && (s.top().isObject || s.top().name != "") {
		return s.addTerms(c.terms, at) // as from "rules": {...}
	}
	return nil
}

func (s *jsonSource) addTerms(more terms, at position) error {
	c := s.top()
	if more.variant != "" && c.terms.variant == "" && c.start < 0 {
		return errorAt(at, "the puzzles above have the extra rule %s, and only classic rules are supported", quote(more.variant))
	}
	c.terms.variant = cmp.Or(c.terms.variant, more.variant)
	c.terms.shape.BoxHeight = cmp.Or(c.terms.shape.BoxHeight, more.shape.BoxHeight)
	c.terms.shape.BoxWidth = cmp.Or(c.terms.shape.BoxWidth, more.shape.BoxWidth)
	return nil
}
