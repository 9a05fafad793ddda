// Package learning is a conflict-driven clause learning (CDCL) SAT solver that
// is specialised for Sudoku. Its methods come from:
//
//   - Marques-Silva and Sakallah, GRASP (1996): learning and backjumping.
//   - Moskewicz et al., Chaff (2001): two watched literals, and VSIDS.
//   - Sörensson and Biere (2009): minimising learnt clauses.
//   - Audemard and Simon, Glucose (2009): ranking clauses by LBD.
//   - Luby, Sinclair and Zuckerman (1993): the intervals between restarts.
//
// The rules of the puzzle are not stored as clauses, but as groups of variables
// of which exactly one is true, each held in a word of bits.
//
// The trace speaks to players, and has other words. A decision is a guess there,
// the decision level is the depth, and a conflict is a contradiction. A clause
// is shown as a nogood: the negations of its literals, which cannot all hold.
//
// The engine takes any model. Its time is exponential at worst. For side N its
// memory is O(N³) and an arena of clauses of bounded size, and the next search
// reuses both.
package learning

import (
	"sync"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

type engine struct {
	state
	clauseDB
	analysis
	decider
	beliefs
	walker
	progress
	run *search.Run
	// variant is nil unless the model has conditions.
	variant *variant

	// values has the givens, and the last solution in the other cells.
	values []uint8
	// unstored lists the clauses in force that are not in the arena, oldest first.
	unstored []unstoredClause

	// The rest is scratch for loading, matching and tracing.
	candidates []board.Values
	satisfied  []bool
	blanks     []board.Cell
	cells      []board.Cell
	facts      []trace.Fact
	numbers    []uint64
}

// progress is the part of an engine that starts each search at zero.
type progress struct {
	// rootLevel is the decision level below which no backjump or restart may go.
	rootLevel int
	// assuming is set when the root level holds assumptions, and not decisions.
	assuming bool
	// learntCount counts the learnt clauses, and so is the number of the newest.
	learntCount uint64
	restarts    uint64
	reductions  int
	schedule
}

var engines = sync.Pool{New: func() any { return new(engine) }}

func acquire(run *search.Run) *engine {
	e := engines.Get().(*engine)
	e.run = run
	return e
}

func (e *engine) release() {
	e.run, e.variant = nil, nil
	engines.Put(e)
}

// Search explores a model until nothing is left or the run stops. Given a value
// order, it still picks the cells, and guesses each one's first candidate in
// that order.
func Search(run *search.Run, m model.Model) {
	if !m.Begin(run) {
		return
	}
	e := acquire(run)
	e.load(m)
	if !run.Stopped() {
		e.enumerate()
	}
	e.release()
}

// An outcome is how the search above the root level ended.
type outcome uint8

const (
	stopped outcome = iota
	solved          // every variable is assigned
	refuted         // there is a conflict at the root level
)

// solve searches on from the current assignment, and keeps the decisions up to
// the root level.
func (e *engine) solve() outcome {
	for {
		e.propagate()
		switch {
		case e.run.Stopped():
			return stopped
		case e.conflict != noReason:
			e.traceConflict()
			if e.level() == e.rootLevel {
				return refuted
			}
			e.conflicts++
			e.analyze()
			e.decayActivity()
			e.learn(e.stampLevels(e.learnt))
		case len(e.trail) == len(e.variables):
			return solved
		case e.restartIsDue():
			e.restart()
		case e.reductionIsDue():
			e.reduce()
		default:
			e.decide()
		}
	}
}

// learn stores the learnt clause, jumps back to the lowest level at which all
// its literals but the first are still false, and makes that one true.
func (e *engine) learn(lbd int) {
	if len(e.learnt) == 1 {
		e.learnWithoutStoring(e.rootLevel)
		return
	}
	e.learntCount++
	e.traceNogood(e.learnt, e.learntCount)
	e.backjump(max(e.rootLevel, e.levelOf(e.learnt[1])))
	ref := e.addClause(e.learnt, clauseInfo{number: e.learntCount, lbd: uint16(lbd), usedAt: e.learntCount})
	e.assertFirst(e.learnt, e.learntCount, byClause(ref))
}

// backjump takes back the decisions above a level, if there are any.
func (e *engine) backjump(level int) {
	if level == e.level() {
		return
	}
	for below := e.level() - 1; below >= level; below-- {
		e.run.Backtracks++
		e.traceBacktrack(below)
	}
	undone := e.trail[e.levelStarts[level]:]
	for _, l := range undone {
		e.heap.push(l.variable())
	}
	if e.variant != nil {
		e.undoInferences(e.levelStarts[level])
	}
	e.undo(level)
	e.plan = e.plan[:0]
	e.undoneSinceWalk += len(undone)
	e.run.Work(10 * len(undone))
}
