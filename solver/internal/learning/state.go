package learning

// A reason is why a fact holds, or why the board fails. Its low bits give its
// kind, and the rest is a choice, a group or a nogood's address.
type reason uint32

const (
	// noReason marks a guess, or a fact whose nogood is not in the store.
	noReason     reason = iota
	rivalReason         // another choice of one of its groups is placed
	groupReason         // the group's other members are struck
	nogoodReason        // the nogood's other facts hold
)

// bySet marks a strike by a preemptive set. Its kind is noReason, since like a
// guess it is not traced back.
const bySet reason = 1 << 2

func byRival(c choice) reason    { return reason(c)<<2 | rivalReason }
func byGroup(g group) reason     { return reason(g)<<2 | groupReason }
func byNogood(at address) reason { return reason(at)<<2 | nogoodReason }

func (r reason) kind() reason     { return r & 3 }
func (r reason) rival() choice    { return choice(r >> 2) }
func (r reason) group() group     { return group(r >> 2) }
func (r reason) address() address { return address(r >> 2) }

// An origin says how a choice came to be placed or struck.
type origin struct {
	reason reason
	depth  uint16
	mark   mark
}

// state is the board as the search has left it, and the means to take changes
// back.
type state struct {
	cover
	// holds is indexed by fact, and origins by choice.
	holds   []bool
	origins []origin

	// trail lists the facts that hold, oldest first. The nogoods have yet to
	// see those from nextFact on.
	trail    []fact
	nextFact int
	// guesses has the place in the trail of each open guess.
	guesses []int

	// singles queues the groups that have one member left, from nextSingle on.
	singles    []group
	nextSingle int
	// failure is the first contradiction met, or noReason.
	failure reason
}

func (e *engine) resetState() {
	e.holds = zeroed(e.run, e.holds, 2*len(e.sites))
	e.origins = zeroed(e.run, e.origins, len(e.sites))
	e.trail = zeroed(e.run, e.trail, len(e.sites))[:0]
	// A group is queued when it falls to one member, and again at none.
	e.singles = zeroed(e.run, e.singles, 2*len(e.open)+1)
	e.dropPending()
}

func (s *state) depth() int { return len(s.guesses) }

func (s *state) isOpen(c choice) bool { return !s.holds[c.placed()] && !s.holds[c.struck()] }

func (s *state) depthOf(f fact) int { return int(s.origins[f.choice()].depth) }

func (s *state) record(f fact, why reason) {
	s.holds[f] = true
	s.origins[f.choice()] = origin{reason: why, depth: uint16(s.depth())}
	s.trail = append(s.trail, f)
}

// strike takes an open choice out of its groups. Whether a group is left with
// one member is too hard to predict, so each is written to the queue and only
// those that belong there are counted.
func (s *state) strike(c choice, why reason) {
	s.record(c.struck(), why)
	site, open := &s.sites[c], s.open
	queue, n := s.singles[:cap(s.singles)], len(s.singles)
	for i := range site.groups {
		g := site.groups[i]
		left := open[g] &^ (1 << (site.slots[i] % 64))
		open[g] = left
		queue[n] = g
		n += oneIf(left&(left-1) == 0)
		if left == 0 && s.failure == noReason {
			s.failure = byGroup(g)
		}
	}
	s.singles = s.singles[:n]
}

// oneIf compiles to no branch.
func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}

// strikeRivals leaves a placed choice alone in the ith of its groups.
func (s *state) strikeRivals(c choice, i int) {
	site := &s.sites[c]
	g := site.groups[i]
	for rivals := s.open[g] &^ (1 << (site.slots[i] % 64)); rivals != 0; rivals &= rivals - 1 {
		s.strike(s.firstOf(g, rivals), byRival(c))
	}
}

// undo takes back the guesses beyond a depth, and all that followed them.
func (s *state) undo(depth int) {
	start, open := s.guesses[depth], s.open
	for _, f := range s.trail[start:] {
		s.holds[f] = false
		// A placed choice never left its groups, so this does it no harm.
		site := &s.sites[f.choice()]
		open[site.groups[0]] |= 1 << (site.slots[0] % 64)
		open[site.groups[1]] |= 1 << (site.slots[1] % 64)
		open[site.groups[2]] |= 1 << (site.slots[2] % 64)
		open[site.groups[3]] |= 1 << (site.slots[3] % 64)
	}
	s.trail, s.guesses = s.trail[:start], s.guesses[:depth]
	s.dropPending()
}

// dropPending forgets a contradiction, and the inferences that it left undone.
func (s *state) dropPending() {
	s.singles, s.nextSingle = s.singles[:0], 0
	s.nextFact, s.failure = len(s.trail), noReason
}
