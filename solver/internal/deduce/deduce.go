// Package deduce is the engine of the human strategy: a depth-first search that
// takes the easiest step that a person could, and guesses only if there is none.
package deduce

import (
	"slices"
	"sync"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/ladder"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

type engine struct {
	run     *search.Run
	climber ladder.Climber
	// depth is the number of open guesses.
	depth int
}

// Search explores a valid board until nothing is left or the run stops.
func Search(run *search.Run, b board.Board) {
	e := engine{run: run, climber: ladder.Climber{Puzzle: b, Symbols: run.Symbols}}
	// A trace that counts solutions must not assume that there is only one.
	e.climber.Unique = sync.OnceValue(func() bool { return run.MaxSolutions == 1 && ladder.ProveUnique(run, b) })
	e.strikeFromPeersOfGivens(b)
	e.explore(pattern.NewPosition(run, b))
}

// explore takes steps for as long as there are any, and then guesses.
func (e *engine) explore(p *pattern.Position) {
	for !e.run.Stopped() && !e.contradicted(p) {
		if p.Solved() {
			e.run.Solved(p.Values(), e.depth)
			return
		}
		step := e.climber.Easiest(p)
		if step == nil {
			e.branch(p)
			return
		}
		e.take(p, step)
	}
}

// branch tries each value of the blank that has the fewest.
func (e *engine) branch(p *pattern.Position) {
	cell := p.Tightest()
	values := slices.Collect(p.Candidates(cell).All())
	slices.SortStableFunc(values, func(a, b uint8) int {
		return slices.Index(e.run.ValueOrder, a) - slices.Index(e.run.ValueOrder, b)
	})
	var guessed pattern.Position
	for i, value := range values {
		e.run.Guess(e.depth + 1)
		if e.run.Stopped() {
			return
		}
		e.depth++
		e.emit(trace.Guess, trace.Event{Cell: cell, Value: value, Alternatives: values[i+1:]})
		guessed.CopyFrom(p)
		e.place(&guessed, cell, value)
		e.explore(&guessed)
		if e.run.Stopped() {
			return
		}
		e.depth--
		e.run.Backtracks++
		e.emit(trace.Backtrack, trace.Event{Cell: cell, Value: value})
	}
}
