package learning

// propagate draws what follows from the newest facts. Nogoods go before singles,
// which makes for shorter chains of reasons and a quarter fewer contradictions.
// It ends when nothing more follows, at a failure, or when the run stops.
func (e *engine) propagate() {
	for e.failure == noReason && !e.run.Stopped() {
		switch {
		case e.nextFact < len(e.trail):
			f := e.trail[e.nextFact]
			e.nextFact++
			if len(e.watches[f]) > 0 {
				e.wake(f)
			}
		case e.nextSingle < len(e.singles):
			g := e.singles[e.nextSingle]
			e.nextSingle++
			if c := e.firstOf(g, e.open[g]); !e.holds[c.placed()] {
				e.run.Forced++
				e.traceSingle(c, g)
				e.place(c, byGroup(g))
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
	kept, woken := e.splitByGuard(e.watches[f])
	e.run.Work(3*len(kept) + 40*len(woken))
	holds := e.holds
	for i, w := range woken {
		facts := e.factsAt(w.at)
		other := facts[0] ^ facts[1] ^ f
		facts[0], w.guard = other, other.opposite()
		k := 2
		for k < len(facts) && holds[facts[k]] {
			k++
		}
		if k < len(facts) {
			next := facts[k]
			facts[1], facts[k] = next, f
			e.watches[next] = append(e.watches[next], w)
			continue
		}
		facts[1], kept = f, append(kept, w)
		if holds[other] {
			e.failure = byNogood(w.at)
		} else if !holds[w.guard] {
			e.deny(facts, e.numberAt(w.at), byNogood(w.at))
		}
		if e.failure != noReason {
			kept = append(kept, woken[i+1:]...)
			break
		}
	}
	e.watches[f] = kept
}

// splitByGuard keeps in place the watches whose guards hold, and moves the rest
// to scratch, with no branch that depends on the board.
func (e *engine) splitByGuard(watches []watch) (kept, woken []watch) {
	if len(e.woken) < len(watches) {
		e.woken = make([]watch, 2*len(watches))
	}
	holds, woken, n := e.holds, e.woken, 0
	for i, w := range watches {
		watches[n], woken[i-n] = w, w
		n += oneIf(holds[w.guard])
	}
	return watches[:n], woken[:len(watches)-n]
}
