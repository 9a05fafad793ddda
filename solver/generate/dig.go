package generate

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
)

const (
	// Up to this side, a search goes on until it has decided whether a given is needed.
	largestExactSide = 16
	// On larger boards the given stays if so many guesses do not decide that.
	guessesPerGiven = 100
)

// A dig takes givens out of a puzzle with one solution, an orbit at a time, for as
// long as the solution stays unique. It stays so without a given exactly if no
// solution has another value there.
//
// A dig asks only such questions of fact, through Next and Answer. So it comes to
// the same puzzle whichever engine answers them.
type dig struct {
	cells, solution []uint8
	// untried has the orbits to come. The first so many cells of the first are out.
	untried []orbit
	removed uint8
	// spare is how many more givens may go.
	spare int
	// minimal is cleared when an orbit stays that was not shown to be needed.
	minimal bool
}

// Next returns the givens, and the one of them to try next. They are nil at the end.
func (d *dig) Next() (givens []uint8, cell int) {
	for len(d.untried) > 0 && int(d.untried[0].size) > d.spare {
		d.untried, d.minimal = d.untried[1:], false
	}
	if len(d.untried) == 0 {
		return nil, 0
	}
	return d.cells, int(d.untried[0].store[d.removed])
}

// Answer says whether the given that Next returned is needed.
func (d *dig) Answer(needed bool) {
	cells := d.untried[0].cells()
	if needed {
		for _, cell := range cells[:d.removed] {
			d.cells[cell] = d.solution[cell]
		}
	} else {
		d.cells[cells[d.removed]] = 0
		d.removed++
		if int(d.removed) < len(cells) {
			return
		}
		d.spare -= len(cells)
	}
	d.untried, d.removed = d.untried[1:], 0
}

// finish answers the remaining questions with the ordinary engines, which honour
// all that a pattern says. Unless tooHard is nil, a given also stays if the puzzle
// without it is too hard. After an error the puzzle still has one solution.
func (d *dig) finish(c *clock, pattern board.Board, tooHard func(board.Board) (bool, error)) error {
	var opts solver.Options
	if pattern.Shape.Side() > largestExactSide {
		opts.MaxGuesses = guessesPerGiven
	}
	puzzle := pattern
	puzzle.Cells = d.cells
	probe := puzzle
	probe.Marks = marksOf(pattern)
	for givens, cell := d.Next(); givens != nil; givens, cell = d.Next() {
		marks := probe.Marks[cell]
		d.cells[cell], probe.Marks[cell] = 0, marks&^board.Only(d.solution[cell])
		other, err := c.solve(probe, opts)
		stays := other.Outcome() != solver.Unsolvable
		if err == nil && !stays && tooHard != nil {
			stays, err = tooHard(puzzle)
		}
		d.cells[cell], probe.Marks[cell] = d.solution[cell], marks
		if err != nil {
			d.minimal = false
			d.Answer(true)
			return err
		}
		if stays && other.Outcome() != solver.Solved {
			d.minimal = false
		}
		d.Answer(stays)
	}
	return nil
}

// marksOf returns what each cell of a board may hold, were it blank.
func marksOf(b board.Board) []board.Values {
	marks := slices.Repeat([]board.Values{board.UpTo(b.Shape.Side())}, len(b.Cells))
	for cell, value := range b.Cells {
		if value == 0 {
			marks[cell] = b.Candidates(board.Cell(cell))
		}
	}
	return marks
}

func countGivens(cells []uint8) (n int) {
	for _, value := range cells {
		if value != 0 {
			n++
		}
	}
	return n
}
