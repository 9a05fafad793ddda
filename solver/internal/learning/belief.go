package learning

import "github.com/sudokutrace/sudokutrace/solver/board"

// Belief propagation estimates how likely each choice is to be in a solution.
// Each group in turn gives its members factors that make them share one unit of
// belief, given what their other groups say.
//
// Go may fuse a product with a sum, which rounds differently on some processors
// than on others. The float32 conversions here forbid that.

const (
	sweeps = 12
	// shallowDepth is how many guesses of a bold run are made with extra care.
	shallowDepth = 12
	// selfShare is how much of a member's own weight its group leaves out when
	// it answers it. The textbook has 1, but with loops as short as Sudoku's
	// the beliefs then swing to certainties that are wrong.
	selfShare = 0.85
	// The bounds on a factor keep the product of four within float32.
	minFactor, maxFactor = 1e-9, 1e9
)

// beliefs has no belief until the first restart, so easy boards do not pay for it.
type beliefs struct {
	// factors has what each of its groups says of each choice, and belief has
	// the product of the four.
	factors [][4]float32
	belief  []float32
	sharing [board.MaxSide]weighted
}

// A weighted is a choice, and what its other groups say of it.
type weighted struct {
	choice choice
	weight float32
}

// chance estimates that an open choice is the right one of a group.
func (e *engine) chance(c choice, g group) float32 {
	var total float32
	for member := range e.openIn(g) {
		total += e.belief[member]
	}
	return e.belief[c] / total
}

// updateBeliefs brings the estimates up to date with the board.
func (e *engine) updateBeliefs() {
	if !e.believing() {
		e.factors, e.belief = zeroed(e.run, e.factors, len(e.sites)), zeroed(e.run, e.belief, len(e.sites))
		for c := range e.factors {
			e.factors[c] = [4]float32{1, 1, 1, 1}
			e.belief[c] = 1
		}
	}
	for range sweeps {
		e.sweep()
	}
}

// followGuesses lets the estimates take in the first guesses of a bold run.
// Those are seldom taken back, so one that is wrong wastes the run. Deeper down,
// a sweep would cost more than it saves.
func (e *engine) followGuesses() {
	if e.bold() && e.isShallow() && e.depth()%2 == 0 && e.depth() > e.floor {
		e.sweep()
	}
}

func (e *engine) believing() bool { return len(e.belief) > 0 }

func (e *engine) isShallow() bool { return e.depth() <= shallowDepth }

func (e *engine) sweep() {
	size := len(e.values)
	for k := range 4 {
		for g := group(k * size); g < group((k+1)*size) && !e.run.Stopped(); g++ {
			if e.isUndecided(g) {
				e.share(g, uint(k))
			}
		}
		e.run.Work(2 * size)
	}
}

// share recomputes what a group says of its members, whose kth group it is.
func (e *engine) share(g group, k uint) {
	var total float32
	members := e.sharing[:0]
	for c := range e.openIn(g) {
		factors := &e.factors[c]
		weight := float32(factors[(k+1)%4] * factors[(k+2)%4] * factors[(k+3)%4])
		members = append(members, weighted{c, weight})
		total += weight
	}
	for _, m := range members {
		others := total - float32(selfShare*m.weight)
		// The built-in min and max are slow on floats, for the sake of NaN.
		if others < minFactor {
			others = minFactor
		} else if others > maxFactor {
			others = maxFactor
		}
		factor := 1 / others
		e.factors[m.choice][k%4], e.belief[m.choice] = factor, m.weight*factor
	}
	e.run.Work(10 * len(members))
}
