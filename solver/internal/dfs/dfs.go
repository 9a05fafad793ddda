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

func acquire(run *search.Run, m model.Model, inference Inference) *engine {
	e := engines.Get().(*engine)
	e.run, e.inference, e.depth = run, inference, 0
	e.load(m)
	return e
}

func (e *engine) release() {
	e.run, e.conditions = nil, nil
	engines.Put(e)
}

// Search explores a model until nothing is left or the run stops.
func Search(run *search.Run, m model.Model, inference Inference) {
	e := acquire(run, m, inference)
	if m.Begin(run) && e.start() {
		e.explore()
	}
	e.release()
}

// explore searches on from a board where nothing more follows.
func (e *engine) explore() {
	if e.isFull() {
		e.run.Solved(e.values, e.depth)
		return
	}
	cell := e.branchingCell()
	e.guessEach(cell, e.valuesToTry(cell))
}

// guessEach tries values in a cell one after another.
func (e *engine) guessEach(cell board.Cell, values []uint8) {
	before := e.mark()
	for i, value := range values {
		e.run.Guess(e.depth + 1)
		if e.run.Stopped() {
			return
		}
		e.depth++
		e.run.MarkGuess(e.depth, value)
		if e.run.Step(trace.Guess) {
			e.run.EmitGuess(e.depth, cell, value, values[i+1:])
		}
		if e.try(cell, value) {
			e.explore()
		}
		if e.run.Stopped() {
			return
		}
		e.backtrack(cell, value, before)
	}
}

func (e *engine) backtrack(cell board.Cell, value uint8, to mark) {
	if e.mark() != to {
		e.undo(to)
	}
	e.depth--
	e.run.Backtracks++
	if e.run.Step(trace.Backtrack) {
		e.run.EmitCell(e.depth, cell, value, board.Unit{})
	}
}

// try makes a guess and reports whether it survives the strategy's inference.
func (e *engine) try(cell board.Cell, value uint8) bool {
	if e.inference != Backtracking {
		return e.assign(cell, value) && e.propagate()
	}
	// Plain backtracking only looks whether a unit holds the value already, and then
	// whether a rule is broken.
	e.run.Work(e.Side)
	for _, unit := range e.UnitsOf[cell] {
		if !e.placed[unit].Has(value) {
			continue
		}
		if e.run.Step(trace.Duplicate) {
			e.run.EmitDuplicate(e.depth, e.holders[unit][value], cell, value, e.Units[unit].Name)
		}
		return false
	}
	e.place(cell, value)
	e.noteHolder(cell)
	return e.conditions == nil || e.testConditions()
}
