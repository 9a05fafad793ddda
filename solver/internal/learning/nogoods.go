package learning

const (
	// maxStored bounds the store, in words of four bytes.
	maxStored = 1 << 21
	// maxWatchRoom bounds the capacity that the lists of watches keep.
	maxWatchRoom = 1 << 19
	// The fewest and the most nogoods learnt from one thinning to the next.
	minGain, maxGain = 2000, 20_000
	// Nogoods of this much glue or less are the last to be forgotten.
	tightGlue = 6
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
	// glue is the number of depths that its facts spanned. The fewer, the more
	// often it comes into play. Glue 0 is never forgotten.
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
	woken   []watch
	// The store is next thinned when it has this many entries or words.
	entryLimit, wordLimit int
}

func (e *engine) resetNogoods() {
	e.store, e.catalogue = e.store[:0], e.catalogue[:0]
	e.entryLimit, e.wordLimit = e.gain(), maxStored
	if n := 2 * len(e.sites); n <= cap(e.watches) {
		e.watches = e.watches[:n]
	} else {
		e.watches = make([][]watch, n)
	}
	e.unwatchAll()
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

// unwatchAll empties the lists of watches, which keep their memory up to a bound.
func (e *engine) unwatchAll() {
	room := 0
	for f, list := range e.watches {
		if e.run.Work(5); e.run.Stopped() {
			return
		}
		if room += cap(list); room > maxWatchRoom {
			list = nil
		}
		e.watches[f] = list[:0]
	}
}

func (n *nogoods) crowded() bool {
	return len(n.catalogue) >= n.entryLimit || len(n.store) >= n.wordLimit
}
