package chain

import "slices"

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
