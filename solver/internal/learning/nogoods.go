package learning

import (
	"cmp"
	"slices"
)

const (
	// maxStored bounds the store, in words of four bytes.
	maxStored = 1 << 22
	// The store is thinned each time that it has gained thinEvery nogoods,
	// and thinStep more for each time before.
	thinEvery = 1000
	thinStep  = 100
)

// An address is where a nogood begins in the store.
type address uint32

// The words that come before a nogood's facts.
const (
	indexWord = iota // its place in the catalogue
	sizeWord
	headerWords
)

// An entry describes a stored nogood.
type entry struct {
	number uint64
	at     address
	// glue is the fewest depths that its facts were seen to span. Those of
	// little glue come into play most often. Glue 0 is never forgotten.
	glue uint16
	// usedAt is the number of the last nogood that it helped to derive.
	usedAt uint64
}

// A watch wakes a nogood when one of its first two facts comes to hold. Until
// then it can neither force nor fail.
type watch struct {
	at address
	// guard is the opposite of one of its facts: while that holds, the nogood
	// need not even be read.
	guard fact
}

// nogoods is what the search remembers of its contradictions.
type nogoods struct {
	store     []fact
	catalogue []entry
	// watches is indexed by fact.
	watches [][]watch
	// The store is next thinned when it has this many entries or words.
	entryLimit, wordLimit int
}

func (e *engine) resetNogoods() {
	e.unwatchAll()
	e.store, e.catalogue = e.store[:0], e.catalogue[:0]
	if n := 2 * len(e.sites); cap(e.watches) < n {
		e.watches = zeroed(e.run, e.watches, n)
	}
	e.watches = e.watches[:cap(e.watches)]
	e.entryLimit, e.wordLimit = thinEvery, maxStored
}

func (n *nogoods) factsAt(at address) []fact {
	return n.store[at+headerWords:][:n.store[at+sizeWord]]
}

func (n *nogoods) entryAt(at address) *entry { return &n.catalogue[n.store[at+indexWord]] }

func (n *nogoods) numberAt(at address) uint64 { return n.entryAt(at).number }

// add stores and watches a nogood of two facts or more, which may lie further
// on in the store itself.
func (n *nogoods) add(facts []fact, about entry) address {
	about.at = address(len(n.store))
	n.watches[facts[0]] = append(n.watches[facts[0]], watch{about.at, facts[1].opposite()})
	n.watches[facts[1]] = append(n.watches[facts[1]], watch{about.at, facts[0].opposite()})
	n.store = append(n.store, fact(len(n.catalogue)), fact(len(facts)))
	n.store = append(n.store, facts...)
	n.catalogue = append(n.catalogue, about)
	return about.at
}

// unwatchAll empties the lists of watches, and lets go of those that have
// outgrown their use, so that their memory follows that of the store.
func (n *nogoods) unwatchAll() {
	for _, about := range n.catalogue {
		for _, f := range n.factsAt(about.at)[:2] {
			n.watches[f] = n.watches[f][:0]
		}
	}
}

func (n *nogoods) crowded() bool {
	return len(n.catalogue) >= n.entryLimit || len(n.store) >= n.wordLimit
}

// thin forgets the less useful half of the nogoods, and closes the gaps.
func (e *engine) thin() {
	e.thinnings++
	doomed := e.leastUseful()
	e.unwatchAll()
	old, all := e.nogoods, e.catalogue
	e.store, e.catalogue = e.store[:0], e.catalogue[:0]
	e.numbers = e.numbers[:0]
	for i, about := range all {
		facts := old.factsAt(about.at)
		e.run.Work(50 + len(facts))
		first := facts[0]
		switch forcing := e.isForcing(first, about.at); {
		case forcing && e.depthOf(first) == 0:
			// It stays in force, but has nothing more to say.
			e.origins[first.choice()].reason = noReason
		case forcing:
			e.origins[first.choice()].reason = byNogood(e.add(facts, about))
		case doomed[i]:
			e.numbers = append(e.numbers, about.number)
		default:
			e.add(facts, about)
		}
	}
	e.traceForget(e.numbers)
	e.entryLimit = len(e.catalogue) + thinEvery + thinStep*e.thinnings
	e.wordLimit = max(maxStored, len(e.store)+maxStored/4)
}

// isForcing reports whether the board rests on a nogood, given its first fact.
func (e *engine) isForcing(first fact, at address) bool {
	return e.holds[first.opposite()] && e.origins[first.choice()].reason == byNogood(at)
}

// leastUseful says which entries of the catalogue to forget.
func (e *engine) leastUseful() []bool {
	ranking := make([]entry, len(e.catalogue))
	copy(ranking, e.catalogue)
	slices.SortFunc(ranking, func(a, b entry) int {
		return cmp.Or(cmp.Compare(a.glue, b.glue), cmp.Compare(b.number, a.number))
	})
	doomed := make([]bool, len(ranking))
	words := 0
	for rank, about := range ranking {
		words += headerWords + len(e.factsAt(about.at))
		doomed[e.store[about.at+indexWord]] = about.glue > 0 && (rank > len(ranking)/2 || words > maxStored/2)
	}
	return doomed
}
