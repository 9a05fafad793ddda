package learning

import "slices"

// maxSteps bounds the search for facts that a nogood does not need.
const maxSteps = 30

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
	if why.kind() == noReason || steps == 0 {
		return false
	}
	grounds := e.grounds(why)
	e.run.Work(10 + 2*len(grounds))
	for _, f := range grounds {
		o := &e.origins[f.choice()]
		if o.mark == implied || o.depth == 0 || f.choice() == c {
			continue
		}
		if o.mark == needed || e.depthStamps[o.depth] != e.stamp {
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

// condense replaces the strikes that one placed choice makes by that choice. It
// halves the lesson. A strike that shares its cause with no other stays, since
// it may come about in other ways too.
func (e *engine) condense() {
	for _, f := range e.lesson[1:] {
		why := e.origins[f.choice()].reason
		if why.kind() != rivalReason {
			continue
		}
		switch cause := &e.origins[why.rival()]; cause.mark {
		case unmarked:
			e.setMark(why.rival(), needed)
		case needed:
			cause.mark = implied
			e.lesson = append(e.lesson, why.rival().placed())
		}
	}
	e.clearMarks()

	e.stamp++
	for _, f := range e.lesson {
		if !f.isStruck() {
			for _, g := range e.sites[f.choice()].groups {
				e.groupStamps[g] = e.stamp
			}
		}
	}
	rest := slices.DeleteFunc(e.lesson[1:], func(f fact) bool { return f.isStruck() && e.inStampedGroup(f.choice()) })
	e.lesson = e.lesson[:1+len(rest)]
}

func (e *engine) inStampedGroup(c choice) bool {
	return slices.ContainsFunc(e.sites[c].groups[:], func(g group) bool { return e.groupStamps[g] == e.stamp })
}
