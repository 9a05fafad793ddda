package learning

// maxWatchRoom bounds the capacity that the lists of watches keep between them.
const maxWatchRoom = 1 << 19

// A clauseRef is where a clause begins in the arena.
type clauseRef uint32

// The words that come before a clause's literals in the arena.
const (
	indexWord = iota // the index of its clauseInfo
	sizeWord
	headerWords
)

// A clauseInfo has what propagation does not need to know of a stored clause.
type clauseInfo struct {
	// number is what the trace calls it.
	number uint64
	ref    clauseRef
	// lbd, the literal block distance, is the number of decision levels that its
	// literals spanned when it was learnt. The fewer, the more often it propagates.
	lbd uint16
	// usedAt is the count of learnt clauses when it last took part in a conflict.
	usedAt uint64
}

// A watch stands for a clause in the list of one of its first two literals.
// Until one of those is false, the clause can neither propagate nor conflict.
type watch struct {
	clause clauseRef
	// blocker is another of its literals. While that is true, the clause need
	// not even be read.
	blocker literal
}

// clauseDB holds the learnt clauses.
type clauseDB struct {
	arena   []literal
	clauses []clauseInfo
	// watches is indexed by literal, and unblocked is scratch.
	watches   [][]watch
	unblocked []watch
	// The next reduction comes when there are this many clauses or words.
	clauseLimit, wordLimit int
}

func (e *engine) resetClauses() {
	e.arena, e.clauses = e.arena[:0], e.clauses[:0]
	e.clauseLimit, e.wordLimit = e.reductionInterval(), maxArenaWords
	if n := 2 * len(e.variables); n <= cap(e.watches) {
		e.watches = e.watches[:n]
	} else {
		e.watches = make([][]watch, n)
	}
	e.unwatchAll()
}

func (db *clauseDB) literalsOf(ref clauseRef) []literal {
	return db.arena[ref+headerWords:][:db.arena[ref+sizeWord]]
}

func (db *clauseDB) infoOf(ref clauseRef) *clauseInfo { return &db.clauses[db.arena[ref+indexWord]] }

// addClause stores and watches a clause of two literals or more. During a
// reduction they lie further on in the arena itself.
func (db *clauseDB) addClause(clause []literal, info clauseInfo) clauseRef {
	info.ref = clauseRef(len(db.arena))
	db.watches[clause[0]] = append(db.watches[clause[0]], watch{info.ref, clause[1]})
	db.watches[clause[1]] = append(db.watches[clause[1]], watch{info.ref, clause[0]})
	db.arena = append(db.arena, literal(len(db.clauses)), literal(len(clause)))
	db.arena = append(db.arena, clause...)
	db.clauses = append(db.clauses, info)
	return info.ref
}

// unwatchAll empties the lists of watches, which keep their memory up to a bound.
func (e *engine) unwatchAll() {
	room := 0
	for l, list := range e.watches {
		e.run.Work(5)
		if e.run.Stopped() {
			return
		}
		if list == nil {
			continue // on a large board most are, and their pages need never be written
		}
		room += cap(list)
		if room > maxWatchRoom {
			list = nil
		}
		e.watches[l] = list[:0]
	}
}
