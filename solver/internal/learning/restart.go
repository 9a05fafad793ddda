package learning

import "math/bits"

// A run is the search from one restart to the next. It lasts for a number of
// conflicts: a term of the Luby series times one of these units. Short runs find
// a solution sooner, and long ones finish a proof sooner.
const (
	shortUnit        = 30
	beliefDrivenUnit = 100
	afterBeliefUnit  = 300
	proofUnit        = 2000
)

const (
	// Between these counts of conflicts, the search for a solution is driven by
	// its beliefs more than by activity. That costs too much for an easy board,
	// and on a board that is still unsolved afterwards they are probably wrong.
	beliefDrivenFrom, beliefDrivenUntil = 1000, 40_000
	// On a larger board, such a search spends more on its beliefs than it saves.
	maxBeliefDrivenSide = 25
	// Up to this side, a whole proof costs little more than finding a solution by
	// luck, so the search does not steer towards one.
	maxUnsteeredSide = 9

	// A walk gets some steps for each cell, and one more for every so many
	// assignments that the search has taken back since the last walk.
	walkStepsPerCell  = 4
	undonePerWalkStep = 32
	maxWalkSteps      = 1 << 31
)

// A schedule says when to restart, and what to do then. It counts work, never
// time, so that it is the same on every machine.
type schedule struct {
	// runs counts the runs that have ended, pastConflicts their conflicts, and
	// conflicts those of the current run.
	runs, pastConflicts, conflicts uint64
	undoneSinceWalk                int
	// Once the board at the root level has been examined, examinedTrail is the
	// length that the trail had then.
	examined      bool
	examinedTrail int
	foundSolution bool
}

// seeksSolution reports whether it pays to steer towards a solution, at some cost
// to the proof that there is no other.
func (e *engine) seeksSolution() bool { return e.Side > maxUnsteeredSide && !e.foundSolution }

func (e *engine) isBeliefDriven() bool {
	return e.hasBeliefs() && e.Side <= maxBeliefDrivenSide &&
		e.pastConflicts >= beliefDrivenFrom && e.pastConflicts < beliefDrivenUntil
}

func (e *engine) restartIsDue() bool {
	unit := uint64(shortUnit)
	switch {
	case e.runs > 0 && !e.seeksSolution():
		// Even a proof has one short run, so that preemptive sets are tried early.
		// Its series starts after that.
		return e.conflicts >= proofUnit*luby(e.runs)
	case e.pastConflicts >= beliefDrivenUntil && e.Side <= maxBeliefDrivenSide:
		unit = afterBeliefUnit
	case e.isBeliefDriven():
		unit = beliefDrivenUnit
	}
	return e.conflicts >= unit*luby(e.runs+1)
}

// noteSolution starts the schedule afresh. A run that finds solutions should not
// be cut short, and the search for the others is a different problem.
func (e *engine) noteSolution() {
	e.schedule, e.belief = schedule{foundSolution: true}, e.belief[:0]
}

// restart goes back to the root level. There it applies the methods that cost too
// much for every decision: preemptive sets, a walk, and belief propagation.
func (e *engine) restart() {
	e.runs++
	e.pastConflicts, e.conflicts = e.pastConflicts+e.conflicts, 0
	if e.level() > e.rootLevel {
		e.restarts++
		e.traceRestart(e.restarts)
		e.backjump(e.rootLevel)
	}
	rootChanged := !e.examined || e.examinedTrail != len(e.trail)
	// The checker derives each nogood by unit propagation from the board with no
	// guess open. It could not follow a preemptive set that holds only under one.
	if rootChanged && (e.rootLevel == 0 || e.assuming) {
		e.strikePreemptiveSets()
		if e.conflict != noReason || e.run.Stopped() {
			return
		}
	}
	// A walk follows runs 1, 2, 4, 8 and so on. Each is longer than the last, so
	// that they get a fixed share of the work. A walk knows units only.
	if bits.OnesCount64(e.runs) == 1 && len(e.run.ValueOrder) == 0 && e.variant == nil {
		e.walk(uint32(min(walkStepsPerCell*e.Size+e.undoneSinceWalk/undonePerWalkStep, maxWalkSteps)))
		e.undoneSinceWalk = 0
	}
	e.examined, e.examinedTrail = true, len(e.trail)
	if (rootChanged || !e.hasBeliefs()) && len(e.plan) == 0 && e.seeksSolution() {
		e.updateBeliefs()
	}
}

// luby returns the nth term of 1, 1, 2, 1, 1, 2, 4, 1, ...: a series that gives
// runs of each length an equal share of the time.
func luby(n uint64) uint64 {
	for n&(n+1) != 0 {
		n -= 1<<(bits.Len64(n)-1) - 1
	}
	return (n + 1) / 2
}
