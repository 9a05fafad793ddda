// Package csv reads a table of CSV, TSV or Markdown whose header names the
// puzzle's column, or has a column for each cell. Without such a header, a
// table is read as loose text.
package csv

import (
	"bufio"
	"errors"
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/rules"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/spreadsheet"
)

type reader struct {
	in *format.Input
	// header is that of the table that the input is in, or nil.
	header *header
	// These are reused from record to record.
	fields []cell.Token
	buffer *bufio.Reader
	one    [1]format.Puzzle
}

// Open returns the reader of tables.
func Open(in *format.Input) format.Reader { return &reader{in: in} }

func (r *reader) Recognize(line string) bool {
	if isComment(line) {
		return false
	}
	return r.header != nil && r.isRecord(line) || readHeader(line, r.in.Hints) != nil
}

func isComment(line string) bool {
	line = strings.TrimSpace(line)
	isHashed := strings.HasPrefix(line, "#") && spreadsheet.ErrorValue(line) == "" && !cell.MostlyCells(line[:min(len(line), 2*cell.ClassicSize)])
	return isHashed || strings.HasPrefix(line, "# ") || strings.HasPrefix(line, "//") || strings.HasPrefix(line, "```")
}

// isRecord reports whether a line belongs to the table. Until one record has
// held a puzzle, the header may have been a mere title, such as "Sudoku, hard".
func (r *reader) isRecord(line string) bool {
	h := r.header
	switch {
	case strings.Trim(line, h.separator+` "`) == "", h.separator == "|" && strings.Trim(line, "|-: ") == "":
		return false
	case h.cells > 0:
		return 2*strings.Count(line, h.separator) >= len(h.names)
	case !strings.ContainsAny(line, h.separator+`"`):
		// Such a line is a record cut short, unless it is a puzzle or a row.
		return h.proven && h.puzzle > 0 && cell.ClassicChars.Count(line) < 4
	case h.proven:
		return true
	}
	fields, lines, _ := r.split(line, r.in.Number())
	if h.puzzle >= len(fields) {
		return lines > 1 && cell.MostlyCells(line)
	}
	field := fields[h.puzzle]
	return cell.ClassicChars.Count(field.Text) > cell.LongestRun ||
		len(field.Text) >= cell.SmallestBoard && cell.Field(r.in, field, r.in.Hints).Err == nil || r.otherPuzzle(fields) != nil
}

func (r *reader) Read() (more bool, err error) {
	line, err := r.in.PeekLine()
	if err != nil {
		return false, err
	}
	number := r.in.Number()
	if r.header == nil || !r.header.proven || r.mayBeHeader(line) {
		if h := readHeader(line, r.in.Hints); h != nil {
			r.header = h
			_, _, err := r.in.TakeLine()
			return false, err
		}
	}
	if r.header == nil {
		return false, format.Errorf(format.Position{Line: number}, "the header names no column of puzzles: call one \"puzzle\"")
	}
	fields, lines, fault := r.split(line, number)
	for range lines {
		if _, err := r.in.Next(); err != nil {
			return false, format.Errorf(format.Position{Line: r.in.Number()}, "%v", err)
		}
	}
	switch {
	case errors.Is(fault, errEndless):
		return false, format.Errorf(format.Position{Line: number}, "%v", fault)
	case fault != nil:
		r.in.Yield(format.Failf(format.Position{Line: number}, "%v", fault))
	default:
		r.header.proven = true
		for _, p := range r.puzzlesIn(fields) {
			p.Said = r.header.appendStatements(p.Said, fields)
			r.in.Yield(p)
		}
	}
	return false, nil
}

// mayBeHeader reports whether a line within a table has only names, as when two
// files were joined.
func (r *reader) mayBeHeader(line string) bool {
	return !strings.ContainsAny(line, "0123456789#") || r.header.cells > 0 && strings.Contains(line, r.header.names[r.header.puzzle])
}

func (r *reader) puzzlesIn(fields []cell.Token) []format.Puzzle {
	h := r.header
	if h.cells > 0 {
		return []format.Puzzle{r.readCells(fields)}
	}
	field := cell.Token{Position: fields[len(fields)-1].Position}
	if h.puzzle < len(fields) {
		field = fields[h.puzzle]
	}
	if len(field.Text) < cell.SmallestBoard || !strings.ContainsAny(field.Text, cell.Blanks+"0xX") {
		if other := r.otherPuzzle(fields); other != nil { // the column holds its name or its solution
			return other
		}
	}
	switch field.Len() {
	case 0:
		return []format.Puzzle{format.Failf(field.Position, "the column %s is empty", format.Quote(h.names[h.puzzle]))}
	case 1:
		return []format.Puzzle{format.Failf(field.Position, "%s is not a puzzle", format.Quote(field.Text))}
	}
	r.one[0] = cell.Field(r.in, field, r.in.Hints)
	return r.one[:]
}

// otherPuzzle returns the puzzles with blanks in the other fields of a record.
func (r *reader) otherPuzzle(fields []cell.Token) []format.Puzzle {
	var puzzles []format.Puzzle
	for i, field := range fields {
		if i == r.header.puzzle || len(field.Text) < cell.SmallestBoard {
			continue
		}
		p := cell.Field(r.in, field, r.in.Hints)
		if p.Err == nil && !p.IsFull() || p.Err != nil && cell.MostlyCells(field.Text) && strings.ContainsAny(field.Text, ".0") {
			puzzles = append(puzzles, p)
		}
	}
	return puzzles
}

// readCells reads a record that has a field for each cell.
func (r *reader) readCells(fields []cell.Token) format.Puzzle {
	h := r.header
	if len(fields) != len(h.names) {
		return format.Failf(format.Position{Line: fields[0].Line, Column: 1}, "%s, but the header has %d", format.Counted(len(fields), "field"), len(h.names))
	}
	cells := slices.Clone(fields[h.puzzle:][:h.cells])
	for i, c := range cells {
		cells[i].Text = spreadsheet.WholeNumber(c.Text)
		if cell.IsMissing(cells[i].Text) {
			cells[i].Text = ""
		}
	}
	return cell.Line{Cells: cells, Spaced: true}.Read(r.in.Hints)
}

// appendStatements appends what the other columns of a record say.
func (h *header) appendStatements(said []format.Statement, fields []cell.Token) []format.Statement {
	for i, field := range fields {
		switch {
		case i == h.puzzle || field.IsEmpty():
		case i < len(h.names) && h.speaks[i]:
			said = append(said, format.Statement{Name: h.names[i], Value: field.Text})
		case i >= len(h.names) || !h.isSolution[i]:
			if regions, ok := rules.RegionMap(field.Text); ok {
				said = append(said, regions)
			}
		}
	}
	return said
}
