package chain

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
	if c.split != noGroup {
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
			p.grounds = append(p.grounds, f.sharedGroup(from, to, cellSeat))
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
