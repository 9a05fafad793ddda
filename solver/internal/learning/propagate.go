package learning

import "math/bits"

// propagate is unit propagation. Clauses go before singles, which makes for
// shorter chains of reasons and a quarter fewer conflicts. It ends when nothing
// more follows, at a conflict, or when the run stops.
func (e *engine) propagate() {
	for e.conflict == noReason && !e.run.Stopped() {
		switch {
		case e.nextLiteral < len(e.trail):
			e.propagateNextWatched()
		case e.nextSingle < len(e.singles):
			g := e.singles[e.nextSingle]
			e.nextSingle++
			if v := e.firstOf(g, e.open[g]); !e.isTrue(v.placed()) {
				e.run.Forced++
				e.traceSingle(v, g)
				e.place(v, byGroup(g))
			}
		case e.variant == nil:
			return
		default:
			if struck := e.applyConditions(); !struck {
				return
			}
		}
	}
}

// propagateNextWatched moves along the trail to the next literal whose negation
// some clause watches, and visits those clauses.
func (e *engine) propagateNextWatched() {
	watches := e.watches
	for i, l := range e.trail[e.nextLiteral:] {
		if len(watches[l.not()]) > 0 {
			e.nextLiteral += i + 1
			e.visitWatches(l.not())
			return
		}
	}
	e.nextLiteral = len(e.trail)
}

// place makes an unassigned variable true. It strikes its rivals at once, so
// that no value is ever twice in a unit.
func (e *engine) place(v variable, why reason) {
	start := len(e.trail)
	e.assign(v.placed(), why)
	// The cell's other values come first on the trail, and then those of peers.
	firstPeer := start + bits.OnesCount64(e.open[e.variables[v].cell])
	for _, m := range e.membershipsOf(v) {
		first := int(e.firstMember[m.group()])
		for rivals := e.open[m.group()] &^ m.bit(); rivals != 0; rivals &= rivals - 1 {
			e.strike(e.members[first+bits.TrailingZeros64(rivals)].variable(), byRival(v))
		}
	}
	for _, peer := range e.SmallUnitPeers[e.variables[v].cell] {
		if rival, exists := e.variableFor(peer, e.variables[v].value); exists && e.isUnassigned(rival) {
			e.strike(rival, byRival(v))
		}
	}
	e.run.Work(25 * (len(e.trail) - start))
	e.tracePeers(v, e.trail[firstPeer:])
}

// assertFirst makes true the first literal of a clause whose others are all false.
func (e *engine) assertFirst(clause []literal, number uint64, why reason) {
	if v := clause[0].variable(); clause[0].isPlaced() {
		e.run.Forced++
		e.traceNogoodSingle(v, number)
		e.place(v, why)
	} else {
		e.run.Eliminations++
		e.traceNogoodStrike(clause, number)
		e.strike(v, why)
	}
}

// visitWatches goes through the clauses that watch a literal which has become
// false. Each finds another literal to watch, or asserts its last one, or is in
// conflict.
func (e *engine) visitWatches(falsified literal) {
	kept, unblocked := e.splitByBlocker(e.watches[falsified])
	e.run.Work(3*len(kept) + 40*len(unblocked))
	isFalse := e.isFalse
	for i, w := range unblocked {
		clause := e.literalsOf(w.clause)
		other := clause[0] ^ clause[1] ^ falsified // the other watched literal
		clause[0], w.blocker = other, other
		k := 2
		for k < len(clause) && isFalse[clause[k]] {
			k++
		}
		if k < len(clause) {
			next := clause[k]
			clause[1], clause[k] = next, falsified
			e.watches[next] = append(e.watches[next], w)
			continue
		}
		clause[1], kept = falsified, append(kept, w)
		if isFalse[other] {
			e.conflict = byClause(w.clause)
		} else if !isFalse[other.not()] {
			e.assertFirst(clause, e.infoOf(w.clause).number, byClause(w.clause))
		}
		if e.conflict != noReason {
			kept = append(kept, unblocked[i+1:]...)
			break
		}
	}
	e.watches[falsified] = kept
}

// splitByBlocker keeps in place the watches whose blockers are true, and moves
// the rest to scratch, with no branch that depends on the assignment.
func (e *engine) splitByBlocker(watches []watch) (kept, unblocked []watch) {
	if len(e.unblocked) < len(watches) {
		e.unblocked = make([]watch, 2*len(watches))
	}
	isFalse, unblocked, n := e.isFalse, e.unblocked, 0
	for i, w := range watches {
		watches[n], unblocked[i-n] = w, w
		n += oneIf(isFalse[w.blocker.not()])
	}
	return watches[:n], unblocked[:len(watches)-n]
}
