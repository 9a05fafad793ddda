package html

import (
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/plain"
)

type table struct {
	rows []row
	// size counts the cells and their text, those of inner tables too.
	size int
}

type row struct {
	line  int
	cells []tableCell
}

type tableCell struct {
	text  string
	inner *table
}

// maxTable bounds the size of a table. A longer one is read in parts.
const maxTable = plain.MaxLine

func (r *reader) addRow() error {
	t := r.open[len(r.open)-1]
	if t.size > maxTable/2 && len(t.rows) > 2*cell.WidestRow {
		r.readTable(t)
		t.rows, t.size = t.rows[:1], 0
		if header := t.rows[0].text(); cell.MostlyCells(header) || !cell.HasLetter(header) {
			t.rows = nil
		}
	}
	if t.size > maxTable {
		return format.Errorf(format.Position{Line: r.line}, "a table has more in its rows than the limit of %d KiB", maxTable>>10)
	}
	t.rows, t.size = append(t.rows, row{line: r.line}), t.size+1
	return nil
}

func (t *table) addCell(line int) {
	if len(t.rows) == 0 {
		t.rows = []row{{line: line}}
	}
	if last := &t.rows[len(t.rows)-1]; t.size <= maxTable {
		last.cells, t.size = append(last.cells, tableCell{}), t.size+1
	}
}

func (t *table) lastCell() *tableCell {
	if len(t.rows) == 0 || len(t.rows[len(t.rows)-1].cells) == 0 {
		return nil
	}
	cells := t.rows[len(t.rows)-1].cells
	return &cells[len(cells)-1]
}

// addText adds to the latest cell, and reports whether there is one.
func (t *table) addText(text string) bool {
	c := t.lastCell()
	text = strings.Join(strings.Fields(text), " ")
	if c != nil && text != "" && len(c.text) < 4*cell.LargestBoard && t.size <= maxTable {
		c.text, t.size = strings.TrimPrefix(c.text+" "+text, " "), t.size+len(text)
	}
	return c != nil
}

// closeTable reads the innermost table, unless it may be one box of a grid.
func (r *reader) closeTable() {
	t := r.open[len(r.open)-1]
	r.open = r.open[:len(r.open)-1]
	t.joinBoxes()
	if len(r.open) > 0 && !t.isGrid() && len(t.rows) > 0 && len(t.rows) <= cell.ClassicSide && t.size <= 2*cell.ClassicSize {
		if outer := r.open[len(r.open)-1]; outer.lastCell() != nil {
			outer.lastCell().inner, outer.size = t, outer.size+t.size
			return
		}
	}
	r.flushText()
	r.readTable(t)
}

// joinBoxes makes one table of a table that has a table in each cell, for each box.
func (t *table) joinBoxes() {
	var joined []row
	for _, band := range t.rows {
		top := len(joined)
		for i, box := range band.cells {
			if box.inner == nil || i > 0 && len(box.inner.rows) != len(joined)-top {
				return
			}
			for j, part := range box.inner.rows {
				if i == 0 {
					joined = append(joined, row{line: part.line})
				}
				joined[top+j].cells = append(joined[top+j].cells, part.cells...)
			}
		}
	}
	t.rows = joined
}

// isGrid reports whether a table is about square, with short cells that are
// partly empty: a puzzle, whether or not it reads as one.
func (t *table) isGrid() bool {
	var cells []tableCell
	for _, r := range t.rows {
		cells = append(cells, r.cells...)
	}
	side := len(t.rows)
	isBlank := func(c tableCell) bool { return cell.Token{Text: c.text}.IsBlank() }
	isLong := func(c tableCell) bool { return len(c.text) > 2 }
	return side >= 4 && len(cells) >= side*(side-1) && len(cells) <= side*(side+1) &&
		cell.Count(cells, isLong) <= side/2 && slices.ContainsFunc(cells, isBlank) && !cell.All(cells, isBlank)
}

func (r row) text() string {
	texts := make([]string, len(r.cells))
	for i, c := range r.cells {
		texts[i] = c.text
	}
	return strings.Join(texts, "\t")
}

func (r *reader) readTable(t *table) {
	lines := make([]string, len(t.rows))
	for i, row := range t.rows {
		lines[i] = row.text()
	}
	for _, p := range r.in.ReadText(strings.Join(lines, "\n"), r.in.Hints) {
		if p.Line == 0 && !t.isGrid() {
			continue
		}
		i := max(0, min(p.Line, len(lines))-1)
		if p.Err != nil {
			p.Err.Position = format.Position{Line: t.rows[max(0, min(p.Err.Line, len(lines))-1)].line}
		}
		p.Line = t.rows[i].line
		r.yield(p, t.isGrid() || !r.isPage && p.Err == nil || cell.MostlyCells(lines[i]))
	}
}
