package learning

// A reason is why a literal is true, or what is in conflict. Its low bits give
// its kind, and the rest is a variable, a group, a reference to a clause, or
// the index of an inference.
type reason uint32

const (
	// noReason marks a decision, or a literal whose clause is not stored.
	noReason        = iota
	rivalReason     // a variable is placed that has the same cell, or the same value in a peer
	groupReason     // the group's other members are struck
	clauseReason    // the clause's other literals are false
	conditionReason // a condition of a variant could not hold otherwise

	kindBits = 3
)

// bySet marks a strike by a preemptive set. Its kind is noReason, since conflict
// analysis stops at it as it does at a decision.
const bySet = 1 << kindBits

func byRival(v variable) reason     { return reason(v)<<kindBits | rivalReason }
func byGroup(g group) reason        { return reason(g)<<kindBits | groupReason }
func byClause(ref clauseRef) reason { return reason(ref)<<kindBits | clauseReason }
func byInference(index int) reason  { return reason(index)<<kindBits | conditionReason }

func (r reason) inference() int    { return int(r >> kindBits) }
func (r reason) kind() reason      { return r & (1<<kindBits - 1) }
func (r reason) rival() variable   { return variable(r >> kindBits) }
func (r reason) group() group      { return group(r >> kindBits) }
func (r reason) clause() clauseRef { return clauseRef(r >> kindBits) }

// A node is an assigned variable's place in the implication graph.
type node struct {
	reason reason
	level  uint16
	mark   mark
}

// state is the current assignment, and the means to take it back.
type state struct {
	encoding
	// isFalse is indexed by literal, and nodes by variable.
	isFalse []bool
	nodes   []node

	// trail lists the true literals, oldest first. Those from nextLiteral on
	// have yet to be propagated through the clauses.
	trail       []literal
	nextLiteral int
	// levelStarts has the index in the trail of each open decision.
	levelStarts []int

	// singles queues the groups that have one member left, from nextSingle on.
	singles    []group
	nextSingle int
	// conflict is the first one met, or noReason.
	conflict reason
}

func (e *engine) resetState() {
	e.isFalse = zeroed(e.run, e.isFalse, 2*len(e.variables))
	e.nodes = zeroed(e.run, e.nodes, len(e.variables))
	e.trail = zeroed(e.run, e.trail, len(e.variables))[:0]
	// A group is queued when it falls to one member, and again at none.
	e.singles = zeroed(e.run, e.singles, 2*len(e.open)+1)
	e.dropPending()
}

// level returns the current decision level.
func (s *state) level() int { return len(s.levelStarts) }

func (s *state) levelOf(l literal) int { return int(s.nodes[l.variable()].level) }

func (s *state) isTrue(l literal) bool { return s.isFalse[l.not()] }

func (s *state) isUnassigned(v variable) bool {
	return !s.isFalse[v.placed()] && !s.isFalse[v.struck()]
}

func (s *state) assign(l literal, why reason) {
	s.isFalse[l.not()] = true
	s.nodes[l.variable()] = node{reason: why, level: uint16(s.level())}
	// The trail has room. Append would cost the callers a stack frame.
	s.trail = s.trail[:len(s.trail)+1]
	s.trail[len(s.trail)-1] = l
}

// strike makes an unassigned variable false, and takes it out of its groups.
func (s *state) strike(v variable, why reason) {
	s.assign(v.struck(), why)
	open, queue, n := s.open, s.singles[:cap(s.singles)], len(s.singles)
	leave := func(m membership) {
		left := open[m.group()] &^ m.bit()
		open[m.group()] = left
		// A processor cannot predict whether one member is left, so every group
		// is written behind the queue, which then grows only if it was.
		queue[n] = m.group()
		n += oneIf(left&(left-1) == 0)
		if left == 0 && s.conflict == noReason {
			s.conflict = byGroup(m.group())
		}
	}
	if s.fourEach {
		four := s.fourOf(v)
		leave(four[0])
		leave(four[1])
		leave(four[2])
		leave(four[3])
	} else {
		for _, m := range s.membershipsOf(v) {
			leave(m)
		}
	}
	s.singles = s.singles[:n]
}

// oneIf compiles to code without a branch.
func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}

// undo takes back the decisions above a level, and all that followed from them.
func (s *state) undo(level int) {
	start, open, isFalse := s.levelStarts[level], s.open, s.isFalse
	// A placed variable never left its groups, so this does it no harm.
	rejoin := func(m membership) { open[m.group()] |= m.bit() }
	for _, l := range s.trail[start:] {
		isFalse[l.not()] = false
		if s.fourEach {
			four := s.fourOf(l.variable())
			rejoin(four[0])
			rejoin(four[1])
			rejoin(four[2])
			rejoin(four[3])
		} else {
			for _, m := range s.membershipsOf(l.variable()) {
				rejoin(m)
			}
		}
	}
	s.trail, s.levelStarts = s.trail[:start], s.levelStarts[:level]
	s.dropPending()
}

// dropPending forgets a conflict, and the propagation that was still to be done.
func (s *state) dropPending() {
	s.singles, s.nextSingle = s.singles[:0], 0
	s.nextLiteral, s.conflict = len(s.trail), noReason
}
