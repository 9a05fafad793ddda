package learning

// Belief propagation estimates how likely each choice is to be in a solution.
// Each group in turn gives its members factors that make them share one unit of
// belief, given what their other groups say.
//
// Go may fuse a product with a sum, which rounds differently on some processors
// than on others. The float32 conversions here forbid that.

const (
	sweeps = 12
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
}

// chance estimates that an open choice is the right one of a group.
func (e *engine) chance(c choice, g group) float32 {
	if len(e.belief) == 0 {
		return 1
	}
	var total float32
	for member := range e.openIn(g) {
		total += e.belief[member]
	}
	return e.belief[c] / total
}

// updateBeliefs brings the estimates up to date with the board.
func (e *engine) updateBeliefs() {
	if len(e.belief) == 0 {
		e.factors, e.belief = zeroed(e.run, e.factors, len(e.sites)), zeroed(e.run, e.belief, len(e.sites))
		for c := range e.factors {
			e.factors[c] = [4]float32{1, 1, 1, 1}
			e.belief[c] = 1
		}
	}
	for range sweeps {
		for g := range e.open {
			if e.run.Stopped() {
				return
			}
			if e.isUndecided(group(g)) {
				e.share(group(g), g/len(e.values))
			}
		}
	}
}

// share recomputes what a group says of its members, whose kth group it is.
func (e *engine) share(g group, k int) {
	var total float32
	for c := range e.openIn(g) {
		factors := &e.factors[c]
		weight := float32(factors[(k+1)%4] * factors[(k+2)%4] * factors[(k+3)%4])
		e.belief[c] = weight
		total += weight
	}
	for c := range e.openIn(g) {
		factor := min(max(1/(total-float32(selfShare*e.belief[c])), minFactor), maxFactor)
		e.factors[c][k] = factor
		e.belief[c] *= factor
		e.run.Work(10)
	}
}
