package learning

import "slices"

// A mark is what the analysis of one failure knows about a fact.
type mark uint8

const (
	unmarked mark = iota
	implied       // it is in the nogood, or follows from those that are
	needed        // it does not follow from them
)

// analysis is the scratch memory for deriving one nogood.
type analysis struct {
	// lesson is the nogood. Its first fact is the one to deny after the
	// backjump, and its second is the deepest of the rest.
	lesson []fact
	marked []choice
	// Stamps make sets of depths and of groups: a new stamp empties them.
	depthStamps, groupStamps []uint64
	stamp                    uint64
	rival                    [1]fact
}

func (e *engine) resetAnalysis() {
	e.depthStamps = zeroed(e.run, e.depthStamps, len(e.values)+2)
	e.groupStamps = zeroed(e.run, e.groupStamps, len(e.open))
}

// grounds returns the facts behind a reason. They may include the choice that
// it forced, and are valid until the next call.
func (e *engine) grounds(why reason) []fact {
	switch why.kind() {
	case rivalReason:
		e.rival[0] = why.rival().placed()
		return e.rival[:]
	case groupReason:
		return e.members(why.group())
	case nogoodReason:
		return e.factsAt(why.address())
	}
	return nil
}

// analyze traces the failure back until one fact of the newest guess's depth
// is left, the first unique implication point, and leaves that nogood in lesson.
func (e *engine) analyze() {
	e.lesson = append(e.lesson[:0], 0)
	depth, why, pending := uint16(e.depth()), e.failure, 0
	for next := len(e.trail) - 1; ; next-- {
		if why.kind() == nogoodReason {
			e.entryAt(why.address()).usedAt = e.learnt
		}
		grounds := e.grounds(why)
		e.run.Work(10 * len(grounds))
		for _, f := range grounds {
			o := &e.origins[f.choice()]
			if o.mark != unmarked || o.depth == 0 {
				continue
			}
			e.setMark(f.choice(), implied)
			e.active.raise(f.choice(), e.reward)
			if o.depth == depth {
				pending++
			} else {
				e.lesson = append(e.lesson, f)
			}
		}
		for e.origins[e.trail[next].choice()].mark == unmarked {
			next--
		}
		if pending--; pending == 0 {
			e.lesson[0] = e.trail[next]
			break
		}
		why = e.origins[e.trail[next].choice()].reason
	}
	e.minimize()
	e.clearMarks()
	e.condense()
	// The placed facts, which came last, hold least often and so are best watched.
	slices.Reverse(e.lesson[1:])
	e.deepestSecond()
}

func (e *engine) setMark(c choice, m mark) {
	e.origins[c].mark = m
	e.marked = append(e.marked, c)
}

func (e *engine) clearMarks() {
	for _, c := range e.marked {
		e.origins[c].mark = unmarked
	}
	e.marked = e.marked[:0]
}

// glue counts the depths that the facts span, and stamps them.
func (e *engine) glue(facts []fact) int {
	e.stamp++
	count := 0
	for _, f := range facts {
		if at := &e.depthStamps[e.depthOf(f)]; *at != e.stamp {
			*at = e.stamp
			count++
		}
	}
	return count
}

func (e *engine) deepestSecond() {
	rest := e.lesson[1:]
	for i, f := range rest {
		if e.depthOf(f) > e.depthOf(rest[0]) {
			rest[0], rest[i] = f, rest[0]
		}
	}
}
