package notation

import "slices"

// A gridRow is a row in the company of others.
type gridRow struct {
	*line
	afterGap bool
	// through counts the splitter's lines up to and with this one.
	through int
}

// readGrid reads the grid that begins at the next line, and returns the number
// of lines that it takes: 0 if that line begins none.
func (s *splitter) readGrid() (_ finding, used int) {
	run := s.peekRun()
	width := commonWidth(run)
	if run = withoutRules(run, width); len(run) == 0 || run[0].through > 1 {
		return finding{}, 0
	}
	first := run[0]
	isEmptyHeader := first.faint && len(run) > 3 && run[1].afterGap && !run[2].afterGap && !run[3].afterGap
	if isEmptyHeader || first.width() != width && !first.tabbed && (len(run) == 1 || findGrid(run[1:], width) != nil) {
		return finding{}, 0
	}
	if rows := findGrid(run, width); rows != nil {
		if s.hasFound && all(rows, isFaintRow) || len(rows) == 1 {
			return finding{}, 0
		}
		return s.hints.decodeGrid(rows), rows[len(rows)-1].through
	}
	return brokenGrid(run, width)
}

func isFaintRow(r gridRow) bool { return r.faint }

// peekRun returns the rows ahead: enough to see where the first grid ends. They
// hold until the next call.
func (s *splitter) peekRun() []gridRow {
	run := s.run[:0]
	solid, widest, afterGap := 0, 1, false
	reach := 1 // bounds the work on a line by the length of the lines
	for i := 0; solid <= 2*widest && len(run) < reach; i++ {
		l := s.peek(i)
		if full := solid >= max(widest, 2); l.kind != row && (l.kind != gap || full) {
			break
		}
		if l.kind == row {
			run = append(run, gridRow{afterGap: afterGap, through: i + 1})
			if !l.faint {
				solid, widest = solid+1, max(widest, l.width())
			}
			reach = max(reach, 3*min(l.width(), widestRow)+1)
		}
		afterGap = l.kind == gap
	}
	for i := range run { // only now, since reading may move the queue
		run[i].line = s.peek(run[i].through - 1)
	}
	s.run = run
	return run
}

// commonWidth returns the width that most of the first rows have.
func commonWidth(run []gridRow) int {
	const sample = 5
	widths := make([]int, 0, sample)
	for _, r := range run {
		if !r.faint && len(widths) < sample {
			widths = append(widths, r.width())
		}
	}
	best, most := run[0].width(), 0
	for _, width := range widths {
		if n := count(widths, func(w int) bool { return w == width }); n > most {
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

// lostTrailingTabs reports whether an editor may have trimmed the rows.
func lostTrailingTabs(rows []gridRow) bool {
	return all(rows, func(r gridRow) bool { return (r.tabbed || r.width() == 1) && !isEmpty(r.cells[r.width()-1]) })
}

// withoutRules turns into gaps the faint rows that cannot be rows of this grid:
// those of another width, or of a blank that it does not use.
func withoutRules(run []gridRow, width int) []gridRow {
	if !slices.ContainsFunc(run, isFaintRow) {
		return run
	}
	var used markSet
	for _, r := range run {
		if !r.faint {
			used |= r.blanks
		}
	}
	return asGaps(run, func(r gridRow) bool {
		// Bare separators among rows stay, so that a missing one is reported.
		mayBeRow := r.width() == width || r.through > 1 && isEmpty(r.cells[0]) && !r.tabbed
		return r.faint && (!mayBeRow || used != 0 && used&markOf(r.cells[0]) == 0)
	})
}

// asGaps returns the run with a gap in place of each row that passes a test.
func asGaps(run []gridRow, isGap func(gridRow) bool) []gridRow {
	rows := make([]gridRow, 0, len(run)-count(run, isGap))
	afterGap := false
	for _, r := range run {
		r.afterGap = r.afterGap || afterGap
		if afterGap = isGap(r); !afterGap {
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
	return takeSide(run, width)
}

// takeSide returns as many rows as a board has, if a grid can end there. Faint
// rows count if that makes it come out even.
func takeSide(run []gridRow, side int) []gridRow {
	if len(run) < side {
		return nil
	}
	if !slices.ContainsFunc(run[:side], isFaintRow) {
		if endsAt(run, side) {
			return run[:side]
		}
		return nil
	}
	// Spacers and margins must not turn a 9x9 board into a larger one.
	mayBeBlanks := side <= classic.Side() || squareRoot(side) > 0 || exceeds(run[:side], classic.Side()) || !hasEmptyColumn(run[:side])
	if mayBeBlanks && (len(run) == side || run[side].afterGap) {
		return run[:side]
	}
	if solid := asGaps(run, isFaintRow); len(solid) >= side && endsAt(solid, side) {
		return solid[:side]
	}
	if mayBeBlanks && !run[0].faint && run[side].faint {
		return run[:side]
	}
	return nil
}

// endsAt reports whether a grid can end after side rows: at a gap, or where
// another grid follows in full.
func endsAt(run []gridRow, side int) bool {
	more := 0
	for _, r := range run[side:] {
		if r.afterGap || r.faint || r.width() != run[side/2].width() && !r.tabbed {
			break
		}
		more++
	}
	return more == 0 || more >= side && all(run[1:side], func(r gridRow) bool { return !r.afterGap })
}

// brokenGrid reports rows that make no grid, as one bad puzzle. It takes no
// lines if the first is better judged by itself.
func brokenGrid(run []gridRow, width int) (_ finding, used int) {
	first := run[0]
	at := position{line: first.number}
	if first.faint {
		if len(run) > width && run[width].faint && count(run[:width], isFaintRow) < width/2 {
			err := errorAt(at, "empty rows above and below the grid hide which rows are its own: remove the others")
			return failure(err), run[width].through
		}
		return finding{}, 0
	}
	n := len(run) // up to the last gap that a grid would reach, or else the first gap
	for i := len(run) - 1; i > 0; i-- {
		if run[i].afterGap && n > width {
			n = i
		}
	}
	alike := count(run[:n], func(r gridRow) bool { return r.width() == width || r.tabbed })
	isCutLine := !first.spaced && first.width() > classic.Side() && !first.hasLetter() && n < width/2+1
	if alike < 2 || isCutLine || first.width() != width && !first.tabbed {
		return finding{}, 0
	}
	if n == width || n < width && squareRoot(n) > 0 && hasEmptyColumn(run[:n]) {
		return failure(errorAt(at, "empty columns hide which cells are the grid's own: remove the others")), run[n-1].through
	}
	return failure(errorAt(at, "%s, expected %d, as a row has %s", counted(n, "row"), width, counted(width, "cell"))), run[n-1].through
}
