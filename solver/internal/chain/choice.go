package chain

import (
	"cmp"
	"iter"
)

// A kind is a form of chain. Of two chains that are equally hard, the one of
// the lower kind is preferred.
type kind uint8

const (
	double        kind = iota // a candidate leads to the conclusion whether it is on or off
	xChain                    // a single chain within one value
	yChain                    // a cycle through cells of two candidates
	mixedChain                // a single chain with links of any kind
	cellForcing               // every candidate of a cell leads to the conclusion
	houseForcing              // every spot of a value in a house does
	contradiction             // the opposite of the conclusion leads to a clash
)

// A rank says how hard a chain is.
type rank struct {
	difficulty float64
	// complexity is the number of nodes in all branches and inner chains.
	complexity int
	kind       kind
}

// rankOf adds to a base a tenth for each of 4, 6, 8, 12, 16, 24 and so on that
// the complexity, less 2, exceeds. Rounding errors break ties (6.6+0.1 is less
// than 6.5+0.2), so the order of the additions matters.
func rankOf(base float64, complexity int, k kind) rank {
	length := 0.0
	for bound, next := 4, 6; complexity-2 > bound; bound, next = next, 2*bound {
		length += 0.1
	}
	return rank{base + length, complexity, k}
}

func (r rank) compare(other rank) int {
	switch {
	case r.difficulty != other.difficulty:
		return cmp.Compare(r.difficulty, other.difficulty)
	case r.complexity != other.complexity:
		return r.complexity - other.complexity
	}
	return int(r.kind) - int(other.kind)
}

func (r rank) easierThan(other rank) bool { return r.compare(other) < 0 }

// A claim is a chain that has been found, with just enough to find it again.
type claim struct {
	rank
	// conclusions has one literal, except that a cycle may turn several off.
	conclusions []literal
	// path has the nodes of a single chain. That of a cycle ends where it starts.
	path []literal
	// assumptions are where the runs of a forcing chain start. If they are the
	// candidates of a group, split is that group, and otherwise noGroup.
	assumptions []literal
	split       group
}

func (c *claim) isCycle() bool { return len(c.path) > 0 && c.path[0] == c.path[len(c.path)-1] }

// A choice keeps the easiest claims of a search. Of equals it keeps the first.
type choice struct {
	// claims has each claim that was the easiest when it was made.
	claims []claim
	// forEach is set if claims compete only with those that remove the same
	// candidate. Then winners has, by the candidate's number, how many claims
	// there were up to its easiest one.
	forEach bool
	winners []int32
}

func (c *choice) reset(literals int, forEach bool) {
	c.claims, c.forEach = c.claims[:0], forEach
	if forEach {
		c.winners = sized(c.winners, literals/2)
		clear(c.winners)
	}
}

// mayWin reports whether a claim of this rank could be kept for some conclusion.
func (c *choice) mayWin(r rank) bool {
	return c.forEach || len(c.claims) == 0 || r.easierThan(c.claims[len(c.claims)-1].rank)
}

func (c *choice) beatsWinner(r rank, candidate literal) bool {
	winner := c.winners[candidate>>1]
	return winner == 0 || r.easierThan(c.claims[winner-1].rank)
}

// wins reports whether a claim of this rank would be kept for a conclusion.
func (f *Finder) wins(r rank, conclusion literal) bool {
	if !f.choice.forEach {
		return f.choice.mayWin(r)
	}
	for removed := range f.removedBy(conclusion) {
		if f.choice.beatsWinner(r, removed) {
			return true
		}
	}
	return false
}

// keep records a claim that wins for one of its conclusions at least.
func (f *Finder) keep(won claim) {
	c := &f.choice
	c.claims = append(c.claims, won)
	if !c.forEach {
		return
	}
	for _, conclusion := range won.conclusions {
		for removed := range f.removedBy(conclusion) {
			if c.beatsWinner(won.rank, removed) {
				c.winners[removed>>1] = int32(len(c.claims))
			}
		}
	}
}

// removedBy yields the candidate that a conclusion turns off or, if it turns
// one on, the others of that cell.
func (f *Finder) removedBy(conclusion literal) iter.Seq[literal] {
	return func(yield func(literal) bool) {
		cell := f.seatsOf(conclusion)[cellSeat]
		removed := cell.bit()
		if conclusion.isOn() {
			removed ^= f.live[cell.group]
		}
		for i := range removed.All() {
			if !yield(f.member(cell.group, i)) {
				return
			}
		}
	}
}
