package notation

import (
	"slices"
	"strconv"
)

// withinMargins finds a grid between the empty columns that a spreadsheet saves
// with it.
func withinMargins(run []gridRow, width int) []gridRow {
	if squareRoot(width) > 0 {
		return nil
	}
	if !isEmptyColumn(run[:1], 0, width) && !isEmptyColumn(run[:1], width-1, width) {
		return nil
	}
	for _, side := range []int{25, 16, 9, 12, 8, 6, 4} {
		rows := takeSide(run, side)
		if side >= width || rows == nil || all(rows, isFaintRow) || exceeds(rows, side) {
			continue
		}
		left, right := 0, 0
		for left < width && isEmptyColumn(rows, left, width) {
			left++
		}
		for right < width && isEmptyColumn(rows, width-1-right, width) {
			right++
		}
		switch spare := left + right - (width - side); {
		case spare == 0, spare > 0 && left == 0:
			return crop(rows, left, side)
		case spare > 0 && right == 0:
			return crop(rows, width-side, side)
		}
	}
	return nil
}

func hasEmptyColumn(rows []gridRow) bool {
	for column := range rows[0].width() {
		if isEmptyColumn(rows, column, rows[0].width()) {
			return true
		}
	}
	return false
}

func isEmptyColumn(rows []gridRow, column, width int) bool {
	return all(rows, func(r gridRow) bool {
		if r.width() == width-1 && column == width-1 { // the last row often lacks its separator
			return !slices.ContainsFunc(r.cells, isEmpty)
		}
		return r.width() == width && isEmpty(r.cells[column])
	})
}

// exceeds reports whether the rows have a value too large for a side.
func exceeds(rows []gridRow, side int) bool {
	return !all(rows, func(r gridRow) bool {
		return r.faint || all(r.cells, func(cell token) bool {
			return cell.number() <= side && (side > classic.Side() || !hasLetter(cell.text))
		})
	})
}

// withinLabels finds a grid under a ruler, or with a label before each row.
func withinLabels(run []gridRow, width int) []gridRow {
	top := run[0]
	hasCorner := isRuler(top.cells[1:])
	hasRuler := top.spaced && (hasCorner || isRuler(top.cells))
	if hasRuler {
		if rows := labeledRows(run[1:], width); rows != nil && (hasCorner || takeSide(run, width) == nil) {
			return rows
		}
	}
	if takeSide(run, width) != nil {
		return nil
	}
	if hasRuler {
		return takeSide(run[1:], width)
	}
	return labeledRows(run, width)
}

func labeledRows(run []gridRow, width int) []gridRow {
	if width <= 4 {
		return nil
	}
	rows := takeSide(run, width-1)
	labels := make([]token, len(rows))
	for i, r := range rows {
		labels[i] = r.cells[0]
	}
	if !isRuler(labels) || !all(rows, func(r gridRow) bool { return r.width() == width }) {
		return nil
	}
	return crop(rows, 1, width-1)
}

// isRuler reports whether the tokens count up from 0, 1 or A. Nine letters may
// end in J, since I looks like 1.
func isRuler(tokens []token) bool {
	if len(tokens) < 4 {
		return false
	}
	for i, t := range tokens {
		number := i + 1
		if tokens[0].text == "0" {
			number = i
		}
		skipsI := len(tokens) == classic.Side() && i == len(tokens)-1 && letterRank(t.char()) == letterRank('J')
		if t.text != strconv.Itoa(number) && letterRank(t.char()) != i+1 && !skipsI {
			return false
		}
	}
	return true
}

func crop(rows []gridRow, left, side int) []gridRow {
	cropped := slices.Clone(rows)
	for i, r := range rows {
		inner := *r.line
		inner.cells = r.cells[left : left+side]
		inner.boxWidth = boxWidth(inner.cells, false)
		cropped[i].line = &inner
	}
	return cropped
}
