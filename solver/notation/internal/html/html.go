// Package html reads a web page, or a table cut from one. A table is rewritten as
// a spreadsheet would save it, and read as such. A page has much else on it, so
// of the text outside tables only what is surely a puzzle counts.
package html

import (
	"errors"
	"io"
	"reflect"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lazy"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/rules"
)

var opening = lazy.Regexp(`(?i)^\s*<(!doctype html|html|body)\b|<(table|tbody|tr)[\s>]`)

// holdsVariant matches a link to f-puzzles, SudokuPad or the Interactive Sudoku Solver.
var holdsVariant = lazy.Regexp(`N4Ig|[?&]q=\.`)

// blocks are the elements that begin a new line.
var blocks = []string{"br", "p", "div", "li", "h1", "h2", "h3", "pre", "textarea", "script", "caption"}

type reader struct {
	in     *format.Input
	feed   *format.Feed
	tokens *html.Tokenizer
	// line is that of the next token.
	line int
	// isPage is set within <html>, where the text between tables is HTML too.
	isPage bool
	// open holds the tables that have not ended, outermost first.
	open []*table
	// text is what has been seen outside tables, from textLine on.
	text     strings.Builder
	textLine int
	// within is the latest element that gives its text a meaning, until it ends.
	within string
	last   format.Puzzle
}

// Open returns the reader of HTML.
func Open(in *format.Input) format.Reader { return &reader{in: in} }

func (r *reader) Recognize(line string) bool {
	// XML may have a <table> of its own, and JSON one in a string.
	return strings.HasPrefix(strings.TrimSpace(line), "<") && opening().MatchString(line) && !strings.Contains(line, "<?xml")
}

func (r *reader) Read() (more bool, err error) {
	if r.tokens == nil {
		r.feed, r.line = format.NewFeed(r.in), r.in.Number()
		r.tokens, r.textLine = html.NewTokenizer(r.feed), r.line
	}
	for len(r.in.Found) == 0 {
		kind := r.tokens.Next()
		r.feed.EndToken()
		lines := strings.Count(string(r.tokens.Raw()), "\n")
		err := r.take(kind)
		r.line += lines
		hasEnded := !r.isPage && len(r.open) == 0 && r.feed.AtLineEnd() && strings.TrimSpace(string(r.tokens.Buffered())) == ""
		if err != nil || hasEnded {
			for len(r.open) > 0 && errors.Is(err, io.EOF) {
				r.closeTable()
			}
			r.flushText()
			r.tokens = nil
			return false, err
		}
	}
	return true, nil
}

func (r *reader) take(kind html.TokenType) error {
	token := r.tokens.Token()
	switch kind {
	case html.ErrorToken:
		return r.tokens.Err()
	case html.TextToken:
		r.addText(token.Data)
	case html.StartTagToken, html.SelfClosingTagToken:
		return r.start(token)
	case html.EndTagToken:
		r.end(token.Data)
	case html.DoctypeToken:
		r.isPage = true
	case html.CommentToken:
	}
	return nil
}

func (r *reader) start(tag html.Token) error {
	const mostNested = 16
	switch tag.Data {
	case "html", "body":
		r.isPage = true
	case "table", "tr":
		if tag.Data == "table" || len(r.open) == 0 {
			if len(r.open) == mostNested {
				return format.Errorf(format.Position{Line: r.line}, "tables are nested deeper than the limit of %d", mostNested)
			}
			r.flushText()
			r.open = append(r.open, &table{})
		}
		if tag.Data == "tr" {
			return r.addRow()
		}
	case "td", "th":
		if len(r.open) > 0 {
			r.open[len(r.open)-1].addCell(r.line)
		}
	case "pre", "textarea", "script", "style", "a", "caption":
		r.within = tag.Data
	}
	if slices.Contains(blocks, tag.Data) && r.text.Len() > 0 && !strings.HasSuffix(r.text.String(), "\n") {
		r.text.WriteByte('\n')
	}
	for _, attribute := range tag.Attr {
		switch {
		case cell.MostlyCells(attribute.Val) && cell.Breaks.Count(attribute.Val) == 0, attribute.Key == "href" && holdsVariant().MatchString(attribute.Val):
			r.yield(cell.Field(r.in, cell.Token{Text: attribute.Val, Position: format.Position{Line: r.line}}, r.in.Hints), false)
		case tag.Data == "input" && attribute.Key == "value" && len(attribute.Val) <= 2:
			r.addText(attribute.Val)
		}
	}
	return nil
}

func (r *reader) end(name string) {
	switch {
	case name == "table" && len(r.open) > 0:
		r.closeTable()
	case name == "html":
		r.isPage = false
	case name == r.within:
		r.within = ""
	}
}

func (r *reader) addText(text string) {
	switch {
	case r.within == "style", r.within == "a" && len(text) > 2 && !cell.MostlyCells(text): // a menu names other kinds of puzzle
	case len(r.open) > 0 && (r.within == "" || r.within == "a") && r.open[len(r.open)-1].addText(text):
	default:
		if r.text.Len() == 0 {
			r.textLine = r.line
		}
		r.text.WriteString(text)
		if r.text.Len() > plain.MaxLine/2 {
			r.flushText()
		}
	}
}

// flushText reads the text outside tables.
func (r *reader) flushText() {
	text := r.text.String()
	r.text.Reset()
	lines := strings.Split(text, "\n")
	if cell.ClassicChars.Count(text) >= cell.SmallestBoard {
		for _, p := range r.in.ReadText(text, r.in.Hints) {
			isMeant := p.Line > 0 && cell.MostlyCells(lines[min(p.Line, len(lines))-1])
			r.yield(p.MovedDown(r.textLine-1), isMeant)
		}
	}
	if i := slices.IndexFunc(lines, rules.Mentions); i >= 0 && len(r.in.Found) == 0 {
		r.in.Heading = append(r.in.Heading[:min(len(r.in.Heading), 1)], format.Statement{Value: lines[i]})
	}
}

// yield hands on a puzzle. Unless it was surely meant for one, it must have
// givens and blanks. Pages often hold the same puzzle twice, shown and hidden.
func (r *reader) yield(p format.Puzzle, isMeant bool) {
	isGood := p.IsLikely() && !p.IsFull()
	isRepeat := r.isPage && isGood && reflect.DeepEqual(p.Board, r.last.Board)
	if (isGood || isMeant) && !isRepeat && !p.Solves(r.last) {
		r.last = p
		r.in.Yield(p)
	}
}
