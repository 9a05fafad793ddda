package chain

// A proof is what a claim consists of, apart from the finder that made it.
type proof struct {
	complexity int
	// fingerprint is the same for chains whose branches have the same nodes in
	// the same order.
	fingerprint uint64
	// grounds are the groups whose lists of candidates its own links rest on.
	grounds []group
	// innerGrounds are those of the patterns and inner chains that it uses.
	innerGrounds []group
}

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
		switch {
		case to.isOn():
			p.grounds = append(p.grounds, f.strongGroup(from, to))
		case c.isCycle():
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
		switch why := w.causes[l]; {
		case l == assumption:
		case l.isOn():
			p.grounds = append(p.grounds, group(why))
		case why < 0:
			p.innerGrounds = append(p.innerGrounds, f.runner.rules[^why].grounds...)
		}
	}
}
