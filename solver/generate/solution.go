package generate

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/fill"
)

const (
	// The first planting fills one cell in so many.
	cellsPerPlant = 8
	// A planting fails unless so many guesses for each row of the board solve it.
	plantingGuessesPerRow = 100
)

// randomSolution returns a random one of a pattern's solutions, given any.
//
// It plants random values in random blanks, and keeps them if a solution is still
// found. Each failure halves the number planted at once, and the search ends when
// single values have failed as often as the board has rows.
func randomSolution(c *clock, r *fill.Random, pattern board.Board, solution []uint8) ([]uint8, error) {
	side := pattern.Shape.Side()
	var blanks []board.Cell
	for cell, value := range pattern.Cells {
		if value == 0 {
			blanks = append(blanks, board.Cell(cell))
		}
	}
	opts := solver.Options{MaxGuesses: uint64(side * plantingGuessesPerRow)}
	planted := pattern
	for n, failures := max(len(pattern.Cells)/cellsPerPlant, 1), 0; len(blanks) > 0 && failures < side; {
		n = min(n, len(blanks))
		fill.Shuffle(r, blanks)
		trial := plant(r, planted, blanks[:n])
		found, err := c.solve(trial, opts)
		switch {
		case err != nil:
			return nil, err
		case found.Count > 0:
			planted, blanks, solution = trial, blanks[n:], found.Solutions[0]
		case n > 1:
			n /= 2
		default:
			failures++
		}
	}
	return slices.Clone(solution), nil
}

// plant narrows the pencil marks of some blanks to one value each. It prefers
// values that the cell's row, column and box do not hold yet, since others seldom
// lead to a solution. Whether they do is for the engines to say.
func plant(r *fill.Random, b board.Board, blanks []board.Cell) board.Board {
	b.Marks = marksOf(b)
	var held [board.Box + 1][board.MaxSide + 1]board.Values
	hold := func(cell board.Cell) {
		if values := b.Candidates(cell); values.Len() == 1 {
			for _, unit := range b.Shape.Units(cell) {
				held[unit.Kind][unit.Number] |= values
			}
		}
	}
	for cell := range b.Cells {
		hold(board.Cell(cell))
	}
	for _, cell := range blanks {
		values := b.Marks[cell]
		for _, unit := range b.Shape.Units(cell) {
			if rest := values &^ held[unit.Kind][unit.Number]; rest != 0 {
				values = rest
			}
		}
		b.Marks[cell] = board.Only(r.Pick(values))
		hold(cell)
	}
	return b
}

// solves reports whether a full grid is a solution of a pattern.
func solves(c *clock, grid []uint8, pattern board.Board) (bool, error) {
	marks := make([]board.Values, len(grid))
	for cell, value := range grid {
		if !pattern.Candidates(board.Cell(cell)).Has(value) {
			return false, nil
		}
		marks[cell] = board.Only(value)
	}
	// Only the engines know all the rules of a board.
	pattern.Marks = marks
	found, err := c.solve(pattern, solver.Options{})
	return found.Count > 0, err
}
