package learning

import "math/bits"

const (
	// The fewest contradictions from one restart to the next. Short runs find a
	// solution sooner, and long ones finish a proof sooner.
	quickRun, boldRun, patientRun, provingRun = 30, 100, 300, 2000
	// From and until this many contradictions, the search for a solution is bold:
	// it stakes much on its beliefs. That is too dear for an easy board, and one
	// that outlasts it is likely to mislead them.
	boldFrom, boldUntil = 1000, 40_000
	// On a larger board, boldness does not pay for its sweeps.
	maxBoldSide = 25
	// On a board this small, a proof costs little more than a lucky find.
	smallSide = 9
	// A walk gets one step for this many facts that the search has taken back.
	factsPerStep = 32
)

// A schedule says when to restart, and what to do then. It counts work, never
// time, so that it is the same on every machine.
type schedule struct {
	// runs counts those that have ended, pastFailures their contradictions, and
	// failures those of this run.
	runs, pastFailures, failures uint64
	// effort is the number of facts taken back since the last walk.
	effort int
	// surveyed is one more than the length of the trail at the last survey.
	surveyed int
	// found is set from the first solution on.
	found bool
}

// seeking reports whether it pays to steer towards a solution, at some cost to
// the proof that there is no other.
func (e *engine) seeking() bool { return e.shape.Side() > smallSide && !e.found }

func (e *engine) bold() bool {
	return e.believing() && e.shape.Side() <= maxBoldSide && e.pastFailures >= boldFrom && e.pastFailures < boldUntil
}

func (e *engine) restartIsDue() bool {
	unit := uint64(quickRun)
	switch {
	case e.runs > 0 && !e.seeking():
		return e.failures >= provingRun*luby(e.runs)
	case e.pastFailures >= boldUntil && e.shape.Side() <= maxBoldSide:
		unit = patientRun
	case e.bold():
		unit = boldRun
	}
	return e.failures >= unit*luby(e.runs+1)
}

// noteSolution starts the schedule afresh, since a run that bears fruit should
// go on, and what remains is another problem.
func (e *engine) noteSolution() {
	e.schedule, e.belief = schedule{found: true}, e.belief[:0]
}

// restart goes back to the floor, and takes a wider look at the board there.
func (e *engine) restart() {
	e.runs++
	e.pastFailures, e.failures = e.pastFailures+e.failures, 0
	if e.depth() > e.floor {
		e.restarts++
		e.traceRestart(e.restarts)
		e.backjump(e.floor)
	}
	changed := e.surveyed != len(e.trail)+1
	// A traced nogood must follow without preemptive sets from the board with no
	// guess open, so they cannot be used beneath a guess.
	if changed && (e.floor == 0 || e.explaining) && !e.strikeSets() {
		return
	}
	// Walks come ever more rarely and are ever longer, in a fixed share of the work.
	if bits.OnesCount64(e.runs) == 1 && len(e.run.ValueOrder) == 0 {
		e.walk(uint32(min(4*len(e.values)+e.effort/factsPerStep, 1<<31)))
		e.effort = 0
	}
	e.surveyed = len(e.trail) + 1
	if (changed || !e.believing()) && len(e.plan) == 0 && e.seeking() {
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
