// Package iss reads the strings and links of sigh's Interactive Sudoku Solver. A
// string is a run of items, each a dot, a type, and arguments after tildes. Givens
// have no type:
//
//	.Shape~6x6.Cage~10~R1C1~R1C2.AntiKnight.~R2C2_5~R2C3_1_3
package iss

import (
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lazy"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
)

// start tells a string from a board of letters and dots: it soon has a tilde, or
// begins with a type such as "AntiKnight".
const start = `\.+(?:[A-Z]\w*[. ]*)*~ ?[\w-]|\.+(?:[A-Z][a-z]+[A-Z][a-z]\w*|Windoku)\b`

var (
	// written matches a string at the start of a line, where it may have spaces in
	// it, or a string after a label or in a link.
	written = lazy.Regexp(`^((?:` + start + `)(?: *[.~] *|\t+\.[A-Z~]|[\w%=-])*)|(?:[\s"',;|\]]|[?&]q=)((?:` + start + `|\.\w*%7[Ee])[\w~.%=-]*)`)
	// continued matches the later lines of a string.
	continued = lazy.Regexp(`^(?:[\w~.%= -]*(?:~|\.[A-Z][a-z])[\w~.%= -]*|[RC\d_.]{1,8})$`)
)

type reader struct {
	format.Reader // of the lines that hold whole strings
	in            *format.Input
}

// Open returns the reader of strings and links.
func Open(in *format.Input) format.Reader {
	clues := []string{"~", "%7", ".Anti", ".Windoku", ".Disjoint", ".NoBoxes", ".Strict", ".Global", ".Dutch"}
	return reader{format.EachMatch(in, "string of the Interactive Sudoku Solver", clues, written, func(match []string) (format.Puzzle, error) {
		return read(match[1]+match[2], in.Hints)
	}), in}
}

func (r reader) Read() (more bool, err error) {
	lines := r.linesOfOneString()
	if lines <= 1 {
		return r.Reader.Read()
	}
	first := r.in.Number()
	text, err := r.in.TakeLines(lines)
	if err != nil {
		return false, err
	}
	if len(text) > plain.MaxLine {
		return false, format.ErrLongValue()
	}
	p, err := read(text, r.in.Hints)
	r.in.Yield(format.At(first, p, err))
	return false, nil
}

// linesOfOneString tells a string that is spread over lines from a list of
// strings. It is one if at least half of its first lines are parts: they hold a
// single rule, or begin in the middle of one.
func (r reader) linesOfOneString() int {
	const sample = 8
	lines, filled, parts := 0, 0, 0
	for i, line := range r.in.Ahead() {
		line = strings.TrimSpace(line)
		if line == "" && 2*parts > filled {
			continue
		}
		if !continued().MatchString(line) || filled == sample && 2*parts < filled {
			break
		}
		lines, filled = i+1, filled+1
		isOneItem := !strings.Contains(strings.Trim(line, "."), ".")
		if line[0] != '.' || isOneItem && !strings.HasPrefix(line, ".~") {
			parts++
		}
		if parts == 0 && !r.in.HasMore(i) { // a pipe may be waiting for the answer
			break
		}
	}
	if 2*parts < filled {
		return 1
	}
	return lines
}

// An item is one rule, or some givens.
type item struct {
	name string
	args []string
}

func read(text string, hints format.Hints) (format.Puzzle, error) {
	if unescaped, err := url.PathUnescape(text); err == nil && !strings.Contains(text, "~") {
		text = unescaped
	}
	var items []item
	for part := range strings.SplitSeq(strings.Join(strings.Fields(text), ""), ".") {
		if fields := strings.Split(part, "~"); part != "" {
			items = append(items, item{fields[0], fields[1:]})
		}
	}
	for _, it := range items {
		if _, known := types[it.name]; !known {
			return format.Puzzle{}, format.UnknownRule(it.name)
		}
	}
	shape, err := shapeOf(items)
	if err != nil {
		return format.Puzzle{}, err
	}
	p, err := format.Blank(shape, hints)
	if err != nil {
		return p, err
	}
	b := builder{Puzzle: &p, candidates: slices.Repeat([]board.Values{board.UpTo(p.Side())}, shape.Size())}
	b.hasBoxes = !slices.ContainsFunc(items, func(it item) bool { return it.name == "NoBoxes" })
	for _, it := range items {
		if err := b.add(it); err != nil {
			return p, err
		}
	}
	b.finish()
	return p, nil
}

// shapeOf refuses the boards that are not square, or have other values than 1 to N.
func shapeOf(items []item) (board.Shape, error) {
	i := slices.IndexFunc(items, func(it item) bool { return it.name == "Shape" })
	if i < 0 {
		return format.Classic, nil
	}
	written := strings.Join(items[i].args, "~")
	for side := 1; side <= board.MaxRuleSide; side++ {
		values, isSquare := strings.CutPrefix(written, fmt.Sprintf("%dx%[1]d", side))
		if isSquare && slices.Contains([]string{"", "~", fmt.Sprint("~", side), fmt.Sprint("~1-", side)}, values) {
			return board.Squarest(side), nil
		}
	}
	return board.Shape{}, fmt.Errorf("the Shape %s is not supported: a board must be square, up to %dx%[2]d, with values from 1 to its side",
		format.Quote(written), board.MaxRuleSide)
}
