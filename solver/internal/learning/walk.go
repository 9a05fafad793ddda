package learning

import (
	"math"
	"math/rand/v2"
)

// A walk is a local search. It keeps a set of choices that do not clash, and
// again and again fills a group that has none, evicting as few as it can. It
// proves nothing, but completes a large sparse board in milliseconds where
// guessing flounders among the last cells. What it finds is then guessed in the
// ordinary way, so the trace need not mention it.

const (
	nobody = choice(math.MaxUint32)
	// An evicted choice stays out for tenure steps, so that the walk moves on.
	tenure = 4
	// A step that evicts more than it places is taken once in uphillOdds times.
	uphillOdds = 200
)

type walker struct {
	// holder has the choice that fills each group, or nobody.
	holder []choice
	// gaps lists the groups that nobody fills, and gapAt says where.
	gaps  []group
	gapAt []uint16
	// returnAt has the step from which each choice may be put back.
	returnAt []uint32
	step     uint32
	random   rand.PCG
}

// walk tries for so many steps to complete the board, and makes that the plan.
func (e *engine) walk(steps uint32) {
	for e.startWalk(); len(e.gaps) > 0; e.step++ {
		if e.step == steps || e.run.Stopped() {
			return
		}
		dice := e.random.Uint64()
		c, evictions := e.gentlest(e.gaps[dice>>32*uint64(len(e.gaps))>>32])
		if c != nobody && (evictions <= 1 || uint32(dice)%uphillOdds == 0) {
			e.put(c)
		}
	}
	for cell := len(e.values) - 1; cell >= 0 && !e.run.Stopped(); cell-- {
		if c := e.holder[cell]; c != nobody {
			e.plan = append(e.plan, c)
		}
	}
}

func (e *engine) startWalk() {
	e.holder, e.gapAt = zeroed(e.run, e.holder, len(e.open)), zeroed(e.run, e.gapAt, len(e.open))
	e.returnAt = zeroed(e.run, e.returnAt, len(e.sites))
	e.gaps, e.plan, e.step = e.gaps[:0], e.plan[:0], 0
	e.random.Seed(e.learnt, 0)
	for g := range e.open {
		if e.holder[g] = nobody; e.isUndecided(group(g)) {
			e.addGap(group(g))
		}
	}
}

// gentlest returns the member of a gap that evicts fewest, and on a tie the one
// that has been out longest; or nobody, if none may return yet.
func (e *engine) gentlest(gap group) (best choice, evictions int) {
	best, least := nobody, uint64(math.MaxUint64)
	for c := range e.openIn(gap) {
		groups := &e.sites[c].groups
		cell, row, column, box := e.holder[groups[0]], e.holder[groups[1]], e.holder[groups[2]], e.holder[groups[3]]
		n := oneIf(cell != nobody) + oneIf(row != nobody) + oneIf(column != nobody) +
			oneIf(box != nobody)&oneIf(box != row)&oneIf(box != column)
		if cost := uint64(n)<<32 | uint64(e.returnAt[c]); cost < least && e.returnAt[c] <= e.step {
			best, least = c, cost
		}
		e.run.Work(12)
	}
	return best, int(least >> 32)
}

func (e *engine) put(c choice) {
	for _, g := range e.sites[c].groups {
		if rival := e.holder[g]; rival != nobody {
			e.evict(rival)
		}
		e.holder[g] = c
		e.removeGap(g)
	}
}

func (e *engine) evict(c choice) {
	e.returnAt[c] = e.step + tenure
	for _, g := range e.sites[c].groups {
		e.holder[g] = nobody
		e.addGap(g)
	}
}

func (w *walker) addGap(g group) {
	w.gapAt[g] = uint16(len(w.gaps))
	w.gaps = append(w.gaps, g)
}

func (w *walker) removeGap(g group) {
	last := w.gaps[len(w.gaps)-1]
	w.gaps[w.gapAt[g]], w.gapAt[last] = last, w.gapAt[g]
	w.gaps = w.gaps[:len(w.gaps)-1]
}
