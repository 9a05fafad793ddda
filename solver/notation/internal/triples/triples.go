// Package triples reads a puzzle that is written as a list of its givens, each a
// row, a column and a value: "0 4 1", "given(1,5,1)." or "r1c5=1", or the
// records of a table under a header such as "row,col,value".
package triples

import (
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lazy"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/record"
)

var (
	// decoration matches the name of a fact, an array or a variable, the dot after
	// a fact, and the letters of "r1c5".
	decoration = lazy.Regexp(`\b[rR](\d\d?)[cC]|[A-Za-z_]\w*([(\[]| = [\[{])|\)\.`)
	separators = cell.NewCharSet(" \t,;()[]{}=:\"")
)

// parse returns the triples of a line, or nil if it has anything else. More than
// one must each be in brackets or have a name.
func parse(line string, number int) []cell.Located {
	const shortest = len("0 4 1")
	if len(line) < shortest || !strings.ContainsAny(line, " \t,;=") {
		return nil
	}
	groups := max(1, strings.Count(line, "("), strings.Count(line, "="))
	if cell.ClassicChars.Count(line) > 8*groups {
		return nil
	}
	if strings.ContainsAny(line, "(=:") {
		line = decoration().ReplaceAllString(line, " $1 ")
	}
	words := cell.Words(line, number, separators)
	isNumber := func(word cell.Token) bool { return len(word.Text) <= 2 && cell.IsNumber(word.Text) }
	if len(words)%3 != 0 || len(words) > 3*groups || !cell.All(words, isNumber) {
		return nil
	}
	var triples []cell.Located
	for t := range slices.Chunk(words, 3) {
		t[2].Column = 0 // the names that were taken out have moved it
		triples = append(triples, cell.Located{Row: t[0].Number(), Column: t[1].Number(), Token: t[2]})
	}
	return triples
}

func isGap(line string) bool {
	line = strings.TrimSpace(line)
	return line == "" || line[0] == '%' || format.IsComment(line)
}

type reader struct {
	in *format.Input
	// hasRead is set after the first list. Until then, triples that follow a
	// puzzle are taken for its moves or its solution's steps.
	hasRead bool
	table   *table
}

// Open returns the reader of triples.
func Open(in *format.Input) format.Reader { return &reader{in: in} }

func (r *reader) Recognize(line string) bool {
	const fewest = 4 // three lines of three are a 3x3 grid
	if r.in.HasCells && !r.hasRead || isGap(line) {
		return false
	}
	if parse(line, 0) == nil {
		return headerOf(line) != nil
	}
	n := 0
	for i, line := range r.in.Ahead() {
		triples := parse(line, 0)
		n += len(triples)
		if n >= fewest || triples == nil && (!isGap(line) || n == 3) || i > 4*fewest {
			break
		}
	}
	return n >= fewest
}

func (r *reader) Read() (more bool, err error) {
	r.hasRead = true
	if r.table == nil {
		line, _ := r.in.Peek()
		r.table = headerOf(line)
		if r.table != nil {
			r.table.doc = record.New(r.in)
			_, _, err := r.in.TakeLine()
			return true, err
		}
		return false, r.readList()
	}
	more, err = r.table.read(r.in)
	if !more {
		r.table = nil
	}
	return more, err
}

// readList reads one puzzle. The next begins where, after a gap, a list that was
// in order starts over.
func (r *reader) readList() error {
	var list []cell.Located
	byPlace := func(a, b cell.Located) int { return (a.Row-b.Row)*cell.WidestRow*2 + a.Column - b.Column }
	for afterGap, inOrder := false, true; len(list) <= cell.LargestBoard+1; {
		line, err := r.in.PeekLine()
		triples := parse(line, r.in.Number())
		goesBack := len(list) > 0 && triples != nil && byPlace(triples[0], list[len(list)-1]) < 0
		if err != nil || triples == nil && !isGap(line) || goesBack && afterGap && inOrder {
			break
		}
		if _, _, err := r.in.TakeLine(); err != nil {
			return err
		}
		list, afterGap, inOrder = append(list, triples...), triples == nil, inOrder && !goesBack
	}
	line, _ := r.in.PeekLine()
	if words := cell.Words(line, 0, separators); len(list) == 0 || len(words) >= 2 && len(words) <= 4 && words[0].Number()+words[1].Number() > 0 && parse(line, 0) == nil {
		_, number, err := r.in.TakeLine()
		r.in.Yield(format.Failf(format.Position{Line: number}, "expected a row, a column and a value"))
		if err == nil && len(list) > 0 {
			r.skipRest()
		}
		return err
	}
	if first := list[0]; first.Row >= 4 && first.Row == first.Column && first.Number() == len(list)-1 && first.Number() > first.Row {
		list = list[1:] // the size and the number of givens: "9 9 26"
	}
	if last := list[len(list)-1]; len(list) > 1 && last.Row+last.Column+last.Number() == 0 {
		list = list[:len(list)-1] // "0 0 0" marks the end
	}
	r.in.Yield(cell.ReadLocated(list, r.in.Hints))
	return nil
}

// skipRest skips the triples after a bad line, which would make another puzzle.
func (r *reader) skipRest() {
	for line, err := r.in.PeekLine(); err == nil && parse(line, 0) != nil; line, err = r.in.PeekLine() {
		if _, _, err := r.in.TakeLine(); err != nil {
			return
		}
	}
}
