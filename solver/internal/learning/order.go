package learning

import (
	"math/bits"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// The reward grows by one part in memory with each contradiction.
const memory = 50

// A stance says how to pick a guess: how many entries at the top of the heap
// compete, and to what power their chance of being right is raised.
type stance struct{ shortlist, trust int }

func (e *engine) stance() stance {
	switch {
	case !e.believing():
		return stance{shortlist: 31}
	case !e.bold():
		return stance{shortlist: 31, trust: 1}
	case e.isShallow():
		return stance{shortlist: 127, trust: 6}
	}
	return stance{shortlist: 31, trust: 3}
}

// order decides what to guess next.
type order struct {
	// active has every open choice, and some that are open no more.
	active heap
	// reward is what a part in a contradiction adds to a choice's activity. It
	// grows, so that recent contradictions count for most.
	reward uint64
	// plan is what remains to be guessed of a solution that a walk found, last
	// cell first.
	plan []choice
}

// resetOrder starts with the cells that have fewest candidates.
func (e *engine) resetOrder() {
	h, n := &e.active, len(e.sites)
	h.activity, h.place = zeroed(e.run, h.activity, n), zeroed(e.run, h.place, n)
	h.items = zeroed(e.run, h.items, n+1)[:1]
	e.reward, e.plan = 1<<16, e.plan[:0]
	for c := range e.sites {
		if e.run.Work(10); e.run.Stopped() {
			return
		}
		h.activity[c] = uint64(1 + board.MaxSide - e.candidates[e.sites[c].cell()].Len())
		h.push(choice(c))
	}
}

// age makes the contradictions so far count for less than those to come.
func (e *engine) age() {
	const ceiling, shift = 1 << 52, 32
	if e.reward += e.reward / memory; e.reward > ceiling {
		e.reward >>= shift
		for c := range e.active.activity {
			e.active.activity[c] >>= shift
		}
		e.run.Work(len(e.sites))
	}
}

// nextGuess picks an open choice on a board that is not full.
func (e *engine) nextGuess() choice {
	for n, c := range slices.Backward(e.plan) {
		if e.plan = e.plan[:n]; e.isOpen(c) {
			return c
		}
	}
	e.followGuesses()
	c := e.mostPromising(e.stance())
	if len(e.run.ValueOrder) > 0 {
		return e.firstInOrder(e.sites[c].groups[0])
	}
	return c
}

// mostPromising weighs activity, which leads to short proofs, against the
// chance of being right, which leads to solutions.
func (e *engine) mostPromising(s stance) choice {
	for !e.isOpen(e.active.top()) {
		e.active.pop()
		e.run.Work(50)
	}
	best, bestScore := e.active.top(), float32(0)
	for _, c := range e.active.upper(s.shortlist) {
		if !e.isOpen(c) {
			continue
		}
		g, rivals := e.tightestGroup(c)
		score := float32(e.active.activity[c]) / float32(rivals)
		if s.trust > 0 && score > bestScore {
			chance := e.chance(c, g)
			for range s.trust {
				score *= chance
			}
		}
		if score > bestScore {
			best, bestScore = c, score
		}
		e.run.Work(20 + 2*rivals)
	}
	return best
}

// tightestGroup returns the group in which a choice has the fewest open rivals.
func (e *engine) tightestGroup(c choice) (tightest group, rivals int) {
	rivals = board.MaxSide
	for _, g := range e.sites[c].groups {
		if n := bits.OnesCount64(e.open[g]) - 1; n < rivals {
			tightest, rivals = g, n
		}
	}
	return tightest, rivals
}

// firstInOrder returns the candidate of a blank that the run's order puts first.
func (e *engine) firstInOrder(cell group) choice {
	var candidates board.Values
	var byValue [board.MaxSide + 1]choice
	for c := range e.openIn(cell) {
		value := e.sites[c].value
		candidates |= board.Only(value)
		byValue[value] = c
	}
	i := 0
	for !candidates.Has(e.run.ValueOrder[i]) {
		i++
	}
	return byValue[e.run.ValueOrder[i]]
}
