package verify

import (
	"errors"
	"slices"
)

// maxEffort bounds the search for one deduction, so that a forged one cannot hang
// the checker. Effort is counted in demands and candidates looked at, and not in
// time, so that a trace gets the same verdict on every machine.
const maxEffort = 1 << 28

var (
	errCouldBeFalse = errors.New("what the step rests on would allow the opposite")
	errTooHard      = errors.New("the step rests on too much for the checker's search")
)

// A demand is a list of candidates, of which a solution must take at least one.
type demand []choice

// A refuter searches for candidates that meet some demands, with no two in one
// cell and no value twice in a unit. It is a depth-first search that branches on
// the demand with the fewest candidates left for each time that it has failed,
// which is the dom/wdeg rule of Boussemart, Hemery, Lecoutre and Sais.
type refuter struct {
	*shape
	demands []demand
	// demandsWith has the indexes of the demands that list a candidate.
	demandsWith map[choice][]int
	tallies     []demandTally
	// open has the demands' candidates that are neither taken nor struck, by cell.
	open []valueSet
	// trail has the candidates that were taken or struck, oldest first.
	trail  []move
	effort int
}

// A demandTally counts a demand's open and taken candidates, and the dead ends at
// which it had neither.
type demandTally struct{ open, taken, failures int }

type move struct {
	choice
	taken bool
}

func newRefuter(b *board, demands []demand) *refuter {
	r := &refuter{
		shape: &b.shape, demands: demands, demandsWith: map[choice][]int{},
		tallies: make([]demandTally, len(demands)), open: make([]valueSet, len(b.values)),
	}
	for i, candidates := range demands {
		r.tallies[i].open = len(candidates)
		for _, ch := range candidates {
			r.demandsWith[ch] = append(r.demandsWith[ch], i)
			r.open[ch.cell] |= only(ch.value)
		}
	}
	return r
}

// refute confirms that the demands cannot all be met while a fact holds.
func (r *refuter) refute(f fact) error {
	defer r.undo(0)
	if ch := r.choiceOf(f); f.excluded() {
		r.strike(ch.cell, only(ch.value))
	} else {
		r.take(ch)
	}
	return r.search()
}

// search returns nil if the demands cannot all be met. The caller undoes its moves.
func (r *refuter) search() error {
	for r.effort < maxEffort {
		i := r.tightest()
		if i < 0 {
			return errCouldBeFalse
		}
		if r.tallies[i].open == 0 {
			r.tallies[i].failures++
			return nil
		}
		ch := r.demands[i][slices.IndexFunc(r.demands[i], r.isOpen)]
		before := len(r.trail)
		r.take(ch)
		if err := r.search(); err != nil {
			return err
		}
		r.undo(before)
		r.strike(ch.cell, only(ch.value))
	}
	return errTooHard
}

// tightest returns the demand to branch on, or -1 if all are met.
func (r *refuter) tightest() int {
	r.effort += len(r.tallies)
	best := -1
	for i, t := range r.tallies {
		if t.taken == 0 && (best < 0 || t.tighterThan(r.tallies[best])) {
			best = i
		}
	}
	return best
}

// tighterThan puts first a demand that has failed, and next one that leaves no choice.
func (t demandTally) tighterThan(other demandTally) bool {
	if min(t.open, other.open) <= 1 {
		return t.open < other.open
	}
	return t.open*(other.failures+1) < other.open*(t.failures+1)
}

func (r *refuter) isOpen(ch choice) bool { return r.open[ch.cell].has(ch.value) }

// take strikes every candidate that the given one rules out.
func (r *refuter) take(ch choice) {
	if r.isOpen(ch) {
		r.record(move{ch, true})
	}
	r.strike(ch.cell, r.everyValue())
	for _, u := range r.unitsOf[ch.cell] {
		for _, peer := range r.cellsOf[u] {
			r.strike(peer, only(ch.value))
		}
	}
}

func (r *refuter) strike(at cell, values valueSet) {
	r.effort++
	for v := range (r.open[at] & values).all() {
		r.record(move{choice{at, v}, false})
	}
}

func (r *refuter) record(m move) {
	r.trail = append(r.trail, m)
	r.count(m, 1)
}

// undo takes back all but the first n moves.
func (r *refuter) undo(n int) {
	for _, m := range r.trail[n:] {
		r.count(m, -1)
	}
	r.trail = r.trail[:n]
}

// count makes a move if its sign is 1, and takes it back if that is -1.
func (r *refuter) count(m move, sign int) {
	r.open[m.cell] ^= only(m.value)
	for _, i := range r.demandsWith[m.choice] {
		r.effort++
		r.tallies[i].open -= sign
		if m.taken {
			r.tallies[i].taken += sign
		}
	}
}
