// Package learning is the conflict-driven engine. From each contradiction it
// derives a nogood, a set of facts that cannot all hold, and jumps back to the
// first guess at which that nogood rules something out.
package learning

import (
	"math/bits"
	"sync"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

type engine struct {
	state
	nogoods
	analysis
	order
	progress
	run *search.Run

	// values has the givens, and the last solution in the other cells.
	values []uint8
	// loose lists the nogoods in force that are not in the store, oldest first.
	loose []looseNogood

	// The rest is scratch for loading and tracing.
	candidates []board.Values
	filled     []bool
	cells      []board.Cell
	facts      []trace.Fact
	numbers    []uint64
}

// progress is the part of an engine that starts each search at zero.
type progress struct {
	// floor is the depth below which no backjump or restart may go.
	floor int
	// learnt counts the nogoods, and so is the number of the newest.
	learnt, restarts, restartedAt uint64
	thinnings                     int
}

var engines = sync.Pool{New: func() any { return new(engine) }}

func acquire(run *search.Run) *engine {
	e := engines.Get().(*engine)
	e.run = run
	return e
}

func (e *engine) release() {
	e.run = nil
	engines.Put(e)
}

// Search explores a valid board until nothing is left or the run stops.
func Search(run *search.Run, b board.Board) {
	e := acquire(run)
	if e.load(b) {
		e.enumerate()
	}
	e.release()
}

// An outcome is how the search above the floor ended.
type outcome uint8

const (
	stopped outcome = iota
	solved          // the board is full
	refuted         // the board fails at the floor
)

// solve searches on from the board as it stands, keeping the guesses up to the
// floor.
func (e *engine) solve() outcome {
	for {
		e.propagate()
		switch {
		case e.run.Stopped():
			return stopped
		case e.failure != noReason:
			if e.traceFailure(); e.depth() == e.floor {
				return refuted
			}
			e.analyze()
			e.age()
			e.learn(e.glue(e.lesson))
		case len(e.trail) == len(e.sites):
			return solved
		case e.restartIsDue():
			e.restart()
		case e.crowded():
			e.thin()
		case e.run.Guess(e.depth() + 1):
			c := e.nextGuess()
			e.guesses = append(e.guesses, len(e.trail))
			e.traceGuess(c)
			e.place(c, noReason)
		}
	}
}

// learn puts the lesson in force, jumps back to where all its facts but the
// first still hold, and denies that one.
func (e *engine) learn(glue int) {
	if len(e.lesson) == 1 {
		e.learnLoosely(e.floor)
		return
	}
	e.learnt++
	e.traceNogood(e.lesson, e.learnt)
	e.backjump(max(e.floor, e.depthOf(e.lesson[1])))
	at := e.add(e.lesson, entry{number: e.learnt, glue: uint16(glue), usedAt: e.learnt})
	e.deny(e.lesson, e.learnt, byNogood(at))
}

// backjump takes back the guesses beyond a depth, if there are any.
func (e *engine) backjump(depth int) {
	if depth == e.depth() {
		return
	}
	for d := e.depth() - 1; d >= depth; d-- {
		e.run.Backtracks++
		e.traceBacktrack(d)
	}
	undone := e.trail[e.guesses[depth]:]
	e.reopen(undone)
	e.undo(depth)
	e.run.Work(5 * len(undone))
}

// restartUnit is the number of nogoods in the shortest run.
const restartUnit = 100

func (e *engine) restartIsDue() bool {
	return e.depth() > e.floor && e.learnt-e.restartedAt >= restartUnit*luby(e.restarts+1)
}

func (e *engine) restart() {
	e.restarts++
	e.restartedAt = e.learnt
	e.traceRestart(e.restarts)
	e.backjump(e.floor)
}

// luby returns the nth term of 1, 1, 2, 1, 1, 2, 4, 1, ...: a series that gives
// runs of each length an equal share of the time.
func luby(n uint64) uint64 {
	for n&(n+1) != 0 {
		n -= 1<<(bits.Len64(n)-1) - 1
	}
	return (n + 1) / 2
}
