package generate

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
)

// A given stays if so many guesses do not decide whether it is needed. On a classic
// board up to largestExactSide, the search goes on until it has decided.
const (
	largestExactSide                  = 16
	largeBoardGuesses, variantGuesses = 100, 100_000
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
	// tooEasy is set if the finished puzzle need not be rated to be turned down.
	tooEasy bool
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

// A test reports whether a puzzle with one solution must keep the given in a cell.
// Unless that is proved by a second solution, the puzzle may not be minimal.
type test func(puzzle board.Board, cell board.Cell) (stays, proved bool, err error)

// finish answers the remaining questions by some tests, any of which may keep a
// given. After an error the puzzle still has one solution.
func (d *dig) finish(pattern board.Board, tests ...test) error {
	puzzle := pattern
	puzzle.Cells = d.cells
	for givens, cell := d.Next(); givens != nil; givens, cell = d.Next() {
		stays, proved, err := false, false, error(nil)
		for i := 0; i < len(tests) && !stays && err == nil; i++ {
			stays, proved, err = tests[i](puzzle, board.Cell(cell))
		}
		stays = stays || err != nil
		d.minimal = d.minimal && (proved || !stays)
		d.Answer(stays)
		if err != nil {
			return err
		}
	}
	return nil
}

// uniqueness returns the test that keeps the solution unique. It uses the ordinary
// engines, which honour all that a pattern says.
func uniqueness(c *clock, pattern board.Board) test {
	var opts solver.Options
	if pattern.Shape.Side() > largestExactSide {
		opts.MaxGuesses = largeBoardGuesses
	} else if len(pattern.Rules) > 0 {
		opts.MaxGuesses = variantGuesses
	}
	marks := marksOf(pattern)
	return func(puzzle board.Board, cell board.Cell) (stays, proved bool, err error) {
		probe := without(puzzle, cell)
		probe.Marks = slices.Clone(marks)
		probe.Marks[cell] &^= board.Only(puzzle.Cells[cell])
		other, err := c.solve(probe, opts)
		return other.Outcome() != solver.Unsolvable, other.Outcome() == solver.Solved, err
	}
}

func without(puzzle board.Board, given board.Cell) board.Board {
	puzzle.Cells = slices.Clone(puzzle.Cells)
	puzzle.Cells[given] = 0
	return puzzle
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
