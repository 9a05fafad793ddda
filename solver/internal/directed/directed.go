// Package directed is the untraced search for variants of up to 16x16. It applies the same
// conditions as the other engines, but chooses its guesses by what earlier ones led to.
// Its methods come from:
//
//   - Vilím, Laborie and Shaw, failure-directed search (2015): the ratings of choices.
//   - Lecoutre, Saïs, Tabary and Vidal (2007): nogoods from restarts.
//
// All that it learns is counted in integers, so it is the same on every machine.
package directed

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/condition"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

// The first guesses are made before anything is known of them. So the search starts again
// after so many contradictions, and each time after so many percent of the last number.
const firstRestart, restartPercent = 50, 150

// An Engine is the search of one model.
type Engine struct {
	state
	ratings
	run *search.Run

	// levels has the open guesses. Each saves the states of all houses.
	levels      []level
	savedHouses []houseState
	// path has the open guesses too, and between them the choices that were refuted.
	path []step
	// nogoods has the path that was given up at each restart.
	nogoods [][]step
	// The next restart comes when there have been restartAt contradictions.
	contradictions, restartAt int
	exhausted                 bool
}

// A choice is that a cell holds one of some values.
type choice struct {
	cell   board.Cell
	values condition.Set
}

func (c choice) opposite() choice { return choice{c.cell, ^c.values} }

type step struct {
	choice
	refuted bool
}

// A level is an open guess, and the moment before it.
type level struct {
	guess     choice
	log, path int
	open      condition.CellSet
}

// New sets up the search of a model that has a System.
func New(run *search.Run, m model.Model) *Engine {
	e := &Engine{run: run, ratings: newRatings(&m), restartAt: firstRestart}
	e.exhausted = !m.Begin(run) || !e.load(&m)
	return e
}

// Search goes on until nothing is left or the run stops.
func (e *Engine) Search() {
	for !e.exhausted && !e.run.Stopped() {
		consistent := e.propagate()
		if consistent && e.run.Stopped() {
			return
		}
		e.rate(consistent, len(e.grid.Log), len(e.levels))
		switch {
		case !consistent:
			e.contradictions++
			e.backtrack()
		case e.open.Len() == 0:
			e.run.Solved(e.solution(), len(e.levels))
			if !e.run.Stopped() {
				e.backtrack()
			}
		case e.contradictions >= e.restartAt && len(e.levels) > 0:
			e.restart()
		default:
			e.guess()
		}
	}
}

func (e *Engine) guess() {
	e.run.Guess(len(e.levels) + 1)
	if e.run.Stopped() {
		return
	}
	c := e.bestChoice(&e.state)
	e.run.Work(workPerOpenCell * e.open.Len())
	e.levels = append(e.levels, level{guess: c, log: len(e.grid.Log), path: len(e.path), open: e.open})
	e.savedHouses = append(e.savedHouses, e.houses...)
	e.path = append(e.path, step{choice: c})
	e.take(c)
}

func (e *Engine) take(c choice) {
	e.watched, e.watchedAt = c, len(e.grid.Log)
	e.grid.Keep(c.cell, c.values)
}

// backtrack replaces the newest guess with its opposite.
func (e *Engine) backtrack() {
	if len(e.levels) == 0 {
		e.exhausted = true
		return
	}
	refuted := e.levels[len(e.levels)-1].guess
	e.returnTo(len(e.levels) - 1)
	e.path = append(e.path, step{refuted, true})
	e.take(refuted.opposite())
}

func (e *Engine) restart() {
	e.contradictions, e.restartAt = 0, e.restartAt*restartPercent/100
	e.nogoods = append(e.nogoods, slices.Clone(e.path[e.levels[0].path:]))
	e.returnTo(0)
}

// returnTo takes back all but so many guesses.
func (e *Engine) returnTo(depth int) {
	l, saved := &e.levels[depth], depth*len(e.houses)
	e.run.Backtracks += uint64(len(e.levels) - depth)
	e.grid.Undo(l.log)
	e.agenda.Clear()
	copy(e.houses, e.savedHouses[saved:])
	e.seen, e.open = l.log, l.open
	e.levels, e.savedHouses, e.path = e.levels[:depth], e.savedHouses[:saved], e.path[:l.path]
}

// applyNogood keeps the search out of what it had explored before a restart: no refuted
// choice of the path may hold together with the guesses before it. That also keeps it from
// finding a solution twice. It returns false at a contradiction.
func (e *Engine) applyNogood(path []step) bool {
	// undecided is the one guess so far that may or may not hold.
	var undecided *step
	for i := range path {
		s := &path[i]
		candidates := e.grid.At(s.cell)
		holds := candidates&^s.values == 0
		switch {
		case s.refuted && undecided == nil:
			if !e.grid.Keep(s.cell, ^s.values) {
				return false
			}
		case s.refuted && holds:
			return e.grid.Keep(undecided.cell, ^undecided.values)
		case s.refuted, holds:
		case undecided != nil, candidates&s.values == 0:
			return true
		default:
			undecided = s
		}
	}
	return true
}
