package learning

// storedSolutions is how many solutions each get a blocking clause that is kept
// for ever, which leaves the search free to restart. That is the fastest way to
// prove uniqueness, but a long count would fill the memory.
const storedSolutions = 8

// An unstoredClause has asserted one literal at a root level, and has no other
// use. It is in force until that level is taken back.
type unstoredClause struct {
	number uint64
	level  int
}

// enumerate reports every solution once.
//
// After the first few it goes on as a depth-first search would: it negates the
// last decision, and raises the root level so that the decisions before it stay
// open until all beneath them is explored. The clause that then closes such a
// decision subsumes those of the solutions beneath it.
func (e *engine) enumerate() {
	for {
		result := e.solve()
		if result == solved {
			e.reportSolution()
		}
		if e.run.Stopped() || e.level() == 0 {
			return
		}
		e.blockDecisions()
		if e.run.Count <= storedSolutions {
			e.learn(keepForever)
		} else {
			e.rootLevel = e.level() - 1
			e.learnWithoutStoring(e.rootLevel)
		}
	}
}

func (e *engine) reportSolution() {
	for cell, mask := range e.open[:e.Size] {
		if mask != 0 {
			e.values[cell] = e.variables[e.firstOf(group(cell), mask)].value
		}
	}
	e.noteSolution()
	e.run.Work(3 * e.Size)
	e.run.Solved(e.values, e.level())
}

// blockDecisions makes the learnt clause the negations of the open decisions,
// newest first.
func (e *engine) blockDecisions() {
	e.learnt = e.learnt[:0]
	for level := e.level() - 1; level >= 0; level-- {
		e.learnt = append(e.learnt, e.trail[e.levelStarts[level]].not())
	}
}

// learnWithoutStoring is learn for a clause that is never needed again, because
// the search will not go below the given level before a stronger one replaces it.
func (e *engine) learnWithoutStoring(level int) {
	e.learntCount++
	e.traceNogood(e.learnt, e.learntCount)
	e.backjump(level)
	e.numbers = e.numbers[:0]
	for n := len(e.unstored); n > 0 && e.unstored[n-1].level > level; n-- {
		e.numbers = append(e.numbers, e.unstored[n-1].number)
		e.unstored = e.unstored[:n-1]
	}
	e.traceForget(e.numbers)
	e.unstored = append(e.unstored, unstoredClause{e.learntCount, level})
	e.assertFirst(e.learnt, e.learntCount, noReason)
}
