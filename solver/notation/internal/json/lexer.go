package json

import (
	"encoding/json"
	"errors"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
)

// scalar is the kind of a string or a bare word. The other kinds of token are
// their own characters, with '[' and ']' for braces too.
const scalar = 's'

// A lexer cuts the input into tokens. It takes no more than the token that it
// returns, so that another format can follow.
type lexer struct {
	in *format.Input
	// column counts the characters taken from the current line.
	column int
}

var endsWord = cell.NewCharSet("[]{}(),:=;\"/ \t\n\u00A0\uFEFF")

// next returns the next token, or io.EOF. A line's end is a token too.
func (l *lexer) next() (kind byte, _ cell.Token, _ error) {
	for {
		text, err := l.in.Chunk()
		if err != nil {
			return 0, cell.Token{}, err
		}
		token := cell.Token{Position: format.Position{Line: l.in.Number(), Column: l.column + 1}}
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == '[' || r == '{':
			l.skip(text[:1])
			return '[', token, nil
		case r == ']' || r == '}':
			l.skip(text[:1])
			return ']', token, nil
		case r == ',' || r == ':' || r == '=' || r == '\n':
			l.skip(text[:1])
			return text[0], token, nil
		case r == '"' || r == '\'':
			return l.quoted(token, text[:1])
		case strings.HasPrefix(text, "//"), strings.HasPrefix(text, "# "), strings.HasPrefix(text, "% "):
			_, err = l.until(func(rest string) int { return strings.IndexByte(rest, '\n') })
		case strings.HasPrefix(text, "/*"):
			err = l.blockComment(token.Position)
		case r <= ' ' || r == '(' || r == ')' || r == ';' || unicode.IsSpace(r) || unicode.Is(unicode.Cf, r):
			l.skip(text[:size])
		case r == '/':
			l.skip(text[:1])
			token.Text = "/"
			return scalar, token, nil
		default:
			token.Text, err = l.until(func(rest string) int { return strings.IndexFunc(rest, endsWord.Has) })
			if cell.IsMissing(token.Text) && token.HasLetter() { // -1 is a blank only as a cell
				token.Text = ""
			}
			if errors.Is(err, io.EOF) {
				err = nil
			}
			return scalar, token, err
		}
		if err != nil {
			return 0, token, err
		}
	}
}

func (l *lexer) skip(text string) {
	l.in.Skip(len(text))
	if i := strings.LastIndexByte(text, '\n'); i >= 0 {
		l.column, text = 0, text[i+1:]
	}
	l.column += utf8.RuneCountInString(text)
}

// until takes and returns the text up to the index that find returns.
func (l *lexer) until(find func(rest string) int) (text string, err error) {
	for {
		rest, err := l.in.Chunk()
		if err != nil {
			return text, err
		}
		end := find(rest)
		if end >= 0 {
			rest = rest[:end]
		}
		l.skip(rest)
		text += rest
		if len(text) > plain.MaxLine {
			return "", format.ErrLongValue()
		}
		if end >= 0 {
			return text, nil
		}
	}
}

func unended(at format.Position, err error) error {
	if err == nil || errors.Is(err, io.EOF) {
		return format.Errorf(at, "bad JSON: a string or comment does not end")
	}
	return err
}

func (l *lexer) blockComment(at format.Position) error {
	if _, err := l.until(func(rest string) int { return strings.Index(rest, "*/") }); err != nil {
		return unended(at, err)
	}
	l.skip("*/")
	return nil
}

// quoted takes a string, which must end on its line.
func (l *lexer) quoted(token cell.Token, quote string) (byte, cell.Token, error) {
	l.skip(quote)
	escaped := false
	text, err := l.until(func(rest string) int {
		for i := range len(rest) {
			if rest[i] == '\n' || rest[i] == quote[0] && !escaped {
				return i
			}
			escaped = rest[i] == '\\' && !escaped
		}
		return -1
	})
	if err != nil || !strings.HasPrefix(l.in.Buffered(), quote) {
		return 0, token, unended(token.Position, err)
	}
	l.skip(quote)
	if strings.Contains(text, `\`) {
		_ = json.Unmarshal([]byte(`"`+text+`"`), &text) // a bad escape stays, and is refused as a symbol
	}
	token.Text, token.Column = text, token.Column+1
	return scalar, token, nil
}
