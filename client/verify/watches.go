package verify

import "slices"

// watches spare the propagator from reading every nogood. One forces nothing
// while two of its facts do not hold, so it keeps two such facts in front and
// is read only when one of them comes to hold.
type watches struct {
	byFact [][]watch
	// short has the nogoods with fewer than two facts.
	short []*nogood
}

type watch struct {
	*nogood
	// other is another of its facts. While that is false, the nogood is too.
	other fact
}

func (p *propagator) add(n *nogood) {
	front := 0
	for i, f := range n.facts {
		if front < 2 && !p.holds[f] {
			n.facts[front], n.facts[i] = f, n.facts[front]
			front++
		}
	}
	if front < 2 {
		p.loaded = false
	}
	if len(n.facts) < 2 {
		p.short = append(p.short, n)
		return
	}
	for i, f := range n.facts[:2] {
		p.byFact[f] = append(p.byFact[f], watch{n, n.facts[1-i]})
	}
}

func (p *propagator) remove(n *nogood) {
	p.loaded = false
	if len(n.facts) < 2 {
		p.short = slices.DeleteFunc(p.short, func(other *nogood) bool { return other == n })
		return
	}
	for _, f := range n.facts[:2] {
		p.byFact[f] = slices.DeleteFunc(p.byFact[f], func(w watch) bool { return w.nogood == n })
	}
}

func (p *propagator) applyShortNogoods() {
	for _, n := range p.short {
		if len(n.facts) == 0 {
			p.contradicted = true
		} else {
			p.assume(n.facts[0].opposite())
		}
	}
}

// wake reads the nogoods that watch a fact which has come to hold.
func (p *propagator) wake(f fact) {
	watching, kept := p.byFact[f], 0
	for _, w := range watching {
		moved := false
		if !p.holds[w.other.opposite()] {
			moved = p.moveOn(&w, f)
		}
		if !moved {
			watching[kept] = w
			kept++
		}
	}
	if kept < len(watching) {
		clear(watching[kept:]) // They would keep forgotten nogoods in memory.
		p.byFact[f] = watching[:kept]
	}
}

// moveOn reports whether a nogood has found another fact to watch in place of f.
// If all those hold, it denies the other one in front.
func (p *propagator) moveOn(w *watch, f fact) bool {
	facts := w.facts
	if facts[0] == f {
		facts[0], facts[1] = facts[1], f
	}
	w.other = facts[0]
	if p.holds[w.other.opposite()] {
		return false
	}
	for i := 2; i < len(facts); i++ {
		if next := facts[i]; !p.holds[next] {
			facts[1], facts[i] = next, f
			p.byFact[next] = append(p.byFact[next], *w)
			return true
		}
	}
	p.assume(facts[0].opposite())
	return false
}
