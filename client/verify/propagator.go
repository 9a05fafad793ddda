package verify

// A propagator finds all that follows from some facts by peers, singles and
// nogoods. It works apart from the trace's board, which has guesses open.
//
// Peers and singles are one rule to it: of each group of choices, exactly one is
// placed. A group is the values of a cell, or the places of a value in a house.
type propagator struct {
	*shape
	// seats has the groups of each choice, and members the reverse: group
	// by group, the fact that places each choice.
	seats   [][]seat
	members []fact
	watches

	// open has a bit for each member of a group that is not yet excluded. The
	// cells come first, so it begins with their candidates.
	open  []valueSet
	holds []bool
	// trail has the facts that hold, in the order found.
	trail []fact
	// contradicted is set if they cannot all hold.
	contradicted bool

	// loaded is unset when the nogoods have changed what follows from the board.
	loaded bool
	// openWhenLoaded is open as it is with nothing assumed.
	openWhenLoaded []valueSet
}

// A seat is a choice's position in a group.
type seat struct{ group, position uint16 }

func newPropagator(s *shape) *propagator {
	cells := s.side * s.side
	choices := cells * s.side
	p := &propagator{
		shape:   s,
		seats:   make([][]seat, choices),
		watches: watches{byFact: make([][]watch, 2*choices)},
		holds:   make([]bool, 2*choices),
	}
	// Most choices are in a cell and its three units, and get room for that at once.
	const usualSeats = 1 + unitsOfCell
	room := make([]seat, usualSeats*choices)
	for i := range p.seats {
		p.seats[i] = room[i*usualSeats:][:0:usualSeats]
	}
	// Groups are enrolled one after another, each with a member for every value.
	enrol := func(ch choice) {
		f, n := s.placed(ch), len(p.members)
		p.seats[f/2], p.members = append(p.seats[f/2], seat{uint16(n / s.side), uint16(n % s.side)}), append(p.members, f)
	}
	for at := range cells {
		for v := range s.everyValue().all() {
			enrol(choice{cell(at), v})
		}
	}
	for u, places := range s.cellsOf {
		if !s.isHouse(unit(u)) {
			continue
		}
		for v := range s.everyValue().all() {
			for _, at := range places {
				enrol(choice{at, v})
			}
		}
	}
	p.open = make([]valueSet, len(p.members)/s.side)
	return p
}

// load starts afresh from a board's candidates, so that nothing stays behind of
// a forgotten nogood.
func (p *propagator) load(candidates []valueSet) {
	clear(p.holds)
	for group := range p.open {
		p.open[group] = p.everyValue()
	}
	p.trail, p.contradicted, p.loaded = p.trail[:0], false, true
	for at, has := range candidates {
		for v := range (p.everyValue() &^ has).all() {
			p.assume(p.placed(choice{cell(at), v}).opposite())
		}
		if has.len() == 1 {
			p.assume(p.placed(choice{cell(at), has.lowest()}))
		}
	}
	p.applyShortNogoods()
	p.propagate(0)
	p.openWhenLoaded = append(p.openWhenLoaded[:0], p.open...)
}

// rulesOut reports whether the facts lead to a contradiction or else, unless it
// is nil, to the solution. It lets goOn draw further consequences.
func (p *propagator) rulesOut(facts []fact, solution []value, goOn func(*propagator)) bool {
	if p.contradicted {
		return true
	}
	known := len(p.trail)
	for _, f := range facts {
		p.assume(f)
	}
	p.propagate(known)
	goOn(p)
	ruledOut := p.contradicted || solution != nil && p.reached(solution)
	for _, f := range p.trail[known:] {
		p.holds[f] = false
	}
	p.trail, p.contradicted = p.trail[:known], false
	copy(p.open, p.openWhenLoaded)
	return ruledOut
}

func (p *propagator) reached(solution []value) bool {
	for at, v := range solution {
		if !p.holds[p.placed(choice{cell(at), v})] {
			return false
		}
	}
	return true
}

func (p *propagator) assume(f fact) {
	switch {
	case p.holds[f.opposite()]:
		p.contradicted = true
	case !p.holds[f]:
		p.holds[f], p.trail = true, append(p.trail, f)
	}
}

// propagate draws the consequences of the trail from a position on.
func (p *propagator) propagate(next int) {
	for ; next < len(p.trail) && !p.contradicted; next++ {
		f := p.trail[next]
		for _, s := range p.seats[f/2] {
			members, others := p.members[int(s.group)*p.side:], p.open[s.group]&^(1<<s.position)
			if !f.excluded() {
				for ; others != 0; others &= others - 1 {
					p.assume(members[others.lowest()-1].opposite())
				}
				continue
			}
			p.open[s.group] = others
			if others == 0 {
				p.contradicted = true
			} else if others&(others-1) == 0 {
				p.assume(members[others.lowest()-1])
			}
		}
		if p.added.peers != nil && !f.excluded() {
			p.excludeFromAddedPeers(p.choiceOf(f))
		}
		p.wake(f)
	}
}

// excludeFromAddedPeers is for the units of a variant, which need not be houses.
func (p *propagator) excludeFromAddedPeers(placed choice) {
	for peer := range p.added.peersOf(placed.cell) {
		p.assume(p.placed(choice{peer, placed.value}).opposite())
	}
}
