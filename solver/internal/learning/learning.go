// Package learning is the conflict-driven engine. From each contradiction it
// derives a nogood, a set of facts that cannot all hold, and jumps back to the
// first guess at which that nogood rules something out. It guesses where the
// recent contradictions lay, and restarts often, so no early guess can trap it.
//
// It takes any board. Its time is exponential at worst. For side N its memory is
// O(N³), and a store of nogoods of fixed size; both are reused by the next search.
package learning

import (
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
	beliefs
	walker
	progress
	run *search.Run

	// values has the givens, and the last solution in the other cells.
	values []uint8
	// loose lists the nogoods in force that are not in the store, oldest first.
	loose []looseNogood

	// The rest is scratch for loading, matching and tracing.
	candidates []board.Values
	filled     []bool
	blanks     []group
	cells      []board.Cell
	facts      []trace.Fact
	numbers    []uint64
}

// progress is the part of an engine that starts each search at zero.
type progress struct {
	// floor is the depth below which no backjump or restart may go.
	floor int
	// explaining is set when the floor holds givens on trial, and not guesses.
	explaining bool
	// learnt counts the nogoods, and so is the number of the newest.
	learnt    uint64
	restarts  uint64
	thinnings int
	schedule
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

// Search explores a valid board until nothing is left or the run stops. Given a
// value order, it still picks the cells, and guesses each one's first candidate
// in that order.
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
			e.failures++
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
	for _, f := range undone {
		e.active.push(f.choice())
	}
	e.undo(depth)
	e.plan = e.plan[:0]
	e.effort += len(undone)
	e.run.Work(10 * len(undone))
}
