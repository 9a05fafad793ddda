package dfs

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// branchingCell returns the blank to guess at: the first in row-major order
// with the fewest candidates or, for plain backtracking, the first of all.
func (e *engine) branchingCell() board.Cell {
	if e.inference == Backtracking {
		return board.Cell(bytes.IndexByte(e.values, 0))
	}
	e.run.Work(10 * e.Side)
	return e.mostConstrained()
}

// valuesToTry returns a cell's candidates in the order in which to guess them.
func (e *engine) valuesToTry(cell board.Cell) []uint8 {
	candidates := e.candidates[cell]
	values := e.order[e.depth*e.Side:][:0]
	if len(e.run.ValueOrder) > 0 {
		for _, value := range e.run.ValueOrder {
			if candidates.Has(value) {
				values = append(values, value)
			}
		}
		return values
	}
	for value := range candidates.All() {
		values = append(values, value)
	}
	if e.inference == ForwardChecking && len(values) > 1 {
		e.sortLeastConstraining(cell, values)
	}
	return values
}

// sortLeastConstraining puts first the values that the fewest peers still have.
func (e *engine) sortLeastConstraining(cell board.Cell, values []uint8) {
	var peersWith [board.MaxSide + 1]int
	for _, value := range values {
		peersWith[value] = len(e.having(board.Only(value), e.peers[cell], e.struck))
	}
	e.run.Work(len(values) * len(e.peers[cell]))
	slices.SortStableFunc(values, func(a, b uint8) int { return cmp.Compare(peersWith[a], peersWith[b]) })
}
