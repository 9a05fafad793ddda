package triples

import (
	"errors"
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/names"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/record"
)

// A table has a record for each cell, under a header that names its columns.
type table struct {
	separator string
	names     []string
	// idColumn, unless -1, tells the puzzles apart, and id is the current one's.
	idColumn int
	id       string
	doc      *record.Document
}

// headerOf returns the table that a line heads, or nil.
func headerOf(line string) *table {
	const longest = 200
	if len(line) > longest || strings.ContainsAny(line, "0123456789[{<") {
		return nil
	}
	t := &table{separator: cell.SeparatorOf(line)}
	for _, field := range t.split(line, 0) {
		t.names = append(t.names, field.Text)
	}
	// A row of a lettered board has R, C and V too, among many more letters.
	areLetters := len(t.names) > 3 && cell.All(t.names, func(name string) bool { return len(name) <= 1 })
	if len(t.names) < 3 || areLetters || !record.NamesCell(t.names) {
		return nil
	}
	t.idColumn = slices.IndexFunc(t.names, func(name string) bool { return names.Split(name).Has("puzzle", "sudoku", "grid", "board", "game") })
	return t
}

func (t *table) split(line string, number int) []cell.Token {
	if t.separator == "" {
		return cell.Words(line, number, cell.Breaks)
	}
	return cell.Fields(line, number, t.separator)
}

// read takes one record, and reports whether the table may go on.
func (t *table) read(in *format.Input) (more bool, err error) {
	line, err := in.PeekLine()
	fields := t.split(line, in.Number())
	isSkipped := isGap(line) || cell.All(fields, cell.Token.IsEmpty)
	hasEnded := err != nil || !isSkipped && (len(fields) < 2 || !strings.ContainsAny(line, "0123456789"))
	isNext := !hasEnded && !isSkipped && t.idColumn >= 0 && t.idColumn < len(fields) && fields[t.idColumn].Text != t.id
	if t.doc.Depth() > 0 && (hasEnded || isNext) {
		err = t.doc.Close()
	}
	if hasEnded || err != nil {
		return false, err
	}
	if _, _, err := in.TakeLine(); err != nil || isSkipped {
		return err == nil, err
	}
	if t.doc.Depth() == 0 {
		err = t.doc.Open("", fields[0].Position)
	}
	err = errors.Join(err, t.doc.Open("", fields[0].Position))
	for i, field := range fields[:min(len(fields), len(t.names))] {
		if i == t.idColumn {
			t.id = field.Text
		} else if t.names[i] != "" {
			err = errors.Join(err, t.doc.Scalar(t.names[i], field))
		}
	}
	err = errors.Join(err, t.doc.Close())
	return err == nil, err
}
