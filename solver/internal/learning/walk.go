package learning

import (
	"math"
	"math/rand/v2"
	"slices"
)

// A walk is a tabu search. It keeps a set of variables that do not clash, and
// again and again fills a group that has none, evicting as few as it can. It
// proves nothing, but completes a large sparse board in milliseconds, where
// decisions keep failing among the last cells. What it finds is then decided in
// the ordinary way, so the trace need not mention it.

const (
	noVariable = variable(math.MaxUint32)
	// An evicted variable stays out for this many steps, so that the walk moves on.
	tabuTenure = 4
	// A step that evicts more than it places is taken once in uphillOdds times.
	uphillOdds = 200
)

type walker struct {
	// holder has the variable that fills each group, or noVariable.
	holder []variable
	// gaps lists the groups that no variable fills, and gapIndex says where.
	gaps     []group
	gapIndex []uint32
	// tabuUntil has the step from which each variable may be put back.
	tabuUntil []uint32
	step      uint32
	random    rand.PCG
	// clashing is scratch for clashesWith.
	clashing []variable
}

// walk tries for so many steps to complete the board, and makes that the plan.
func (e *engine) walk(steps uint32) {
	e.startWalk()
	for ; len(e.gaps) > 0; e.step++ {
		if e.step == steps || e.run.Stopped() {
			return
		}
		// The high half of the number picks the gap, and the low half whether to go uphill.
		random := e.random.Uint64()
		gap, uphill := e.gaps[(random>>32)*uint64(len(e.gaps))>>32], uint32(random)%uphillOdds == 0
		v, evictions := e.leastClashing(gap)
		if v != noVariable && (evictions <= 1 || uphill) {
			e.put(v)
		}
	}
	for cell := e.Size - 1; cell >= 0 && !e.run.Stopped(); cell-- {
		if v := e.holder[cell]; v != noVariable {
			e.plan = append(e.plan, v)
		}
	}
}

func (e *engine) startWalk() {
	e.holder, e.gapIndex = zeroed(e.run, e.holder, len(e.open)), zeroed(e.run, e.gapIndex, len(e.open))
	e.tabuUntil = zeroed(e.run, e.tabuUntil, len(e.variables))
	e.gaps, e.plan, e.step = e.gaps[:0], e.plan[:0], 0
	e.random.Seed(e.learntCount, 0)
	for g := range group(len(e.open)) {
		e.holder[g] = noVariable
		if e.isUndecided(g) {
			e.addGap(g)
		}
	}
}

// leastClashing returns the member of a gap that evicts fewest, and on a tie the
// one that has been out longest. It returns noVariable if all are tabu.
func (e *engine) leastClashing(gap group) (best variable, evictions int) {
	best, least := noVariable, uint64(math.MaxUint64)
	onlyFourGroups := e.fourEach && len(e.Units) == len(e.Houses)
	for v := range e.openIn(gap) {
		var clashes int
		if onlyFourGroups {
			// The holder of the cell has another value, so it is none of the others.
			four, holder := e.fourOf(v), e.holder
			cell, a, b, c := holder[four[0].group()], holder[four[1].group()], holder[four[2].group()], holder[four[3].group()]
			clashes = oneIf(cell != noVariable) + oneIf(a != noVariable) +
				oneIf(b != noVariable)&oneIf(b != a) + oneIf(c != noVariable)&oneIf(c != a)&oneIf(c != b)
		} else {
			clashes = len(e.clashesWith(v))
		}
		if cost := uint64(clashes)<<32 | uint64(e.tabuUntil[v]); cost < least && e.tabuUntil[v] <= e.step {
			best, least = v, cost
		}
		e.run.Work(12)
	}
	return best, int(least >> 32)
}

// clashesWith lists the variables that one would evict, each once.
func (e *engine) clashesWith(v variable) []variable {
	e.clashing = e.clashing[:0]
	add := func(rival variable) {
		if !slices.Contains(e.clashing, rival) {
			e.clashing = append(e.clashing, rival)
		}
	}
	for _, m := range e.membershipsOf(v) {
		if rival := e.holder[m.group()]; rival != noVariable {
			add(rival)
		}
	}
	for _, peer := range e.SmallUnitPeers[e.variables[v].cell] {
		if rival := e.holder[peer]; rival != noVariable && e.variables[rival].value == e.variables[v].value {
			add(rival)
		}
	}
	return e.clashing
}

func (e *engine) put(v variable) {
	for _, m := range e.membershipsOf(v) {
		g := m.group()
		if rival := e.holder[g]; rival != noVariable {
			e.evict(rival)
		}
		e.holder[g] = v
		e.removeGap(g)
	}
	// Only rivals in small units are left. The list has v too, as its groups' holder.
	if len(e.SmallUnitPeers[e.variables[v].cell]) > 0 {
		for _, rival := range e.clashesWith(v) {
			if rival != v {
				e.evict(rival)
			}
		}
	}
}

func (e *engine) evict(v variable) {
	e.tabuUntil[v] = e.step + tabuTenure
	for _, m := range e.membershipsOf(v) {
		e.holder[m.group()] = noVariable
		e.addGap(m.group())
	}
}

func (w *walker) addGap(g group) {
	w.gapIndex[g] = uint32(len(w.gaps))
	w.gaps = append(w.gaps, g)
}

func (w *walker) removeGap(g group) {
	last := w.gaps[len(w.gaps)-1]
	w.gaps[w.gapIndex[g]], w.gapIndex[last] = last, w.gapIndex[g]
	w.gaps = w.gaps[:len(w.gaps)-1]
}
