package notation

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// decodeGrid reads as many rows as the board has.
func (h Hints) decodeGrid(rows []gridRow) finding {
	side, at := len(rows), position{line: rows[0].number}
	if side > board.MaxSide {
		return failure(errorAt(at, "%d rows, but the largest board is %dx%[2]d", side, board.MaxSide))
	}
	if h.side() > 0 && side != h.side() {
		return failure(errorAt(at, "%s, expected %d", counted(side, "row"), h.side()))
	}
	cells, err := joinRows(rows)
	if err == nil {
		err = checkBars(rows)
	}
	if err == nil && h.Shape == (board.Shape{}) {
		h.Shape, err = drawnShape(rows)
	}
	found := finding{err: err}
	if err == nil {
		found = h.decode(cells, side, rows[0].spaced)
	}
	found.line = at.line
	return found
}

// joinRows returns the cells of a grid, or an error for a row of the wrong width.
func joinRows(rows []gridRow) ([]token, *Error) {
	side := len(rows)
	cells := make([]token, 0, side*side)
	hasEmptyCells := slices.ContainsFunc(rows, func(r gridRow) bool { return slices.ContainsFunc(r.cells, isEmpty) })
	allTrimmed := lostTrailingTabs(rows)
	for i, r := range rows {
		hasTrailingSeparator := r.width() == side+1 && slices.IndexFunc(r.cells, isEmpty) == side
		isTrimmed := allTrimmed || i == side-1 && r.tabbed && lostTrailingTabs(rows[i:])
		switch {
		case r.width() == side || hasTrailingSeparator:
			cells = append(cells, r.cells[:side]...)
		case r.width() < side && isTrimmed && hasEmptyCells && !r.labeled:
			cells = append(append(cells, r.cells...), make([]token, side-r.width())...)
		default:
			return nil, errorAt(r.cells[0].position, "row %d has %s, expected %d", i+1, counted(r.width(), "cell"), side)
		}
	}
	return cells, nil
}
