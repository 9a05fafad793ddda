package learning

// storedSolutions is how many solutions are each ruled out by a nogood that is
// never forgotten, which leaves the search free to restart. That is the fastest
// way to prove uniqueness, but a long count would fill the memory.
const storedSolutions = 8

// A looseNogood has denied one fact at the floor, and has no other use. It is
// in force until that is taken back.
type looseNogood struct {
	number uint64
	depth  int
}

// enumerate reports every solution once.
//
// After the first few it goes on as a depth-first search would: it denies the
// last guess, and raises the floor so that the guesses before it stay open until
// all beneath them is explored. The nogood that then closes such a guess
// subsumes those of the solutions beneath it.
func (e *engine) enumerate() {
	for {
		result := e.solve()
		if result == solved {
			e.reportSolution()
		}
		if e.run.Stopped() || e.depth() == 0 {
			return
		}
		e.blameGuesses()
		if e.run.Count <= storedSolutions {
			e.learn(0)
		} else {
			e.floor = e.depth() - 1
			e.learnLoosely(e.floor)
		}
	}
}

func (e *engine) reportSolution() {
	for cell, mask := range e.open[:len(e.values)] {
		if mask != 0 {
			e.values[cell] = e.sites[e.firstOf(group(cell), mask)].value
		}
	}
	e.noteSolution()
	e.run.Work(3 * len(e.values))
	e.run.Solved(e.values, e.depth())
}

// blameGuesses makes the open guesses the lesson, newest first.
func (e *engine) blameGuesses() {
	e.lesson = e.lesson[:0]
	for d := e.depth() - 1; d >= 0; d-- {
		e.lesson = append(e.lesson, e.trail[e.guesses[d]])
	}
}

// learnLoosely is learn for a lesson that need not be stored, since the search
// will not go below the given depth before a stronger nogood replaces it.
func (e *engine) learnLoosely(depth int) {
	e.learnt++
	e.traceNogood(e.lesson, e.learnt)
	e.backjump(depth)
	e.numbers = e.numbers[:0]
	for n := len(e.loose); n > 0 && e.loose[n-1].depth > depth; n-- {
		e.numbers = append(e.numbers, e.loose[n-1].number)
		e.loose = e.loose[:n-1]
	}
	e.traceForget(e.numbers)
	e.loose = append(e.loose, looseNogood{e.learnt, depth})
	e.deny(e.lesson, e.learnt, noReason)
}
