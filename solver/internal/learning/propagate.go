package learning

// propagate draws what follows from the newest facts, singles before nogoods
// since they cost less. It ends when nothing more follows, at a failure, or
// when the run stops.
func (e *engine) propagate() {
	for e.failure == noReason && !e.run.Stopped() {
		switch {
		case e.nextSingle < len(e.singles):
			g := e.singles[e.nextSingle]
			e.nextSingle++
			if c := e.firstOf(g, e.open[g]); !e.holds[c.placed()] {
				e.run.Forced++
				e.traceSingle(c, g)
				e.place(c, byGroup(g))
			}
		case e.nextFact < len(e.trail):
			f := e.trail[e.nextFact]
			e.nextFact++
			if len(e.watches[f]) > 0 {
				e.wake(f)
			}
		default:
			return
		}
	}
}

// place assigns an open choice, and strikes its rivals at once, so that no
// value is ever twice in a unit.
func (e *engine) place(c choice, why reason) {
	start := len(e.trail)
	e.record(c.placed(), why)
	e.strikeRivals(c, 0)
	peers := len(e.trail)
	e.strikeRivals(c, 1)
	e.strikeRivals(c, 2)
	e.strikeRivals(c, 3)
	e.run.Work(25 * (len(e.trail) - start))
	e.run.Eliminations += uint64(len(e.trail) - peers)
	e.tracePeers(c, e.trail[peers:])
}

// deny makes false the first fact of a nogood whose other facts all hold.
func (e *engine) deny(facts []fact, number uint64, why reason) {
	if c := facts[0].choice(); facts[0].isStruck() {
		e.run.Forced++
		e.traceNogoodSingle(c, number)
		e.place(c, why)
	} else {
		e.run.Eliminations++
		e.traceNogoodStrike(facts, number)
		e.strike(c, why)
	}
}

// wake visits the nogoods that watch a fact which has come to hold. Each finds
// another fact to watch, or denies its last one, or fails.
func (e *engine) wake(f fact) {
	watches, holds, kept := e.watches[f], e.holds, 0
	work := 3 * len(watches)
	for i, w := range watches {
		if holds[w.guard] {
			watches[kept] = w
			kept++
			continue
		}
		work += 20
		facts := e.factsAt(w.at)
		other := facts[0] ^ facts[1] ^ f
		w.guard = other.opposite()
		if !holds[w.guard] {
			facts[0], facts[1] = other, f
			if k := firstMissing(holds, facts); k < len(facts) {
				work += k
				facts[1], facts[k] = facts[k], f
				e.watches[facts[1]] = append(e.watches[facts[1]], w)
				continue
			}
			work += len(facts)
			if holds[other] {
				e.failure = byNogood(w.at)
			} else {
				e.deny(facts, e.numberAt(w.at), byNogood(w.at))
			}
		}
		watches[kept] = w
		kept++
		if e.failure != noReason {
			kept += copy(watches[kept:], watches[i+1:])
			break
		}
	}
	e.watches[f] = watches[:kept]
	e.run.Work(work)
}

// firstMissing returns the index of an unwatched fact that does not hold, or
// the number of facts.
func firstMissing(holds []bool, facts []fact) int {
	k := 2
	for k < len(facts) && holds[facts[k]] {
		k++
	}
	return k
}
