package csv

import (
	"bufio"
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
)

var (
	// errUnclosed spoils one record, and leaves the rest to be read.
	errUnclosed = errors.New("a quote opens on this line and does not close")
	// errEndless ends the text.
	errEndless = fmt.Errorf("%w within the limit of %d KiB", errUnclosed, plain.MaxLine>>10)
)

// split cuts the record that begins with the next line of the input into fields,
// without taking it. Within quotes, a record may go on over more lines.
func (r *reader) split(line string, number int) (fields []cell.Token, lines int, err error) {
	separator := r.header.separator
	fields = r.fields[:0]
	if !strings.Contains(line, `"`) {
		column := 1
		for text := range strings.SplitSeq(line, separator) {
			fields = append(fields, cell.Token{Text: strings.Trim(text, " "), Position: format.Position{Line: number, Column: column}})
			column += utf8.RuneCountInString(text) + 1
		}
		r.fields = fields
		return fields, 1, nil
	}
	record, lines, err := r.gather(line)
	if err != nil {
		return nil, lines, err
	}
	if r.buffer == nil {
		r.buffer = bufio.NewReader(nil)
	}
	r.buffer.Reset(strings.NewReader(record))
	parser := csv.NewReader(r.buffer)
	parser.Comma, parser.LazyQuotes, parser.TrimLeadingSpace = rune(separator[0]), true, separator != "\t"
	texts, _ := parser.Read() // lazy quotes leave nothing to fail
	for i, text := range texts {
		down, across := parser.FieldPos(i)
		if down == 1 {
			before := line[:min(across, len(line))]
			across = utf8.RuneCountInString(before)
			if strings.HasSuffix(before, `"`) {
				across++
			}
		}
		fields = append(fields, cell.Token{Text: text, Position: format.Position{Line: number, Column: across}})
	}
	r.fields = fields
	return fields, lines, nil
}

// gather returns the lines of a record. A quote that is left open ends at the
// next record, so that one slip does not swallow the rest of the file.
func (r *reader) gather(first string) (record string, lines int, err error) {
	if !r.header.endsInQuotes(first) {
		return first, 1, nil
	}
	var rest strings.Builder
	for i, line := range r.in.Ahead() {
		if i > 0 && r.beginsRecord(line) {
			break
		}
		lines++
		if i == 0 {
			continue
		}
		rest.WriteString("\n" + line)
		if rest.Len() > plain.MaxLine {
			return "", lines, errEndless
		}
		if strings.Count(line, `"`)%2 == 1 && !r.header.endsInQuotes(`"`+line) {
			return first + rest.String(), lines, nil
		}
	}
	if strings.TrimSpace(rest.String()) == "" {
		return first, lines, nil // the quote ends with its line
	}
	return "", lines, errUnclosed
}

// beginsRecord reports whether a line within quotes is rather the next record:
// it has a puzzle, and does not close them.
func (r *reader) beginsRecord(line string) bool {
	h := r.header
	if strings.Count(line, `"`)%2 == 1 && !h.endsInQuotes(line) {
		return false
	}
	fields := cell.Fields(line, 0, h.separator)
	if len(fields) == 1 {
		return h.puzzle == 0 && cell.IsClean(line, format.Hints{})
	}
	return slices.ContainsFunc(fields, func(field cell.Token) bool {
		return field.Len() >= cell.SmallestBoard && cell.Breaks.Count(field.Text) == 0 && 2*cell.ClassicChars.Count(field.Text) > field.Len()
	})
}

// endsInQuotes tells a field that goes on from a stray quote, as in 9" board.
func (h *header) endsInQuotes(line string) bool {
	open, atStart := false, true
	for _, b := range []byte(line) {
		closes := b == '"' && open
		if b == '"' {
			open = !open && atStart
		}
		atStart = closes || b == h.separator[0] || atStart && b == ' '
	}
	return open
}
