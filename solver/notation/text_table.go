package notation

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/clean"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/names"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
)

// A table is a file of CSV or TSV whose header names the puzzle column. Puzzles
// are found without one too, but with it a record that lacks one is reported.
type table struct {
	separator string
	column    int
	name      string
	// proven is set once the header cannot be a mere title.
	proven bool
	// buffer spares each quoted record one of its own.
	buffer *bufio.Reader
}

// readHeader returns the table that a line heads, or nil.
func readHeader(text string) *table {
	separator := separatorOf(text)
	if separator == "" {
		return nil
	}
	header, best, hasSolution := &table{separator: separator}, 0, false
	for i, field := range splitFields(text, 0, separator) {
		name := names.Split(field.text)
		hasSolution = hasSolution || name.IsSolution()
		if rank := name.PuzzleRank(); rank > best {
			header.column, header.name, best = i, field.text, rank
		}
	}
	if best == 0 {
		return nil
	}
	header.proven = hasSolution
	return header
}

// readRecord returns the puzzle in a record, or false if the line is no record.
func (s *textSource) readRecord(text string, number int) (_ line, ok bool, err error) {
	t := s.table
	if !strings.ContainsAny(text, t.separator+`"`) && t.column == 0 || strings.Trim(text, t.separator+` "`) == "" {
		return line{}, false, nil
	}
	field, found := t.field(text, number)
	if isProse := strings.Count(field.text, " ") > 1; t.proven || found && !isProse {
		if field, err = s.quotedField(field, text); errors.Is(err, errUnclosed) {
			return settle(failure(errorAt(position{line: number}, "%v", err))), true, nil
		} else if err != nil {
			return line{kind: gap}, false, err
		}
	}
	if (len(field.text) < shortestBoard || !hasBlanks(field)) && s.hasOtherPuzzle(text) {
		return line{}, false, nil // the column holds its name or its solution
	}
	if !t.proven && len(field.text) < shortestBoard {
		return line{}, false, nil
	}
	puzzle := readField(field, s.hints, s.depth)
	t.proven = t.proven || puzzle.err == nil || plainChars.count(field.text) > longestRow
	if !t.proven || strings.EqualFold(field.text, t.name) {
		return line{}, false, nil
	}
	if puzzle.err == nil && field.length() == 1 {
		puzzle = failure(errorAt(field.position, "%s is not a puzzle", quote(field.text)))
	}
	if field.text == "" {
		puzzle.err = errorAt(field.position, "the column %s is empty", quote(t.name))
	}
	return settle(puzzle), true, nil
}

func (s *textSource) hasOtherPuzzle(text string) bool {
	return slices.ContainsFunc(s.hints.pickBoards(splitWords(text, 0, labelBreaks)), hasBlanks)
}

// field returns what the puzzle column holds, if the line has no quotes.
func (t *table) field(text string, number int) (_ token, found bool) {
	rest := text
	for i := 0; i < t.column && rest != ""; i++ {
		_, rest, _ = strings.Cut(rest, t.separator)
	}
	value, _, _ := strings.Cut(rest, t.separator)
	at := position{number, utf8.RuneCountInString(text[:len(text)-len(rest)]) + 1}
	return token{text: strings.Trim(value, " "), position: at}, rest != ""
}

// errUnclosed spoils one record, and leaves the rest to be read.
var errUnclosed = errors.New("a quote opens on this line and does not close")

// beginsRecord reports whether a line within quotes is rather the next record:
// it has a puzzle, and does not close them.
func (s *textSource) beginsRecord(text string) bool {
	if strings.Count(text, `"`)%2 == 1 && !s.table.endsInQuotes(text) {
		return false
	}
	if field, _ := s.table.field(text, 0); strings.Contains(text, s.table.separator) {
		field.text = strings.Trim(field.text, `"`)
		return s.hints.isBoard(field) || strings.Contains(text, `"`) && s.hasOtherPuzzle(text)
	}
	return s.table.column == 0 && clean.Is(text)
}

// quotedField corrects a field for the quotes on its line, which may hide
// separators and line ends.
func (s *textSource) quotedField(field token, text string) (token, error) {
	if !strings.Contains(text, `"`) {
		return field, nil
	}
	record := []byte(text)
	for open := s.table.endsInQuotes(text); open; {
		s.table.proven = true // the lines taken here must not vanish
		more, err := s.input.Peek()
		if errors.Is(err, io.EOF) || err == nil && s.beginsRecord(plain.Fold(more)) {
			if strings.TrimSpace(string(record[len(text):])) == "" {
				break // the quote ends with its line
			}
			return token{position: field.position}, errUnclosed
		}
		if more, err = s.input.Next(); err != nil || len(record) > plain.MaxLine {
			return field, errorAt(position{line: field.line}, "%v", errUnclosed)
		}
		record = append(append(record, '\n'), plain.Fold(more)...)
		open = strings.Count(more, `"`)%2 == 0
	}
	reader := s.table.csvReader(record)
	fields, _ := reader.Read() // lazy quotes leave nothing to fail
	field.text = ""
	if column := s.table.column; column < len(fields) {
		down, across := reader.FieldPos(column)
		field.text, field.column = fields[column], across
		if down == 1 {
			field.column = utf8.RuneCountInString(text[:across-1]) + 1 + strings.Count(text[across-1:min(across, len(text))], `"`)
		}
	}
	return field, nil
}

func (t *table) csvReader(record []byte) *csv.Reader {
	if t.buffer == nil {
		t.buffer = bufio.NewReader(nil)
	}
	t.buffer.Reset(bytes.NewReader(record))
	reader := csv.NewReader(t.buffer)
	reader.Comma, reader.LazyQuotes, reader.TrimLeadingSpace = rune(t.separator[0]), true, t.separator != "\t"
	return reader
}

// endsInQuotes tells a field that goes on from a stray quote, as in 9" board.
func (t *table) endsInQuotes(text string) bool {
	open, atStart := false, true
	for _, b := range []byte(text) {
		closes := b == '"' && open
		if b == '"' {
			open = !open && atStart
		}
		atStart = closes || b == t.separator[0] || atStart && b == ' '
	}
	return open
}
