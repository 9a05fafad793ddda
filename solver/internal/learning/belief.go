package learning

import (
	"math"
	"math/bits"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// Loopy belief propagation estimates how likely each variable is to be true in a
// solution. Each group in turn sends its members messages that make their
// beliefs add up to about one, given the messages from their other groups. Units
// smaller than a house have no groups, and so no say in the estimates.
//
// Go may fuse a product with a sum, which rounds differently on some processors
// than on others. The float32 conversions here forbid that.

const (
	sweepsPerUpdate = 12
	// A belief-driven search takes extra care over its decisions up to this level,
	// and sweeps once for every so many of them.
	maxShallowLevel, levelsPerSweep = 12, 2
	// selfShare is how much of a member's own weight its group leaves out of the
	// message to it. The textbook has 1, but with loops as short as Sudoku's the
	// beliefs then swing to certainties that are wrong.
	selfShare = 0.85
	// A variable's messages are bounded so that their product stays within this
	// many powers of ten of 1, which float32 can hold.
	maxProductExponent = 36
)

// beliefs is empty until the first restart, so easy boards do not pay for it.
type beliefs struct {
	// messages has one for each membership, from the group to the variable.
	messages               []float32
	minMessage, maxMessage float32
	// rankOfGroup says, for each entry of members, which of that variable's
	// memberships it is.
	rankOfGroup []uint16
	// belief has the product of each variable's messages.
	belief []float32
	// weighted is scratch for sendMessages.
	weighted [board.MaxSide]weightedMember
}

// A weightedMember has the product of the messages from a member's other groups.
type weightedMember struct {
	variable variable
	message  uint32
	weight   float32
}

func (e *engine) hasBeliefs() bool { return len(e.belief) > 0 }

func (e *engine) isShallow() bool { return e.level() <= maxShallowLevel }

// chance estimates that an unassigned variable is the true one of a group.
func (e *engine) chance(v variable, g group) float32 {
	var total float32
	for member := range e.openIn(g) {
		total += e.belief[member]
	}
	return e.belief[v] / total
}

// updateBeliefs brings the estimates up to date with the assignment.
func (e *engine) updateBeliefs() {
	if !e.hasBeliefs() {
		e.startBeliefs()
	}
	for range sweepsPerUpdate {
		e.sweep()
	}
}

func (e *engine) startBeliefs() {
	e.belief = zeroed(e.run, e.belief, len(e.variables))
	e.messages, e.rankOfGroup = zeroed(e.run, e.messages, len(e.memberships)), zeroed(e.run, e.rankOfGroup, len(e.members))
	for v := range variable(len(e.variables)) {
		e.belief[v] = 1
		for rank, m := range e.membershipsOf(v) {
			e.rankOfGroup[e.memberIndex(m)] = uint16(rank)
		}
	}
	for i := range e.messages {
		e.messages[i] = 1
	}
	mostHouses := slices.MaxFunc(e.HousesOf, func(a, b []int) int { return len(a) - len(b) })
	exponent := maxProductExponent / (1 + len(mostHouses))
	e.minMessage, e.maxMessage = float32(math.Pow10(-exponent)), float32(math.Pow10(exponent))
}

// refreshBeliefs lets the estimates take in the first decisions of a belief-driven
// run. Those are seldom taken back, so one that is wrong wastes the run. Deeper
// down, a sweep would cost more than it saves.
func (e *engine) refreshBeliefs() {
	if e.isBeliefDriven() && e.isShallow() && e.level()%levelsPerSweep == 0 && e.level() > e.rootLevel {
		e.sweep()
	}
}

func (e *engine) sweep() {
	for g, open := range e.open {
		if open&(open-1) == 0 {
			continue // the group is decided
		}
		e.sendMessages(group(g))
		if e.run.Stopped() {
			return
		}
	}
	e.run.Work(2 * len(e.open))
}

// sendMessages recomputes the messages from a group to its members.
func (e *engine) sendMessages(g group) {
	var total float32
	members, n, first := &e.weighted, uint(0), e.firstMember[g]
	for rest := e.open[g]; rest != 0; rest &= rest - 1 {
		member := first + uint32(bits.TrailingZeros64(rest))
		v, own := e.members[member].variable(), uint32(e.rankOfGroup[member])
		var start uint32
		var weight float32
		if e.fourEach {
			start = 4 * uint32(v)
			four := (*[4]float32)(e.messages[start : start+4 : start+4])
			weight = float32(four[(own+1)%4] * four[(own+2)%4] * four[(own+3)%4])
		} else {
			start = e.firstMembership[v]
			weight = productOfOthers(e.messages[start:e.firstMembership[v+1]], own)
		}
		members[n%board.MaxSide] = weightedMember{v, start + own, weight}
		n++
		total += weight
	}
	messages, belief := e.messages, e.belief
	for _, m := range members[:n] {
		others := total - float32(selfShare*m.weight)
		// The built-in min and max are slow on floats, for the sake of NaN.
		if others < e.minMessage {
			others = e.minMessage
		} else if others > e.maxMessage {
			others = e.maxMessage
		}
		message := 1 / others
		messages[m.message], belief[m.variable] = message, m.weight*message
	}
	e.run.Work(10 * int(n))
}

// productOfOthers multiplies all messages but one, going round from that one. The
// order decides the rounding, and so the trace.
func productOfOthers(messages []float32, own uint32) float32 {
	product := float32(1)
	for _, message := range messages[own+1:] {
		product = float32(product * message)
	}
	for _, message := range messages[:own] {
		product = float32(product * message)
	}
	return product
}
