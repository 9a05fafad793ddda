package lanes

import "math/bits"

const (
	// manySolutions is how many a team must have found for countingRound to pay.
	manySolutions = 16
	// rectangleTotal is the number of candidates when four cells have two, and
	// the others one.
	rectangleTotal = 81 + 4
)

// countingRound is round for lanes whose solutions are only counted. Where they
// come in pairs, which differ in every cell that has two candidates, a guess at
// such a cell has as many solutions in one branch as in the other. So the lane
// takes the first, and counts double from then on.
func (e *engine) countingRound() (solved, failed, stuck laneSet) {
	solved, failed, stuck = e.infer()
	open := e.live &^ (solved | failed)
	e.apply(e.mirror, e.memory, open)
	paired := open & e.unpaired.equal(0)
	e.apply(e.choose, e.memory, stuck|paired)
	var halved laneSet
	for paired != 0 {
		lane := paired.take()
		if candidates := &e.cells[e.bestCell(lane)][lane]; bits.OnesCount16(*candidates) == 2 {
			*candidates &= -*candidates
			e.halvings[lane]++
			halved |= 1 << lane
		}
	}
	// Four paired cells are a rectangle of two digits, which fits either way round.
	return solved | halved&e.total.equal(rectangleTotal), failed, stuck &^ halved
}
