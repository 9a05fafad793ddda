package learning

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
	// seenAt has, for each depth, the last stamp at which a fact was seen there.
	seenAt []uint64
	stamp  uint64
	rival  [1]fact
}

// maxSteps bounds the search for facts that a nogood does not need.
const maxSteps = 30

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
			e.bump(f.choice())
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
	e.merge()
	e.deepestSecond()
}

// merge replaces the struck facts that share a rival by that rival.
func (e *engine) merge() {
	for _, f := range e.lesson[1:] {
		if why := e.origins[f.choice()].reason; why.kind() == rivalReason {
			if e.origins[why.rival()].mark == unmarked {
				e.setMark(why.rival(), needed)
			} else {
				e.origins[why.rival()].mark = implied
			}
		}
	}
	kept := e.lesson[:1]
	for _, f := range e.lesson[1:] {
		if why := e.origins[f.choice()].reason; why.kind() == rivalReason {
			switch o := &e.origins[why.rival()]; o.mark {
			case implied:
				o.mark = unmarked
				f = why.rival().placed()
			case unmarked:
				continue
			}
		}
		kept = append(kept, f)
	}
	e.lesson = kept
	e.clearMarks()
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

// glue counts the depths that the facts span, and stamps them in seenAt.
func (e *engine) glue(facts []fact) int {
	e.stamp++
	count := 0
	for _, f := range facts {
		if at := &e.seenAt[e.depthOf(f)]; *at != e.stamp {
			*at = e.stamp
			count++
		}
	}
	return count
}

// minimize drops from the lesson each fact that follows from the others.
func (e *engine) minimize() {
	e.glue(e.lesson)
	kept := e.lesson[:1]
	for _, f := range e.lesson[1:] {
		if !e.follows(f.choice(), maxSteps) {
			kept = append(kept, f)
		}
	}
	e.lesson = kept
}

// follows reports whether what holds of a choice follows from the lesson's
// other facts in at most so many steps.
func (e *engine) follows(c choice, steps int) bool {
	why := e.origins[c].reason
	if why == noReason || steps == 0 {
		return false
	}
	grounds := e.grounds(why)
	e.run.Work(10 + 2*len(grounds))
	for _, f := range grounds {
		o := &e.origins[f.choice()]
		if o.mark == implied || o.depth == 0 || f.choice() == c {
			continue
		}
		if o.mark == needed || e.seenAt[o.depth] != e.stamp {
			return false
		}
		if !e.follows(f.choice(), steps-1) {
			e.setMark(f.choice(), needed)
			return false
		}
		e.setMark(f.choice(), implied)
	}
	return true
}

func (e *engine) deepestSecond() {
	rest := e.lesson[1:]
	for i, f := range rest {
		if e.depthOf(f) > e.depthOf(rest[0]) {
			rest[0], rest[i] = f, rest[0]
		}
	}
}
