// Package yaml reads the part of YAML that puzzles are saved in: mappings and
// lists by indentation, block scalars, and lists in brackets. The libraries hold
// a whole document in memory and refuse it at the first odd line. Here a file may
// be of any length, and a line that is not YAML ends the document.
package yaml

import (
	"errors"
	"io"
	"strconv"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/json"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lazy"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/record"
)

// member matches "key:" and "key: value".
var member = lazy.Regexp(`^["']?(\w[\w .+-]{0,63})["']? *:(?: +(.*))?$`)

// A parsed line is its indentation, its dashes, and what follows them.
type parsed struct {
	indent int
	// dashes has the column of each "- " that begins an item.
	dashes []int
	// column is that of the key, or of the value if there is no key.
	column     int
	key, value string
}

func parse(line string) parsed {
	rest := strings.TrimSpace(line)
	end := len(strings.TrimRight(line, " \t"))
	p := parsed{indent: max(0, end-len(rest))}
	for rest == "-" || strings.HasPrefix(rest, "- ") {
		p.dashes, rest = append(p.dashes, end-len(rest)), strings.TrimSpace(rest[1:])
	}
	p.column, p.value = end-len(rest), rest
	if strings.Contains(rest, ":") {
		if match := member().FindStringSubmatch(rest); match != nil {
			p.key, p.value = match[1], match[2]
		}
	}
	if before, _, found := strings.Cut(" "+p.value, " # "); found && !strings.ContainsAny(before, `"'`) {
		p.value = strings.TrimSpace(before)
	}
	return p
}

func (p parsed) isStructure() bool { return p.key != "" || len(p.dashes) > 0 }

func (p parsed) beginsBlock() bool { return len(p.value) <= 2 && strings.IndexAny(p.value, "|>") == 0 }

func isSkipped(line string) bool {
	line = strings.TrimSpace(line)
	return line == "" || line[0] == '#'
}

// A level is a list or a mapping that has not ended.
type level struct {
	column int
	isList bool
}

type reader struct {
	in   *format.Input
	doc  *record.Document
	open []level
	// waiting is the key or the item whose value begins on a later line.
	waiting    cell.Token
	hasWaiting bool
}

// Open returns the reader of YAML.
func Open(in *format.Input) format.Reader { return &reader{in: in} }

// Recognize looks for what only YAML has: a key or an item with more of them
// beneath it. A title such as "Level: hard" is left to loose text.
func (r *reader) Recognize(line string) bool {
	const mostLines = 32
	if r.in.HasCells && r.doc == nil || isSkipped(line) {
		return false
	}
	var above parsed
	for i, line := range r.in.Ahead() {
		if isSkipped(line) && i < mostLines {
			continue
		}
		p := parse(line)
		isRowOfDashes := len(p.dashes) > 0 && p.key == "" && len(strings.Fields(line)) >= 4 && cell.ClassicChars.Count(line) == len(strings.Fields(line))
		switch {
		case !p.isStructure() || i >= mostLines || isRowOfDashes && (above.key == "" || len(strings.Fields(line)) > 4):
			return false
		case p.key != "" && (p.beginsBlock() || strings.HasPrefix(p.value, "[") || len(p.dashes) > 0 && cell.MostlyCells(p.value)):
			return true
		case above.isStructure() && (p.indent > above.indent && !isRowOfDashes || above.key != "" && above.value == "" && len(p.dashes) > 0):
			return true
		case cell.MostlyCells(p.value) && !r.in.HasMore(i): // a pipe may be waiting for the answer
			return false
		}
		above = p
	}
	return false
}

func (r *reader) Read() (more bool, err error) {
	if r.doc == nil {
		r.doc = record.New(r.in)
		r.doc.Optional = true
	}
	for len(r.in.Found) == 0 {
		line, err := r.in.Peek()
		p := parse(plain.Fold(line))
		isForeign := !isSkipped(line) && !p.isStructure() && !r.hasWaiting && len(r.open) > 0 || strings.TrimSpace(line) == "---"
		if errors.Is(err, io.EOF) || isForeign && len(r.open) > 0 {
			return false, errors.Join(r.settle(), r.closeTo(-1, false))
		}
		if err == nil {
			err = r.takeLine(p, isSkipped(line) || !p.isStructure() && len(r.open) == 0)
		}
		if err != nil {
			r.doc.Abandon()
			return false, err
		}
	}
	return true, nil
}

func (r *reader) takeLine(p parsed, skip bool) error {
	_, number, err := r.in.TakeLine()
	if err != nil || skip {
		return err
	}
	at := format.Position{Line: number, Column: p.column + 1}
	for _, column := range p.dashes {
		if err := r.enter(level{column, true}, at); err != nil {
			return err
		}
		r.waiting, r.hasWaiting = cell.Token{Position: at}, true
	}
	if p.key != "" {
		if err := r.enter(level{p.column, false}, at); err != nil {
			return err
		}
		r.waiting, r.hasWaiting = cell.Token{Text: p.key, Position: at}, true
	}
	if p.value == "" {
		return nil
	}
	return r.takeValue(p, cell.Token{Text: p.value, Position: format.Position{Line: number}})
}

// enter makes a level the innermost, by opening it or by closing others.
func (r *reader) enter(l level, at format.Position) error {
	if n := len(r.open); n > 0 && (l.column < r.open[n-1].column || l.column == r.open[n-1].column && (!l.isList || r.open[n-1].isList)) {
		if err := errors.Join(r.settle(), r.closeTo(l.column, l.isList)); err != nil {
			return err
		}
	}
	if n := len(r.open); n > 0 && r.open[n-1] == l {
		return nil
	}
	key := r.waiting.Text
	r.waiting, r.hasWaiting = cell.Token{}, false
	if err := r.doc.Open(key, at); err != nil {
		return err
	}
	r.open = append(r.open, l)
	return nil
}

// settle gives a key or an item that still waits the empty value.
func (r *reader) settle() error {
	if !r.hasWaiting {
		return nil
	}
	key := r.waiting
	r.waiting, r.hasWaiting = cell.Token{}, false
	return r.doc.Scalar(key.Text, cell.Token{Position: key.Position})
}

// closeTo closes the levels beyond a column. A list may stand at the column of
// its key, and then ends at the next key.
func (r *reader) closeTo(column int, keepList bool) error {
	for n := len(r.open); n > 0 && (r.open[n-1].column > column || r.open[n-1] == level{column, true} && !keepList); n-- {
		r.open = r.open[:n-1]
		if err := r.doc.Close(); err != nil {
			return err
		}
	}
	return nil
}

// takeValue takes a value, which goes on over the lines that are indented beneath it.
func (r *reader) takeValue(p parsed, value cell.Token) error {
	key, column := r.waiting.Text, r.open[len(r.open)-1].column
	r.waiting, r.hasWaiting = cell.Token{}, false
	isBracketed := strings.IndexAny(p.value, "[{") == 0
	lines, size := []string{p.value}, 0
	if p.beginsBlock() {
		lines, value.Line = nil, value.Line+1
	}
	for size <= plain.MaxLine {
		line, err := r.in.Peek()
		rest := strings.TrimLeft(line, " \t")
		closesBracket := isBracketed && strings.IndexAny(rest, "]}") == 0
		if err != nil || rest != "" && len(line)-len(rest) <= column && !closesBracket {
			break
		}
		if line, _, err = r.in.TakeLine(); err != nil {
			return err
		}
		if p.beginsBlock() || !isSkipped(line) {
			lines = append(lines, line)
		}
		size += len(line) + 1
	}
	value.Text = strings.Join(lines, "\n")
	switch {
	case size > plain.MaxLine:
		return format.ErrLongValue()
	case isBracketed:
		return json.ReadValue(r.doc, key, value)
	}
	value.Text = unquote(value.Text)
	return r.doc.Scalar(key, value)
}

func unquote(text string) string {
	if unquoted, err := strconv.Unquote(text); err == nil {
		return unquoted
	}
	if text == "~" || cell.IsMissing(text) && cell.HasLetter(text) {
		return ""
	}
	return strings.Trim(text, `"'`)
}
