package learning

import (
	"cmp"
	"slices"
)

const (
	// maxArenaWords is the size, in words of four bytes, at which the arena is
	// reduced however few its clauses. A reduction keeps at most maxKeptWords
	// of those that it may delete, and leaves room for at least minFreeWords.
	maxArenaWords = 1 << 21
	maxKeptWords  = maxArenaWords / 2
	minFreeWords  = maxArenaWords / 4
	// These bound the number of clauses learnt from one reduction to the next.
	minInterval, maxInterval = 2000, 20_000
	// The first interval is this percentage of the number of variables.
	firstIntervalPercent = 150
	// After this many reductions the interval has grown by its first length.
	reductionsToDouble = 10
	// A reduction ranks clauses by LBD up to this one, and all others as equal.
	maxRankedLBD = 6
	// keepForever is given in place of an LBD to a clause that must not be deleted.
	keepForever = 0
)

func (db *clauseDB) reductionIsDue() bool {
	return len(db.clauses) >= db.clauseLimit || len(db.arena) >= db.wordLimit
}

// reduce deletes the less useful half of the clauses, and compacts the arena.
func (e *engine) reduce() {
	deletable := e.leastUseful()
	e.unwatchAll()
	old := e.clauseDB
	e.arena, e.clauses, e.numbers = e.arena[:0], e.clauses[:0], e.numbers[:0]
	for i, info := range old.clauses {
		clause := old.literalsOf(info.ref)
		e.run.Work(50 + len(clause))
		if e.run.Stopped() {
			return
		}
		first := &e.nodes[clause[0].variable()]
		switch isReason := e.isTrue(clause[0]) && first.reason == byClause(info.ref); {
		case isReason && first.level == 0:
			// It is satisfied for good, so it need not be stored. The trace is
			// not told to forget it, because the board still rests on it.
			first.reason = noReason
		case isReason:
			first.reason = byClause(e.addClause(clause, info))
		case deletable[i]:
			e.numbers = append(e.numbers, info.number)
		default:
			e.addClause(clause, info)
		}
	}
	e.traceForget(e.numbers)
	e.reductions++
	e.clauseLimit = len(e.clauses) + e.reductionInterval()
	e.wordLimit = max(maxArenaWords, len(e.arena)+minFreeWords)
}

// reductionInterval is how many clauses to learn before the next reduction. More
// of them save conflicts but slow each step, which pays on larger and harder boards.
func (e *engine) reductionInterval() int {
	first := max(minInterval, len(e.variables)*firstIntervalPercent/100)
	return min(first+first/reductionsToDouble*e.reductions, maxInterval)
}

// leastUseful says which clauses may be deleted: those of the highest LBD, and
// among equals those that took part in a conflict longest ago.
func (e *engine) leastUseful() []bool {
	ranking := slices.Clone(e.clauses)
	slices.SortFunc(ranking, func(a, b clauseInfo) int {
		e.run.Work(15)
		if e.run.Stopped() {
			return 0
		}
		if byLBD := int(min(a.lbd, maxRankedLBD+1)) - int(min(b.lbd, maxRankedLBD+1)); byLBD != 0 {
			return byLBD
		}
		return cmp.Or(cmp.Compare(b.usedAt, a.usedAt), cmp.Compare(b.number, a.number))
	})
	deletable, words := make([]bool, len(ranking)), 0
	for rank, info := range ranking {
		words += headerWords + len(e.literalsOf(info.ref))
		deletable[e.arena[info.ref+indexWord]] = info.lbd != keepForever && (rank > len(ranking)/2 || words > maxKeptWords)
	}
	return deletable
}
