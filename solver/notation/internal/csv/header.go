package csv

import (
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/lazy"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/names"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/rules"
)

// A header describes the columns of a table.
type header struct {
	separator string
	names     []string
	// speaks is set for each column that may say something about the puzzle.
	speaks, isSolution []bool
	// puzzle is the puzzle's column. If each cell has a column, it is the first
	// of them, and cells is their number.
	puzzle, cells int
	// proven is set once the header cannot be a mere title.
	proven bool
}

// cellName matches "c0", "cell_12" and "r1c1".
var cellName = lazy.Regexp(`^[A-Za-z][A-Za-z_ ]*\d{1,4}(\D\d{1,2})?$`)

// readHeader returns the header that a line is, or nil.
func readHeader(line string, hints format.Hints) *header {
	separator := cell.SeparatorOf(line)
	if separator == "" && strings.Contains(line, "|") {
		separator = "|"
	}
	if separator == "" || strings.ContainsAny(strings.TrimSpace(line)[:1], "[{<") || !cell.HasLetter(line) {
		return nil
	}
	for field := range strings.SplitSeq(line, separator) {
		if len(field) >= cell.SmallestBoard && cell.ClassicChars.Count(field) >= cell.SmallestBoard {
			return nil
		}
	}
	fields := cell.Fields(line, 0, separator)
	h := &header{separator: separator, proven: hints.Format != ""}
	best, numbers := 0, 0
	for i, field := range fields {
		name := names.Split(field.Text)
		if rank := name.PuzzleRank(); rank > best && !strings.ContainsAny(field.Text, `[{=:"`) {
			h.puzzle, best = i, rank
		}
		if !field.IsEmpty() && len(name) == 0 {
			numbers++
		}
		h.names, h.isSolution = append(h.names, field.Text), append(h.isSolution, name.IsSolution())
		h.proven = h.proven || name.IsSolution()
	}
	if first, cells := cellColumns(h.names); cells > 0 {
		h.puzzle, h.cells, h.proven = first, cells, true
	} else if best == 0 || numbers >= 4 || numbers > 0 && separator == "|" { // a labeled row of cells is no header
		return nil
	}
	for _, name := range h.names {
		h.speaks = append(h.speaks, rules.TopicOf(name) != rules.Unrelated)
	}
	return h
}

// cellColumns finds the names of as many cells as a board has, side by side.
func cellColumns(names []string) (first, count int) {
	if len(names) < cell.SmallestBoard {
		return 0, 0
	}
	for first < len(names) && !cellName().MatchString(names[first]) {
		first++
	}
	for first+count < len(names) && cellName().MatchString(names[first+count]) {
		count++
	}
	if cell.SideOf(count) < 4 {
		return 0, 0
	}
	return first, count
}
