package learning

import "slices"

// maxMinimizeDepth bounds the recursion that looks for redundant literals.
const maxMinimizeDepth = 30

// minimize drops the redundant literals of the learnt clause.
func (e *engine) minimize() {
	e.stampLevels(e.learnt)
	kept := e.learnt[:1]
	for _, l := range e.learnt[1:] {
		if !e.isRedundant(l.variable(), maxMinimizeDepth) {
			kept = append(kept, l)
		}
	}
	e.learnt = kept
}

// isRedundant reports whether a variable's value follows, within so many steps,
// from the other literals of the learnt clause being false. The marks only cache
// the answers for the variables on the way.
func (e *engine) isRedundant(v variable, depth int) bool {
	why := e.nodes[v].reason
	if why.kind() == noReason || depth == 0 {
		return false
	}
	antecedent := e.antecedent(why)
	e.run.Work(10 + 2*len(antecedent))
	for _, l := range antecedent {
		n := &e.nodes[l.variable()]
		if n.mark == implied || n.level == 0 || l.variable() == v {
			continue
		}
		if n.mark == needed || e.levelStamps[n.level] != e.stamp {
			return false
		}
		if !e.isRedundant(l.variable(), depth-1) {
			e.setMark(l.variable(), needed)
			return false
		}
		e.setMark(l.variable(), implied)
	}
	return true
}

// replaceStrikesByRivals shortens the learnt clause, by about half. Where one
// placement struck two or more of its variables, a literal about that placement
// takes their place. A strike that shares its cause with no other stays, since
// it may come about in other ways too.
func (e *engine) replaceStrikesByRivals() {
	const seenOnce, added = needed, implied
	for _, l := range e.learnt[1:] {
		why := e.nodes[l.variable()].reason
		if why.kind() != rivalReason {
			continue
		}
		if rival := &e.nodes[why.rival()]; rival.mark == unmarked {
			e.setMark(why.rival(), seenOnce)
		} else if rival.mark == seenOnce {
			rival.mark = added
			e.learnt = append(e.learnt, why.rival().struck())
		}
	}
	e.clearMarks()

	// The clause's literals are false, so those that say "struck" are about
	// variables that are placed. They account for every strike in their groups.
	e.stamp++
	for _, l := range e.learnt {
		if !l.isPlaced() {
			for _, m := range e.membershipsOf(l.variable()) {
				e.groupStamps[m.group()] = e.stamp
			}
		}
	}
	rest := slices.DeleteFunc(e.learnt[1:], func(l literal) bool { return l.isPlaced() && e.inStampedGroup(l.variable()) })
	e.learnt = e.learnt[:1+len(rest)]
}

func (e *engine) inStampedGroup(v variable) bool {
	return slices.ContainsFunc(e.membershipsOf(v), func(m membership) bool { return e.groupStamps[m.group()] == e.stamp })
}
