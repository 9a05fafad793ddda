package notation

import (
	"regexp"
	"strings"
)

// cellColumns are those of a table that has a column for each cell.
type cellColumns struct {
	separator string
	// The cells are the fields from first to before last, out of total.
	first, last, total int
}

// cellName matches "c0", "cell_12" and "r1c1".
var cellName = regexp.MustCompile(`^[A-Za-z][A-Za-z_ ]*\d{1,4}(\D\d{1,2})?$`)

// readCellHeader reports whether a line names as many cells as a board has.
func readCellHeader(text string) (cellColumns, bool) {
	c := cellColumns{separator: separatorOf(text)}
	if c.separator == "" || strings.Count(text, c.separator) < shortestBoard-1 {
		return c, false
	}
	fields := splitFields(text, 0, c.separator)
	c.total = len(fields)
	for c.first < c.total && !cellName.MatchString(fields[c.first].text) {
		c.first++
	}
	for c.last = c.first; c.last < c.total && cellName.MatchString(fields[c.last].text); {
		c.last++
	}
	return c, squareRoot(c.last-c.first) >= 4
}

// read returns the puzzle in a record, or false if the line is no record.
func (c cellColumns) read(text string, number int) (line, bool) {
	if c.total == 0 || 2*strings.Count(text, c.separator) < c.total {
		return line{}, false
	}
	if _, isHeader := readCellHeader(text); isHeader {
		return line{}, false
	}
	fields := splitFields(text, number, c.separator)
	if len(fields) != c.total {
		return settle(failure(errorAt(position{number, 1}, "%s, but the header has %d", counted(len(fields), "field"), c.total))), true
	}
	cells := fields[c.first:c.last]
	if all(fields, isEmpty) {
		return line{kind: gap}, true
	}
	makeWhole(cells)
	blankMissing(cells)
	return line{kind: whole, number: number, cells: cells, spaced: true}, true
}
