package freetext

import (
	"slices"
	"strconv"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
)

// withinMargins finds a grid between the empty columns that a spreadsheet saves
// with it.
func withinMargins(run []gridRow, width int) []gridRow {
	if cell.SideOf(width) > 0 {
		return nil
	}
	if !isEmptyColumn(run[:1], 0, width) && !isEmptyColumn(run[:1], width-1, width) {
		return nil
	}
	for _, side := range []int{25, 16, 9, 12, 8, 6, 4} { // the usual sides, the square boxes first
		rows := firstRows(run, side)
		if side >= width || rows == nil || cell.All(rows, mayBeRule) || exceeds(rows, side) {
			continue
		}
		left, right := 0, 0
		for left < width && isEmptyColumn(rows, left, width) {
			left++
		}
		for right < width && isEmptyColumn(rows, width-1-right, width) {
			right++
		}
		// Spare empty columns are the grid's own. That is sure only if they lie on one side.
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
	return cell.All(rows, func(r gridRow) bool {
		if r.width() == width-1 && column == width-1 { // the last row often lacks its separator
			return !slices.ContainsFunc(r.cells, cell.Token.IsEmpty)
		}
		return r.width() == width && r.cells[column].IsEmpty()
	})
}

// exceeds reports whether the rows have a value too large for a side.
func exceeds(rows []gridRow, side int) bool {
	return !cell.All(rows, func(r gridRow) bool {
		return r.mayBeRule || cell.All(r.cells, func(c cell.Token) bool {
			return c.Number() <= side && (side > cell.ClassicSide || !c.HasLetter())
		})
	})
}

// withinLabels finds a grid under a ruler such as "1 2 3 4", or with a label
// before each row.
func withinLabels(run []gridRow, width int) []gridRow {
	top := run[0]
	hasCorner := isRuler(top.cells[1:])
	hasRuler := top.spaced && (hasCorner || isRuler(top.cells))
	if hasRuler {
		if rows := labeledRows(run[1:], width); rows != nil && (hasCorner || firstRows(run, width) == nil) {
			return rows
		}
	}
	if firstRows(run, width) != nil {
		return nil
	}
	if hasRuler {
		return firstRows(run[1:], width)
	}
	return labeledRows(run, width)
}

func labeledRows(run []gridRow, width int) []gridRow {
	if width <= 4 {
		return nil
	}
	rows := firstRows(run, width-1)
	labels := make([]cell.Token, len(rows))
	for i, r := range rows {
		labels[i] = r.cells[0]
	}
	if !isRuler(labels) || !cell.All(rows, func(r gridRow) bool { return r.width() == width }) {
		return nil
	}
	return crop(rows, 1, width-1)
}

// isRuler reports whether the tokens count up from 0, 1, A, R1 or C1. Nine
// letters may end in J, since I looks like 1.
func isRuler(tokens []cell.Token) bool {
	if len(tokens) < 4 {
		return false
	}
	for i, t := range tokens {
		number := i + 1
		if tokens[0].Text == "0" {
			number = i
		}
		skipsI := len(tokens) == cell.ClassicSide && i == len(tokens)-1 && cell.LetterRank(t.Char()) == cell.LetterRank('J')
		if strings.TrimLeft(t.Text, "RrCc") != strconv.Itoa(number) && cell.LetterRank(t.Char()) != i+1 && !skipsI {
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
