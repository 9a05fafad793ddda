package generate

import (
	"cmp"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/fill"
)

const (
	// A pattern's solutions are listed if they are fewer than fewSolutions, and
	// listingGuesses find them all.
	fewSolutions, listingGuesses = 200, 10_000
	// The first planting fills one cell in so many.
	cellsPerPlant = 8
	// A planting fails unless so many guesses for each row of the board solve it.
	plantingGuessesPerRow = 100
)

// solvePattern finds a solution of the pattern or, if they are few, all of them.
func (p *plan) solvePattern(c *clock) error {
	if p.Pattern == nil {
		return nil
	}
	found, err := c.solve(p.base, solver.Options{MaxSolutions: 2})
	if err != nil {
		return err
	}
	if found.Count == 0 {
		return requestErrorf("Pattern", "the pattern has no solution")
	}
	p.solutions, p.hasAllSolutions = found.Solutions, found.Unique()
	if p.hasAllSolutions {
		return nil
	}
	found, err = c.solve(p.base, solver.Options{MaxSolutions: fewSolutions, ListSolutions: true, MaxGuesses: listingGuesses})
	if found.Exhausted {
		// In this order, the list does not depend on the engine that made it.
		slices.SortFunc(found.Solutions, slices.Compare)
		p.solutions, p.hasAllSolutions = found.Solutions, true
	}
	return err
}

// drawSolution returns a random solution of the pattern or the blank board.
func (p *plan) drawSolution(c *clock, r *fill.Random) ([]uint8, error) {
	if p.hasAllSolutions {
		return slices.Clone(p.solutions[r.Below(len(p.solutions))]), nil
	}
	grid := fill.Grid(r, p.base.Shape)
	if p.Pattern == nil {
		return grid, nil
	}
	if fits, err := solves(c, grid, p.base); fits || err != nil {
		return grid, err
	}
	return randomSolution(c, r, p.base, p.solutions[0])
}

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
// values that the cell's row, column and region do not hold yet, since others seldom
// lead to a solution. Whether they do is for the engines to say.
func plant(r *fill.Random, b board.Board, blanks []board.Cell) board.Board {
	b.Marks = marksOf(b)
	// The houses are numbered from 1. Region 0, of the cells in none, is not one.
	var inRow, inColumn, inRegion [board.MaxSide + 1]board.Values
	regions := b.Regions()
	heldAround := func(cell board.Cell) []*board.Values {
		row, column := b.Shape.Locate(cell)
		if regions[cell] == 0 {
			return []*board.Values{&inRow[row], &inColumn[column]}
		}
		return []*board.Values{&inRow[row], &inColumn[column], &inRegion[regions[cell]]}
	}
	hold := func(cell board.Cell) {
		if values := b.Candidates(cell); values.Len() == 1 {
			for _, held := range heldAround(cell) {
				*held |= values
			}
		}
	}
	for cell := range b.Cells {
		hold(board.Cell(cell))
	}
	for _, cell := range blanks {
		values := b.Marks[cell]
		for _, held := range heldAround(cell) {
			values = cmp.Or(values&^*held, values)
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
