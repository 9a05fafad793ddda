package learning

import (
	"cmp"
	"slices"
)

// thin forgets the less useful half of the nogoods, and closes the gaps.
func (e *engine) thin() {
	doomed := e.leastUseful()
	e.unwatchAll()
	old := e.nogoods
	e.store, e.catalogue, e.numbers = e.store[:0], e.catalogue[:0], e.numbers[:0]
	for i, about := range old.catalogue {
		facts := old.factsAt(about.at)
		if e.run.Work(50 + len(facts)); e.run.Stopped() {
			return
		}
		denied := &e.origins[facts[0].choice()]
		switch inUse := e.holds[facts[0].opposite()] && denied.reason == byNogood(about.at); {
		case inUse && denied.depth == 0:
			denied.reason = noReason // it stays in force, but has nothing more to say
		case inUse:
			denied.reason = byNogood(e.add(facts, about))
		case doomed[i]:
			e.numbers = append(e.numbers, about.number)
		default:
			e.add(facts, about)
		}
	}
	e.traceForget(e.numbers)
	e.thinnings++
	e.entryLimit = len(e.catalogue) + e.gain()
	e.wordLimit = max(maxStored, len(e.store)+maxStored/4)
}

// gain is how many nogoods to learn before the next thinning. More of them save
// contradictions but slow each step, which pays on larger and harder boards.
func (e *engine) gain() int {
	first := max(minGain, len(e.sites)*3/2)
	return min(first+first/10*e.thinnings, maxGain)
}

// leastUseful says which entries of the catalogue to forget: those that helped
// longest ago, the tight ones last.
func (e *engine) leastUseful() []bool {
	ranking := slices.Clone(e.catalogue)
	slices.SortFunc(ranking, func(a, b entry) int {
		if e.run.Work(15); e.run.Stopped() {
			return 0
		}
		if tighter := int(min(a.glue, tightGlue+1)) - int(min(b.glue, tightGlue+1)); tighter != 0 {
			return tighter
		}
		return cmp.Or(cmp.Compare(b.usedAt, a.usedAt), cmp.Compare(b.number, a.number))
	})
	doomed, words := make([]bool, len(ranking)), 0
	for rank, about := range ranking {
		words += headerWords + len(e.factsAt(about.at))
		doomed[e.store[about.at+indexWord]] = about.glue > 0 && (rank > len(ranking)/2 || words > maxStored/2)
	}
	return doomed
}
