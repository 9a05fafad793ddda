// Package dfs is the depth-first engine: one search, whose five strategies
// differ in what they infer and in the order of their guesses.
//
// It takes any model. For side N and m blanks it may visit N^m leaves. Its
// memory is O(N³), set aside before the search and reused by the next.
package dfs

import (
	"sync"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// Inference is what the search works out after each assignment. Each level
// includes those before it.
type Inference uint8

// The levels of inference, one for each strategy.
const (
	Backtracking Inference = iota
	ForwardChecking
	NakedSingles
	HiddenSingles
	PreemptiveSets
)

type engine struct {
	state
	run       *search.Run
	inference Inference
	// depth is the number of open guesses.
	depth int
}

var engines = sync.Pool{New: func() any { return new(engine) }}

// Search explores a model until nothing is left or the run stops.
func Search(run *search.Run, m model.Model, inference Inference) {
	e := engines.Get().(*engine)
	e.run, e.inference, e.depth = run, inference, 0
	e.load(m)
	if e.start() {
		e.explore()
	}
	e.run = nil
	engines.Put(e)
}

// explore tries each value of one cell on a board where nothing more follows.
func (e *engine) explore() {
	if len(e.filled) == len(e.values) {
		e.run.Solved(e.values, e.depth)
		return
	}
	cell := e.branchingCell()
	values := e.valuesToTry(cell)
	before := e.mark()
	for i, value := range values {
		e.run.Guess(e.depth + 1)
		if e.run.Stopped() {
			return
		}
		e.depth++
		if e.run.Step(trace.Guess) {
			e.run.Emit(trace.Event{Depth: e.depth, Cell: cell, Value: value, Alternatives: values[i+1:]})
		}
		if e.try(cell, value) {
			e.explore()
		}
		if e.run.Stopped() {
			return
		}
		e.undo(before)
		e.depth--
		e.run.Backtracks++
		if e.run.Step(trace.Backtrack) {
			e.run.Emit(trace.Event{Depth: e.depth, Cell: cell, Value: value})
		}
	}
}

// try makes a guess and reports whether it survives the strategy's inference.
func (e *engine) try(cell board.Cell, value uint8) bool {
	if e.inference != Backtracking {
		return e.assign(cell, value) && e.propagate()
	}
	if e.repeats(cell, value) {
		return false
	}
	e.place(cell, value)
	return true
}

// repeats reports, as a contradiction, a value that one of the cell's units
// holds already.
func (e *engine) repeats(cell board.Cell, value uint8) bool {
	e.run.Work(e.Side)
	for _, unit := range e.UnitsOf[cell] {
		if !e.placed[unit].Has(value) {
			continue
		}
		if e.run.Step(trace.Duplicate) {
			pair := [2]board.Cell{e.holder(unit, value), cell}
			e.run.Emit(trace.Event{Depth: e.depth, Cells: pair[:], Unit: e.Units[unit].Name, Value: value})
		}
		return true
	}
	return false
}
