package learning

import (
	"math/bits"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// Decisions follow VSIDS: a variable's activity is bumped whenever it takes part
// in a conflict, by an increment that grows, so that recent conflicts count most.
const (
	firstIncrement = 1 << 16
	// Each conflict adds one part in this many to the increment.
	decayPeriod = 50
	// Beyond maxIncrement, it and all activities lose rescaleBits bits.
	maxIncrement, rescaleBits = 1 << 52, 32
)

// A scoring says how to pick a decision: how many variables at the top of the
// heap compete, and to what power their chance of being true is raised.
type scoring struct{ contenders, beliefPower int }

var (
	byActivityAlone     = scoring{contenders: 31}
	byActivityAndBelief = scoring{contenders: 31, beliefPower: 1}
	mostlyByBelief      = scoring{contenders: 31, beliefPower: 3}
	almostOnlyByBelief  = scoring{contenders: 127, beliefPower: 6}
)

func (e *engine) scoring() scoring {
	switch {
	case !e.hasBeliefs():
		return byActivityAlone
	case !e.isBeliefDriven():
		return byActivityAndBelief
	case e.isShallow():
		return almostOnlyByBelief
	}
	return mostlyByBelief
}

// decider holds what the next decision is picked from.
type decider struct {
	// heap has every unassigned variable, and some that have been assigned since.
	heap      activityHeap
	increment uint64
	// plan is what remains to be decided of a solution that a walk found, last
	// cell first.
	plan []variable
}

// resetActivity favours the cells that have fewest candidates.
func (e *engine) resetActivity() {
	h, n := &e.heap, len(e.variables)
	h.activity, h.index = zeroed(e.run, h.activity, n), zeroed(e.run, h.index, n)
	h.items = zeroed(e.run, h.items, n+1)[:1]
	e.increment, e.plan = firstIncrement, e.plan[:0]
	for v, c := range e.variables {
		e.run.Work(10)
		if e.run.Stopped() {
			return
		}
		h.activity[v] = uint64(1 + board.MaxSide - e.encoded[c.cell].Len())
		h.push(variable(v))
	}
}

// decayActivity makes the conflicts so far count for less than those to come.
func (e *engine) decayActivity() {
	e.increment += e.increment / decayPeriod
	if e.increment > maxIncrement {
		e.increment >>= rescaleBits
		for v := range e.heap.activity {
			e.heap.activity[v] >>= rescaleBits
		}
		e.run.Work(len(e.variables))
	}
}

// decide opens a decision level by placing a variable, unless the run has no
// guesses left. Some variable must be unassigned.
func (e *engine) decide() {
	e.run.Guess(e.level() + 1)
	if e.run.Stopped() {
		return
	}
	v := e.pickVariable()
	e.levelStarts = append(e.levelStarts, len(e.trail))
	e.traceGuess(v)
	e.place(v, noReason)
}

func (e *engine) pickVariable() variable {
	for n, v := range slices.Backward(e.plan) {
		e.plan = e.plan[:n]
		if e.isUnassigned(v) {
			return v
		}
	}
	e.refreshBeliefs()
	v := e.bestScoring(e.scoring())
	if len(e.run.ValueOrder) > 0 {
		return e.firstInValueOrder(e.variables[v].cell)
	}
	return v
}

// bestScoring weighs activity, which leads to short proofs, against the chance
// of being true, which leads to solutions.
func (e *engine) bestScoring(s scoring) variable {
	for !e.isUnassigned(e.heap.top()) {
		e.heap.pop()
		e.run.Work(50)
	}
	best, bestScore := e.heap.top(), float32(0)
	for _, v := range e.heap.upper(s.contenders) {
		if !e.isUnassigned(v) {
			continue
		}
		g, rivals := e.smallestGroup(v)
		score := float32(e.heap.activity[v]) / float32(rivals)
		if s.beliefPower > 0 && score > bestScore {
			chance := e.chance(v, g)
			for range s.beliefPower {
				score *= chance
			}
		}
		if score > bestScore {
			best, bestScore = v, score
		}
		e.run.Work(20 + 2*rivals)
	}
	return best
}

// smallestGroup returns the group in which a variable has the fewest rivals left.
func (e *engine) smallestGroup(v variable) (smallest group, rivals int) {
	rivals = board.MaxSide
	for _, m := range e.membershipsOf(v) {
		if n := bits.OnesCount64(e.open[m.group()]) - 1; n < rivals {
			smallest, rivals = m.group(), n
		}
	}
	return smallest, rivals
}

// firstInValueOrder returns the candidate of a blank that the run's order puts first.
func (e *engine) firstInValueOrder(cell board.Cell) variable {
	for _, value := range e.run.ValueOrder {
		if v, exists := e.variableFor(cell, value); exists && e.isUnassigned(v) {
			return v
		}
	}
	panic("learning: a blank has no candidate in the value order")
}
