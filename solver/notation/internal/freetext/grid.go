package freetext

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
)

// This file finds where a grid begins and ends among a run of rows. The hard
// part is that a row such as "---------" or ",,,,,,,," may be a row of blanks or
// a rule, and that one grid may follow another without a gap.

// A gridRow is a row in the company of others.
type gridRow struct {
	*line
	afterGap bool
	// through counts the lines of the queue up to and with this one.
	through int
}

func mayBeRule(r gridRow) bool { return r.mayBeRule }

// gridAt reads the grid that begins after so many lines. It returns the number of
// lines up to its end, or 0 if no grid begins there.
func (r *Reader) gridAt(start int) (_ format.Puzzle, used int) {
	run := r.peekRows(start)
	if len(run) == 0 {
		return format.Puzzle{}, 0
	}
	width := commonWidth(run)
	run = withoutRules(run, width)
	if len(run) == 0 || run[0].through > start+1 {
		return format.Puzzle{}, 0
	}
	first := run[0]
	// A table of Markdown must have a header, so a grid in one often has an empty one.
	isEmptyHeader := first.mayBeRule && len(run) > 3 && run[1].afterGap && !run[2].afterGap && !run[3].afterGap
	isMisfit := first.width() != width && !first.tabbed
	if isEmptyHeader || isMisfit && (len(run) == 1 || findGrid(run[1:], width) != nil) {
		return format.Puzzle{}, 0
	}
	rows := findGrid(run, width)
	switch {
	case rows == nil:
		return brokenGrid(run, width)
	case len(rows) == 1, r.in.Count > 0 && cell.All(rows, mayBeRule):
		return format.Puzzle{}, 0
	}
	return readGrid(rows, r.hints), rows[len(rows)-1].through
}

// peekRows returns the rows ahead: enough to see where the first grid ends, and
// whether a second one follows it in full. They hold until the next peek.
func (r *Reader) peekRows(start int) []gridRow {
	run := r.rows[:0]
	solid, widest, afterGap := 0, 1, false // solid rows are those that cannot be rules
	most := 1                              // bounds the work on a line by the length of the lines
	for i := start; solid <= 2*widest && len(run) < most; i++ {
		l := r.peek(i)
		isComplete := solid >= max(widest, 2)
		if l.kind != row && (l.kind != gap || isComplete) {
			break
		}
		if l.kind == row {
			run = append(run, gridRow{afterGap: afterGap, through: i + 1})
			if !l.mayBeRule {
				solid, widest = solid+1, max(widest, l.width())
			}
			most = max(most, 3*min(l.width(), cell.WidestRow)+1)
		}
		afterGap = l.kind == gap
	}
	for i := range run { // only now, since reading may move the queue
		run[i].line = r.peek(run[i].through - 1)
	}
	r.rows = run
	return run
}

// commonWidth returns the width that most of the first rows have, or the
// greatest if an editor may have trimmed them.
func commonWidth(run []gridRow) int {
	const sample = 5
	widths := make([]int, 0, sample)
	for _, r := range run {
		if !r.mayBeRule && len(widths) < sample {
			widths = append(widths, r.width())
		}
	}
	best, most := run[0].width(), 0
	for _, width := range widths {
		if n := cell.Count(widths, func(w int) bool { return w == width }); n > most {
			best, most = width, n
		}
	}
	if slices.ContainsFunc(run[:min(2, len(run))], func(r gridRow) bool { return r.tabbed }) && lostTrailingTabs(run) {
		for i := 0; i < len(run) && (i == 0 || !run[i].afterGap); i++ {
			best = max(best, run[i].width())
		}
	}
	return best
}

// lostTrailingTabs reports whether an editor may have trimmed the rows: they
// have tabs, and none ends in an empty cell.
func lostTrailingTabs(rows []gridRow) bool {
	return cell.All(rows, func(r gridRow) bool { return (r.tabbed || r.width() == 1) && !r.cells[r.width()-1].IsEmpty() })
}

// withoutRules turns into gaps the rows that must be rules: those of another
// width than the grid's, and those of a blank that it does not use, such as
// "---------" among rows with dots.
func withoutRules(run []gridRow, width int) []gridRow {
	if !slices.ContainsFunc(run, mayBeRule) {
		return run
	}
	var used blankKinds
	for _, r := range run {
		if !r.mayBeRule {
			used |= r.blanks
		}
	}
	return asGaps(run, func(r gridRow) bool {
		// ",,,,,,," among rows stays, so that its missing comma is reported.
		mayBeRow := r.width() == width || r.through > run[0].through && r.cells[0].IsEmpty() && !r.tabbed
		return r.mayBeRule && (!mayBeRow || used != 0 && used&blankKindOf(r.cells[0]) == 0)
	})
}

// asGaps returns the run with a gap in place of each row that passes a test.
func asGaps(run []gridRow, isGap func(gridRow) bool) []gridRow {
	rows := make([]gridRow, 0, len(run)-cell.Count(run, isGap))
	afterGap := false
	for _, r := range run {
		r.afterGap = r.afterGap || afterGap
		afterGap = isGap(r)
		if !afterGap {
			rows = append(rows, r)
		}
	}
	return rows
}

// findGrid returns the rows of the grid that begins a run, or nil.
func findGrid(run []gridRow, width int) []gridRow {
	if rows := withinMargins(run, width); rows != nil {
		return rows
	}
	if rows := withinLabels(run, width); rows != nil {
		return rows
	}
	return firstRows(run, width)
}

// firstRows returns the first side rows of a run, if a grid can end after them.
// Rows that may be rules count if that makes the number come out right.
func firstRows(run []gridRow, side int) []gridRow {
	if len(run) < side {
		return nil
	}
	if !slices.ContainsFunc(run[:side], mayBeRule) {
		if canEndAt(run, side) {
			return run[:side]
		}
		return nil
	}
	// A 9x9 grid with an empty row and column between its boxes is no 11x11 board.
	mayBeBlanks := side <= cell.ClassicSide || cell.SideOf(side) > 0 || exceeds(run[:side], cell.ClassicSide) || !hasEmptyColumn(run[:side])
	if mayBeBlanks && (len(run) == side || run[side].afterGap) {
		return run[:side]
	}
	if solid := asGaps(run, mayBeRule); len(solid) >= side && canEndAt(solid, side) {
		return solid[:side]
	}
	if mayBeBlanks && !run[0].mayBeRule && run[side].mayBeRule { // a spreadsheet saved empty rows below
		return run[:side]
	}
	return nil
}

// canEndAt reports whether a grid can end after side rows: no more rows like
// them follow, or enough for a whole grid. Ten rows of nine are a fault.
func canEndAt(run []gridRow, side int) bool {
	more := 0
	for _, r := range run[side:] {
		if r.afterGap || r.mayBeRule || r.width() != run[side/2].width() && !r.tabbed {
			break
		}
		more++
	}
	return more == 0 || more >= side && cell.All(run[1:side], func(r gridRow) bool { return !r.afterGap })
}

// brokenGrid reports rows that make no grid, as one bad puzzle. It takes no
// lines if the first is better judged by itself.
func brokenGrid(run []gridRow, width int) (_ format.Puzzle, used int) {
	first := run[0]
	at := format.Position{Line: first.number}
	if first.mayBeRule {
		if len(run) > width && run[width].mayBeRule && cell.Count(run[:width], mayBeRule) < width/2 {
			return format.Failf(at, "empty rows above and below the grid hide which rows are its own: remove the others"), run[width].through
		}
		return format.Puzzle{}, 0
	}
	// The grid is taken to end at the last gap within its height, or else at the first gap.
	n := len(run)
	for i := len(run) - 1; i > 0; i-- {
		if run[i].afterGap && n > width {
			n = i
		}
	}
	alike := cell.Count(run[:n], func(r gridRow) bool { return r.width() == width || r.tabbed })
	isPuzzleCutShort := !first.spaced && first.width() > cell.ClassicSide && !first.hasLetter() && n <= width/2
	if alike < 2 || isPuzzleCutShort || first.width() != width && !first.tabbed {
		return format.Puzzle{}, 0
	}
	if n == width || n < width && cell.SideOf(n) > 0 && hasEmptyColumn(run[:n]) {
		return format.Failf(at, "empty columns hide which cells are the grid's own: remove the others"), run[n-1].through
	}
	return format.Failed(cell.RowCountError(at, n, width)), run[n-1].through
}

// readGrid reads as many rows as the board has.
func readGrid(rows []gridRow, hints format.Hints) format.Puzzle {
	at := format.Position{Line: rows[0].number}
	if err := cell.CheckSide(len(rows), at, hints); err != nil {
		return format.Failed(err)
	}
	cells, err := joinRows(rows)
	if err == nil {
		err = checkBars(rows)
	}
	if err == nil && hints.Shape == (board.Shape{}) {
		hints.Shape, err = drawnShape(rows)
	}
	p := format.Puzzle{Err: err}
	if err == nil {
		p = cell.Board(cells, rows[0].spaced, hints)
	}
	p.Line = at.Line
	return p
}

// joinRows returns the cells of a grid, or an error for a row of the wrong width.
func joinRows(rows []gridRow) ([]cell.Token, *format.Error) {
	side := len(rows)
	cells := make([]cell.Token, 0, side*side)
	hasEmptyCells := slices.ContainsFunc(rows, func(r gridRow) bool { return slices.ContainsFunc(r.cells, cell.Token.IsEmpty) })
	allTrimmed := lostTrailingTabs(rows)
	for i, r := range rows {
		hasTrailingSeparator := r.width() == side+1 && slices.IndexFunc(r.cells, cell.Token.IsEmpty) == side
		isTrimmed := allTrimmed || i == side-1 && r.tabbed && lostTrailingTabs(rows[i:])
		switch {
		case r.width() == side || hasTrailingSeparator:
			cells = append(cells, r.cells[:side]...)
		case r.width() < side && isTrimmed && hasEmptyCells && !r.labeled:
			cells = append(append(cells, r.cells...), make([]cell.Token, side-r.width())...)
		default:
			return nil, cell.RowWidthError(r.cells[0].Position, i+1, r.width(), side)
		}
	}
	return cells, nil
}
