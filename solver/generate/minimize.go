package generate

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/human"
	"github.com/sudokutrace/sudokutrace/solver/internal/fill"
)

// MinimizeOptions say how to minimize a puzzle. The zero value tries each given
// alone, with no limit.
type MinimizeOptions struct {
	// Symmetry has the givens that it takes to each other go or stay together.
	Symmetry Symmetry
	// TimeLimit covers the whole call; 0 is no limit. The givens that have not
	// been tried by then stay.
	TimeLimit time.Duration
	// Yield, unless nil, is called after about every millisecond of work, as that
	// of solver.Options is.
	Yield func() error
}

// Minimized is a puzzle without its redundant givens.
type Minimized struct {
	// Verdict is [human.Unique], or else the other fields are zero.
	Verdict human.Verdict
	Board   board.Board
	// Removed has the givens that went, in reading order.
	Removed []board.Cell
	// Minimal is set if every given that stays was proved to be needed. On a
	// classic board up to 16x16 that is so unless the time ran out.
	Minimal bool
}

// Minimize tries the givens of a puzzle in a fixed order, and removes each without
// which the solution stays unique. Another order might leave fewer.
//
// The error is a [*RequestError] or one of solver.Solve: neither a puzzle without
// exactly one solution nor a spent time limit is an error.
func Minimize(ctx context.Context, b board.Board, opts MinimizeOptions) (Minimized, error) {
	if err := cmp.Or(validateTimeLimit(opts.TimeLimit), opts.Symmetry.validate()); err != nil {
		return Minimized{}, err
	}
	m, err := minimize(startClock(ctx, opts.TimeLimit, opts.Yield), b, opts.Symmetry)
	if errors.Is(err, errTime) {
		return Minimized{Verdict: human.Undecided}, nil
	}
	return m, err
}

func minimize(c *clock, b board.Board, symmetry Symmetry) (Minimized, error) {
	found, err := c.solve(b, solver.Options{MaxSolutions: 2})
	switch {
	case err != nil:
		return Minimized{}, err
	case found.Count == 0:
		return Minimized{Verdict: human.Unsolvable}, nil
	case found.Count > 1:
		return Minimized{Verdict: human.Multiple}, nil
	}
	d := dig{cells: slices.Clone(b.Cells), solution: found.Solutions[0], spare: len(b.Cells), minimal: true}
	for _, o := range symmetry.orbits(b.Shape.Side()) {
		var givens orbit
		for _, cell := range o.cells() {
			if b.Cells[cell] != 0 {
				givens.add(cell)
			}
		}
		if givens.size > 0 {
			d.untried = append(d.untried, givens)
		}
	}
	// In reading order, the top rows of a well-filled board would come out blank.
	order := fill.NewRandom(0, 0)
	fill.Shuffle(&order, d.untried)
	if err := d.finish(b, uniqueness(c, b)); err != nil && !errors.Is(err, errTime) {
		return Minimized{}, err
	}
	m := Minimized{Verdict: human.Unique, Board: b, Minimal: d.minimal}
	m.Board.Cells = d.cells
	if b.Marks != nil {
		// The marks of a given mean nothing, and must not come to life as it goes.
		m.Board.Marks = marksOf(b)
	}
	for cell, value := range b.Cells {
		if value != d.cells[cell] {
			m.Removed = append(m.Removed, board.Cell(cell))
		}
	}
	return m, nil
}
