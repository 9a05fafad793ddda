package chain

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
)

// A rule is a pattern or an inner chain by which a run turned candidates off.
type rule struct {
	// grounds are the groups that it rests on, and parents are the candidates
	// that they had to lose.
	grounds []group
	parents []literal
	// chain is nil for a pattern.
	chain *proof
}

// innerMethods lists for each level the chains that it tries after the patterns.
var innerMethods = [MaxLevel + 1][]method{
	2: {simple},
	3: {simple, multiple},
	4: {dynamic},
	5: {dynamic, dynamic + 2},
}

// applyRules is called when a run has expanded all its nodes, of which offs are
// those that are off. It takes every step of the first kind of rule that has
// any, and reports whether there was one.
func (f *Finder) applyRules(offs []node) bool {
	if f.stopped() {
		return false
	}
	r := &f.runner
	p := &r.working
	if r.struck == 0 {
		p.CopyFrom(f.position)
	}
	for _, n := range offs[r.struck:] {
		fact := f.fact(n.literal)
		p.Strike(fact.Cell, fact.Value)
	}
	r.struck = len(offs)

	before := len(r.offs)
	for _, apply := range [...]func(*Finder, *pattern.Position){
		(*Finder).applyLocked, (*Finder).applyHiddenPairs, (*Finder).applyNakedPairs, (*Finder).applyXWings,
	} {
		apply(f, p)
		if len(r.offs) > before {
			return true
		}
	}
	for _, m := range innerMethods[f.method.level()] {
		f.applyChains(p, m)
		if len(r.offs) > before {
			return true
		}
	}
	return false
}

func (f *Finder) applyLocked(p *pattern.Position) {
	for step := range pattern.LockedCandidates(p) {
		f.applyPattern(step, step.InBase, f.houseGroup(step.Base, step.Value))
	}
}

func (f *Finder) applyHiddenPairs(p *pattern.Position) {
	for step := range pattern.Smallest(p, pattern.HiddenSets(p, 2)) {
		var grounds []group
		for value := range step.Values.All() {
			grounds = append(grounds, f.houseGroup(step.House, value))
		}
		f.applyPattern(step, step.Cells, grounds...)
	}
}

func (f *Finder) applyNakedPairs(p *pattern.Position) {
	for step := range pattern.Smallest(p, pattern.NakedSets(p, 2)) {
		cells := p.CellsAt(step.House, step.Cells)
		f.applyPattern(step, pattern.Set(step.Values), group(cells[0]), group(cells[1]))
	}
}

func (f *Finder) applyXWings(p *pattern.Position) {
	for step := range pattern.Smallest(p, pattern.Fishes(p, 2)) {
		var grounds []group
		for i := range step.Bases.All() {
			grounds = append(grounds, f.houseGroup(step.FirstBase+pattern.House(i), step.Value))
		}
		f.applyPattern(step, step.Covers, grounds...)
	}
}

// applyPattern takes a step that needs its grounds to have no candidates but
// those at the allowed indexes.
func (f *Finder) applyPattern(step pattern.Step, allowed pattern.Set, grounds ...group) {
	var removals []literal
	for _, fact := range step.Conclude(&f.runner.working, nil) {
		removals = append(removals, f.candidate(fact.Cell, fact.Value))
	}
	f.apply(rule{grounds: grounds}, allowed, removals)
}

func (f *Finder) applyChains(p *pattern.Position, m method) {
	if f.inner == nil {
		f.inner = &Finder{tables: f.tables}
	}
	for _, step := range f.inner.everyStep(p, m) {
		f.apply(rule{grounds: step.grounds, chain: step.proof}, 0, step.removals)
	}
}

// apply turns off what a rule removes. A rule that owes nothing to the run is ignored.
func (f *Finder) apply(step rule, allowed pattern.Set, removals []literal) {
	r := &f.runner
	var ancestors uint64
	for _, g := range step.grounds {
		for i := range (f.live[g] &^ r.left[g] &^ allowed).All() {
			parent := f.member(g, i)
			step.parents = append(step.parents, parent)
			ancestors |= r.sketches[parent]
		}
	}
	f.position.Run.Work(20*len(step.grounds) + 10*len(step.parents))
	if len(step.parents) == 0 {
		return
	}
	for _, off := range removals {
		if !r.reached.has(off) {
			r.derive(off, ^cause(len(r.rules)), ancestors)
		}
	}
	r.rules = append(r.rules, step)
	r.ruleSizes += len(step.parents) + len(step.grounds)
}

// An innerStep is a chain with the candidates for which it is the easiest.
type innerStep struct {
	rank
	*proof
	removals []literal
}

// everyStep returns the chains that a method finds, from the easiest on.
func (f *Finder) everyStep(p *pattern.Position, m method) (steps []innerStep) {
	f.search(p, m, true)
	for i := 0; i < len(f.choice.claims) && !f.stopped(); i++ {
		c := &f.choice.claims[i]
		var removals []literal
		for _, conclusion := range c.conclusions {
			for removed := range f.removedBy(conclusion) {
				if int(f.choice.winners[removed>>1]) == i+1 {
					removals = append(removals, removed)
				}
			}
		}
		if removals != nil {
			steps = append(steps, innerStep{c.rank, f.prove(c), removals})
		}
	}
	if f.stopped() {
		return nil
	}
	slices.SortStableFunc(steps, func(a, b innerStep) int { return a.compare(b.rank) })
	return steps
}
