// Package xml reads XML. To the package record, an element is an object whose
// members are its attributes and children, and a run of children with one name
// is a list.
package xml

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lazy"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/record"
)

var (
	opening = lazy.Regexp(`^\s*<([?!]|[a-zA-Z][\w:-]+(\s|/?><)|[a-z][\w:-]+(/?>|$)|[A-Z][a-z]\w+>)`)
	// markup matches the tags that are left around a pasted grid.
	markup = lazy.Regexp(`(?i)^\s*<(pre|code|div|span|br)\b`)
)

type reader struct {
	in      *format.Input
	doc     *record.Document
	decoder *xml.Decoder
	feed    *format.Feed
	// linesAbove counts those before the document.
	linesAbove int
	open       []element
}

// An element is one that has not ended.
type element struct {
	name string
	at   format.Position
	text string
	// isObject is set once it has an attribute or a child. Until then it may
	// prove to be a scalar.
	isObject bool
	// run is the name of its latest children.
	run string
}

// Open returns the reader of XML.
func Open(in *format.Input) format.Reader { return &reader{in: in} }

func (r *reader) Recognize(line string) bool {
	return (!r.in.HasCells || r.doc != nil) && opening().MatchString(line) && !markup().MatchString(line)
}

func (r *reader) Read() (more bool, err error) {
	if r.decoder == nil {
		r.doc, r.linesAbove, r.feed = record.New(r.in), r.in.Number()-1, format.NewFeed(r.in)
		r.decoder = xml.NewDecoder(r.feed)
		r.decoder.Strict = false // titles have bare ampersands
		r.decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	}
	for len(r.in.Found) == 0 {
		if err := r.step(); err != nil {
			r.doc.Abandon()
			return false, err
		}
		if len(r.open) == 0 && r.feed.AtLineEnd() {
			r.decoder = nil
			return false, nil
		}
	}
	return true, nil
}

// step takes one token.
func (r *reader) step() error {
	line, _ := r.decoder.InputPos()
	at := format.Position{Line: r.linesAbove + line}
	token, err := r.decoder.Token()
	r.feed.EndToken()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return format.Errorf(format.Position{Line: r.linesAbove + syntax.Line}, "bad XML: %.80q", syntax.Msg)
	}
	if err != nil && !errors.Is(err, r.feed.Err) {
		return format.Errorf(at, "bad XML: %s", format.Quote(err.Error()))
	}
	switch token := token.(type) {
	case xml.StartElement:
		return r.start(token, at)
	case xml.EndElement:
		return r.end()
	case xml.CharData:
		if len(r.open) > 0 {
			e := &r.open[len(r.open)-1]
			e.text += strings.TrimSpace(string(token))
			if len(e.text) > plain.MaxLine {
				return format.ErrLongValue()
			}
		} else if text := strings.TrimSpace(string(token)); cell.ClassicChars.Count(text) >= cell.SmallestBoard {
			r.in.Yield(cell.Field(r.in, cell.Token{Text: text, Position: at}, r.in.Hints)) // it must not vanish
		}
	}
	return err
}

func (r *reader) start(tag xml.StartElement, at format.Position) error {
	e := element{name: tag.Name.Local, at: at}
	if len(r.open) > 0 {
		if err := r.beginRun(&r.open[len(r.open)-1], e); err != nil {
			return err
		}
	}
	r.open = append(r.open, e)
	for _, attribute := range tag.Attr {
		if err := r.beginObject(&r.open[len(r.open)-1]); err != nil {
			return err
		}
		name, value := translate(r.open[0].name, e.name, attribute.Name.Local, attribute.Value)
		if err := r.doc.Scalar(name, cell.Token{Text: value, Position: at}); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) beginObject(e *element) error {
	if e.isObject {
		return nil
	}
	e.isObject = true
	return r.doc.Open("", e.at)
}

// beginRun opens the list that a child goes in, unless that is open.
func (r *reader) beginRun(parent *element, child element) error {
	if parent.run == child.name {
		return nil
	}
	if err := errors.Join(r.beginObject(parent), r.endRun(parent)); err != nil {
		return err
	}
	parent.run = child.name
	return r.doc.OpenRun(child.name, child.at)
}

func (r *reader) endRun(e *element) error {
	if e.run == "" {
		return nil
	}
	e.run = ""
	return r.doc.Close()
}

func (r *reader) end() error {
	e := &r.open[len(r.open)-1]
	_, text := translate(r.open[0].name, e.name, "", e.text)
	value := cell.Token{Text: text, Position: e.at}
	isRoot := len(r.open) == 1
	r.open = r.open[:len(r.open)-1]
	if !e.isObject && !isRoot {
		return r.doc.Scalar("", value)
	}
	err := errors.Join(r.beginObject(e), r.endRun(e))
	if err == nil && text != "" {
		err = r.doc.Text(e.name, value)
	}
	if err != nil {
		return err
	}
	return r.doc.Close()
}
