package learning

import "slices"

// A mark is what the analysis of one conflict knows about a variable.
type mark uint8

const (
	unmarked mark = iota
	implied       // it is in the learnt clause, or follows from those that are
	needed        // it does not follow from them
)

// analysis is the scratch memory for deriving one clause.
type analysis struct {
	// learnt is the clause. Its first literal is the one to assert after the
	// backjump, and its second has the highest level of the rest.
	learnt []literal
	marked []variable
	// A level or group is in a set while its entry here equals stamp, so raising
	// stamp empties the sets.
	levelStamps, groupStamps []uint64
	stamp                    uint64
	rivalClause              [1]literal
}

func (e *engine) resetAnalysis() {
	e.levelStamps = zeroed(e.run, e.levelStamps, e.Size+2)
	e.groupStamps = zeroed(e.run, e.groupStamps, len(e.open))
}

// antecedent returns the false literals of the clause behind a reason, and maybe
// also the one that it implied. They are valid until the next call.
func (e *engine) antecedent(why reason) []literal {
	switch why.kind() {
	case rivalReason:
		e.rivalClause[0] = why.rival().struck()
		return e.rivalClause[:]
	case groupReason:
		return e.membersOf(why.group())
	case clauseReason:
		return e.literalsOf(why.clause())
	case conditionReason:
		return e.explain(why.inference())
	default:
		return nil
	}
}

// analyze resolves the conflict with its antecedents until one literal of the
// current level is left, the first unique implication point (UIP). It leaves
// that clause in learnt.
func (e *engine) analyze() {
	e.learnt = append(e.learnt[:0], 0)
	level, why, unresolved := uint16(e.level()), e.conflict, 0
	for next := len(e.trail) - 1; ; next-- {
		if why.kind() == clauseReason {
			e.infoOf(why.clause()).usedAt = e.learntCount
		}
		antecedent := e.antecedent(why)
		e.run.Work(10 * len(antecedent))
		for _, l := range antecedent {
			n := &e.nodes[l.variable()]
			if n.mark != unmarked || n.level == 0 {
				continue
			}
			e.setMark(l.variable(), implied)
			e.heap.bump(l.variable(), e.increment)
			if n.level == level {
				unresolved++
			} else {
				e.learnt = append(e.learnt, l)
			}
		}
		for e.nodes[e.trail[next].variable()].mark == unmarked {
			next--
		}
		unresolved--
		if unresolved == 0 {
			e.learnt[0] = e.trail[next].not()
			break
		}
		why = e.nodes[e.trail[next].variable()].reason
	}
	e.minimize()
	e.clearMarks()
	e.replaceStrikesByRivals()
	// That put literals about placements last. They are false least often, and so
	// are the best to watch.
	slices.Reverse(e.learnt[1:])
	e.moveHighestLevelSecond()
}

func (e *engine) setMark(v variable, m mark) {
	e.nodes[v].mark = m
	e.marked = append(e.marked, v)
}

func (e *engine) clearMarks() {
	for _, v := range e.marked {
		e.nodes[v].mark = unmarked
	}
	e.marked = e.marked[:0]
}

// stampLevels makes levelStamps the set of a clause's decision levels, and
// returns their number, which is its LBD.
func (e *engine) stampLevels(clause []literal) (lbd int) {
	e.stamp++
	for _, l := range clause {
		if stamp := &e.levelStamps[e.levelOf(l)]; *stamp != e.stamp {
			*stamp = e.stamp
			lbd++
		}
	}
	return lbd
}

func (e *engine) moveHighestLevelSecond() {
	rest := e.learnt[1:]
	for i, l := range rest {
		if e.levelOf(l) > e.levelOf(rest[0]) {
			rest[0], rest[i] = l, rest[0]
		}
	}
}
