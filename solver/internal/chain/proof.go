package chain

import "slices"

// A proof is what a claim consists of, apart from the finder that made it.
type proof struct {
	complexity int
	// fingerprint is the same for chains whose branches have the same nodes in
	// the same order.
	fingerprint uint64
	// grounds are the groups whose lists of candidates its own links rest on.
	grounds []group

	// Only a finder that is drawing fills in the other fields. They take in
	// rules and inner chains as well.
	innerGrounds []group
	links        []link
}

// A link is an implication between a node and one of its parents.
type link struct{ from, to literal }

// note adds a node to the fingerprint, as FNV-1a adds a byte.
func (p *proof) note(l literal) {
	const prime = 1099511628211
	p.fingerprint = (p.fingerprint ^ uint64(l+1)) * prime
}

// prove retraces a claim of the search in progress.
func (f *Finder) prove(c *claim) *proof {
	p := &proof{complexity: c.complexity, grounds: make([]group, 0, c.complexity/2+1)}
	if c.path != nil {
		f.provePath(c, p)
		return p
	}
	if c.split != noSplit {
		p.grounds = append(p.grounds, c.split)
	}
	f.runner.makeRoom()
	f.walkBranches(c.kind, c.conclusions[0], c.assumptions, p)
	return p
}

func (f *Finder) provePath(c *claim, p *proof) {
	p.note(c.path[0])
	for i, to := range c.path[1:] {
		from := c.path[i]
		p.note(to)
		if f.drawing {
			p.links = append(p.links, link{from, to})
		}
		switch {
		case to.isOn():
			p.grounds = append(p.grounds, f.strongGroup(from, to))
		case c.isCycle() && !f.drawing:
			// The scale counts a cycle's weak links too, though it does not rest on them.
			p.grounds = append(p.grounds, f.weakSeat(from, to, cellSeat).group)
		}
	}
}

// strongGroup returns the first group of which two candidates are the only ones.
func (f *Finder) strongGroup(a, b literal) group {
	for i, seat := range f.seatsOf(a) {
		if seat.group == f.seatsOf(b)[i].group && f.live[seat.group].Len() == 2 {
			return seat.group
		}
	}
	panic("chain: a path has a strong link that its position lacks")
}

// A walker visits the ancestors of nodes.
type walker struct {
	// causes has those of the run being walked, by literal.
	causes  []cause
	visited marks
	branch  []literal
	// inner has the distinct inner chains met so far.
	inner []*proof
}

// walkBranches returns the complexity of a forcing chain, and fills in its proof
// unless that is nil.
func (f *Finder) walkBranches(k kind, conclusion literal, assumptions []literal, p *proof) (complexity int) {
	w := &f.walker
	w.causes, w.inner = sized(w.causes, f.literals), w.inner[:0]
	for _, assumption := range assumptions {
		run := f.runFrom(assumption)
		for _, nodes := range [...][]node{run.ons, run.offs} {
			for _, n := range nodes {
				w.causes[n.literal] = n.cause
			}
		}
		f.position.Run.Work(len(run.ons) + len(run.offs))
		switch {
		case f.stopped():
			// A run that was made again may have been cut short.
			return 0
		case k == contradiction:
			clash := run.clash.literal
			w.causes[clash] = run.clash.cause
			complexity += f.walkBranch(assumption, clash.on(), p) + f.walkBranch(assumption, clash.off(), p)
		default:
			complexity += f.walkBranch(assumption, conclusion, p)
		}
	}
	for _, inner := range w.inner {
		complexity += inner.complexity
	}
	return complexity
}

// walkBranch returns the number of a node's ancestors, itself included.
func (f *Finder) walkBranch(assumption, last literal, p *proof) int {
	w := &f.walker
	w.visited.reset(f.literals)
	w.branch = w.branch[:0]
	w.visit(last)
	for i := 0; i < len(w.branch); i++ {
		l := w.branch[i]
		switch why := w.causes[l]; {
		case l == assumption:
		case l.isOn():
			for j := range f.live[why].All() {
				if parent := f.member(group(why), j); parent != l.off() {
					w.visit(parent)
				}
			}
		case why >= 0:
			w.visit(literal(why))
		default:
			w.visitRule(&f.runner.rules[^why])
		}
	}
	f.position.Run.Work(10 * len(w.branch))
	if p != nil {
		f.record(assumption, p)
	}
	return len(w.branch)
}

func (w *walker) visit(l literal) {
	if !w.visited.has(l) {
		w.visited.add(l)
		w.branch = append(w.branch, l)
	}
}

func (w *walker) visitRule(r *rule) {
	for _, parent := range r.parents {
		w.visit(parent)
	}
	known := func(p *proof) bool { return p.fingerprint == r.chain.fingerprint }
	if r.chain != nil && !slices.ContainsFunc(w.inner, known) {
		w.inner = append(w.inner, r.chain)
	}
}

// record adds to a proof the branch that has just been walked.
func (f *Finder) record(assumption literal, p *proof) {
	w := &f.walker
	for _, l := range w.branch {
		p.note(l)
		if l.isOn() && l != assumption {
			p.grounds = append(p.grounds, group(w.causes[l]))
		}
	}
	if f.drawing {
		w.visited.reset(f.literals)
		w.visited.add(assumption)
		f.draw(w.branch[0], p)
	}
}

// draw adds the links that lead to a node, each after those that lead to its start.
func (f *Finder) draw(l literal, p *proof) {
	w := &f.walker
	if w.visited.has(l) {
		return
	}
	w.visited.add(l)
	switch why := w.causes[l]; {
	case l.isOn():
		for j := range f.live[why].All() {
			if parent := f.member(group(why), j); parent != l.off() {
				f.draw(parent, p)
				p.links = append(p.links, link{parent, l})
			}
		}
	case why >= 0:
		f.draw(literal(why), p)
		p.links = append(p.links, link{literal(why), l})
	default:
		rule := &f.runner.rules[^why]
		for _, parent := range rule.parents {
			f.draw(parent, p)
		}
		p.innerGrounds = append(p.innerGrounds, rule.grounds...)
		if rule.chain != nil {
			p.links = append(p.links, rule.chain.links...)
		}
	}
}
