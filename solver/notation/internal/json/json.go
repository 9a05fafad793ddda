// Package json reads JSON, and the arrays that people copy from programs in
// Python, JavaScript, Java, C or Prolog. Those have comments, single quotes,
// braces for brackets, and commas missing or to spare, so no strict parser serves.
package json

import (
	"errors"
	"io"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lazy"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/names"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/record"
)

const cellPattern = `(-?\d{1,2}(\.\d*)?|_|null|None|NaN|nan|undefined|["'].?["'])`

var (
	// document matches the first line of a file, or a line after other JSON, if need
	// be as a program would assign it: a bracket, and then nothing, a container, a string, two cells
	// (unlike "[1] a title") or a bare key.
	document = lazy.Regexp(`^([\w\[\] ]+=\s*)?[\[{]\s*($|[\[{"'\]}]|` + cellPattern + `(\s*,\s*|\s+)(` + cellPattern + `|"|$)|,|\w+:\s*[\["'\d])`)
	// literal matches a line anywhere in a text on which an object, an array of
	// arrays or a call with an array begins, as in `problem(1, [[_,_,5,`.
	literal = lazy.Regexp(`^(\[\s*)?\{\s*["']\w+["']\s*:|^[\w .:(),<>\[\]=?-]*?[\[{]\s*[\[{]\s*(,|` + cellPattern + `\s*[, ])|\w\(\[(` + cellPattern + `, ?){4}`)
	// assignment matches a line such as "const board = [", and arrayItems the
	// line after it, if cells follow.
	assignment = lazy.Regexp(`^([\w .:;(),<>\[\]?-]*[=(,][\w .(\[\]]*)?[\[{]$`)
	arrayItems = lazy.Regexp(`^\s*([\[{]\s*)*(,|` + cellPattern + `\s*,|["'][\d.]{4}|["']\w+["']\s*:)`)
)

type reader struct {
	in    *format.Input
	doc   *record.Document
	lexer lexer
	// key names the next value, and scalar waits for the next token to show
	// whether it is a key.
	key       string
	scalar    cell.Token
	hasScalar bool
	// last is the kind of the previous token.
	last byte
	// hasHoles is set if the innermost array has left out a value, as [1,,3] does.
	hasHoles bool
	// hasClosed is set once the outermost bracket has closed on this line.
	hasClosed bool
}

// Open returns the reader of JSON.
func Open(in *format.Input) format.Reader { return &reader{in: in} }

func (r *reader) Recognize(line string) bool {
	const enough = 512
	line = strings.TrimSpace(line[:min(len(line), enough)])
	switch {
	case isBareRows(line) || cell.Matrix().MatchString(line): // both read as loose text
		return false
	case (!r.in.HasCells || r.doc != nil) && document().MatchString(line), literal().MatchString(line):
		return true
	case !assignment().MatchString(line):
		return false
	}
	for i, next := range r.in.Ahead() {
		if i > 0 {
			return arrayItems().MatchString(next)
		}
	}
	return false
}

// isBareRows reports whether a line is one or more rows with no bracket around
// them all, as when a grid is printed a list at a time. Those read as loose text.
func isBareRows(line string) bool {
	end := strings.IndexAny(line, "]}")
	if end < 0 || strings.LastIndexAny(line[:end], "[{") != 0 {
		return false
	}
	words := strings.Fields(line[1:end])
	if strings.Contains(line[:end], ",") {
		words = strings.Split(line[1:end], ",")
	}
	isCell := func(word string) bool { return len(strings.TrimSpace(word)) <= len(`"16"`) }
	return len(words) > 1 && len(words) < cell.WidestRow && cell.All(words, isCell) && !strings.Contains(line[:end], ":")
}

func (r *reader) Read() (more bool, err error) {
	if r.doc == nil {
		r.doc, r.lexer = record.New(r.in), lexer{in: r.in}
	}
	for len(r.in.Found) == 0 {
		kind, token, err := r.lexer.next()
		if err == nil {
			err = r.take(kind, token)
		}
		if errors.Is(err, io.EOF) && r.doc.Depth() > 0 {
			err = format.Errorf(format.Position{Line: r.in.Number()}, "bad JSON: it ends before all its brackets close")
		}
		if err != nil {
			if r.hasScalar && r.doc.Depth() > 0 {
				_ = r.useScalar() // the first error is the one to report
			}
			r.doc.Abandon()
			return false, err
		}
		if kind == '\n' && r.doc.Depth() == 0 {
			r.key, r.hasClosed = "", false
			return false, nil
		}
	}
	return true, nil
}

// ReadValue adds to a document the array or object that a text begins with.
func ReadValue(doc *record.Document, key string, text cell.Token) error {
	in := &format.Input{Lines: plain.NewLines(strings.NewReader(text.Text), len(text.Text)+1)}
	r, depth := reader{doc: doc, key: key, lexer: lexer{in: in}}, doc.Depth()
	for {
		kind, token, err := r.lexer.next()
		if err != nil {
			return format.Errorf(text.Position, "a bracket or a quote opens here and does not close")
		}
		token.Position = format.Position{Line: token.Line + text.Line - 1}
		if err := r.take(kind, token); err != nil || doc.Depth() == depth {
			return err
		}
	}
}

// take acts on one token.
func (r *reader) take(kind byte, token cell.Token) error {
	if kind == '\n' && r.doc.Depth() > 0 {
		return nil
	}
	last := r.last
	r.last = kind
	if r.hasScalar && (kind == ':' || kind == '=') {
		r.key, r.hasScalar = r.scalar.Text, false
		return nil
	}
	if r.hasScalar {
		if err := r.useScalar(); err != nil {
			return err
		}
	}
	isHole := kind == ',' && (last == ',' || last == '[') || kind == ']' && last == ',' && r.hasHoles
	if isHole && r.doc.Depth() > 0 {
		r.hasHoles = true
		if err := r.doc.Hole(token.Position, kind == ']'); err != nil {
			return err
		}
	}
	switch kind {
	case '[':
		key := r.key
		if r.doc.Depth() == 0 && (r.in.Count == 0 || !names.Split(key).IsSolution()) {
			key = "" // a variable's name matters only in "solution = [", after its puzzle
		}
		r.key, r.hasHoles = "", false
		return r.doc.Open(key, token.Position)
	case ']':
		if r.doc.Depth() == 0 {
			return format.Errorf(token.Position, "bad JSON: this bracket closes nothing")
		}
		r.key, r.hasHoles, r.hasClosed = "", false, r.doc.Depth() == 1
		return r.doc.Close()
	case scalar:
		r.scalar, r.hasScalar = token, true
	}
	return nil
}

func (r *reader) useScalar() error {
	key, value := r.key, r.scalar
	r.hasScalar = false
	if r.doc.Depth() > 0 {
		r.key = ""
		return r.doc.Scalar(key, value)
	}
	// Outside the brackets is the rest of a statement, or what a slip left there.
	if cell.MostlyCells(value.Text) || r.hasClosed && !value.HasLetter() && strings.ContainsAny(value.Text, format.Digits) {
		return format.Errorf(value.Position, "bad JSON: %s is outside any array", format.Quote(value.Text))
	}
	return nil
}
