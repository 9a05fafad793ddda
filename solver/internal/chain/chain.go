// Package chain finds chains of implications between candidates: simple chains
// and cycles, and forcing chains that branch and nest.
//
// The searches go in the same order as those of Sudoku Explainer and measure a
// chain as it does, since that decides which chain is the easiest. Like those
// of package pattern, they end early once the position's run has stopped. A
// step that is returned then is true, but may not be the easiest.
package chain

import "github.com/sudokutrace/sudokutrace/solver/internal/pattern"

// MaxLevel is the deepest level of [Finder.Dynamic].
const MaxLevel = 5

// A Finder holds the memory that searches reuse. It serves one at a time, and
// its zero value is ready to use.
type Finder struct {
	*tables
	// position is that of the search in progress, and live has its groups.
	position *pattern.Position
	live     []pattern.Set
	method   method

	choice choice
	simple simpleSearch
	runner runner
	walker walker
	// tally adds up, for each literal, the least sizes of the branches that reach it.
	tally  []int32
	common bitset

	// inner searches the working copies of this finder's runs.
	inner *Finder
}

// A method is one kind of search.
type method uint8

const (
	simple   method = iota // single chains and cycles
	nishio                 // contradictions within one value
	multiple               // a single chain from each candidate of a group
	dynamic                // chains that build on their own removals; add the level
)

func (m method) level() int { return max(int(m)-int(dynamic), 0) }

// Simple returns the easiest single chain or cycle, or nil.
func (f *Finder) Simple(p *pattern.Position) *Step { return f.easiest(p, simple) }

// Nishio returns the easiest contradiction that involves only one value, or nil.
func (f *Finder) Nishio(p *pattern.Position) *Step { return f.easiest(p, nishio) }

// Multiple returns the easiest conclusion to which single chains lead from
// every candidate of a cell, or from every spot of a value in a house, or nil.
func (f *Finder) Multiple(p *pattern.Position) *Step { return f.easiest(p, multiple) }

// Dynamic returns the easiest forcing chain whose links may rest on its own
// earlier removals, or nil. From level 1 the chains may use pairs, locked
// candidates and X-wings, and from level 2 to [MaxLevel] ever stronger chains.
func (f *Finder) Dynamic(p *pattern.Position, level int) *Step {
	return f.easiest(p, dynamic+method(level))
}

func (f *Finder) easiest(p *pattern.Position, m method) *Step {
	f.search(p, m, false)
	if claims := f.choice.claims; len(claims) > 0 {
		return &Step{claim: claims[len(claims)-1], method: m, tables: f.tables}
	}
	return nil
}

// search leaves in the finder's choice the easiest claim or, with forEach, the
// easiest for each candidate that can be removed.
func (f *Finder) search(p *pattern.Position, m method, forEach bool) {
	f.load(p, m)
	f.choice.reset(f.literals, forEach)
	if m == simple {
		f.searchSimple()
	} else {
		f.searchForcing()
	}
}

func (f *Finder) load(p *pattern.Position, m method) {
	if f.tables == nil || f.shape != p.Shape {
		*f = Finder{tables: newTables(p)}
	}
	f.position, f.method = p, m
	f.live = f.live[:0]
	for c := range p.Size() {
		f.live = append(f.live, pattern.Set(p.Candidates(c)))
	}
	for h := range pattern.House(len(p.Houses)) {
		f.live = append(f.live, p.AllSpots(h)...)
	}
	p.Run.Work(len(f.live))
	f.runner.forget()
}

func (f *Finder) stopped() bool { return f.position.Run.Stopped() }
