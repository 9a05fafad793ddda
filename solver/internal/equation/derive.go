package equation

import (
	"cmp"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

const (
	// maxDerived is the most equations that are kept, since each slows the search.
	maxDerived = 100
	// A sum is kept only if its total is within maxSlack of the least or the most that
	// its cells can make. Otherwise it would strike nothing until most are filled.
	maxSlack = 20
	// What is left of an area is looked at only if it has at most this many blanks for
	// each value of the board. A sum of extremes is tight even with more.
	blanksPerValue, extremeBlanksPerValue = 2, 5
	// maxWork bounds the visits to cells and terms, which keeps deriving to some
	// milliseconds whatever the rules are.
	maxWork = 2_000_000
	// Sums with heavier weights than this, such as that of a pill, cancel nothing.
	maxPlainWeight = 2
)

type deriver struct {
	*Puzzle
	draft
	// seen has the keys of the equations so far.
	seen  map[string]bool
	found []ranked
	work  int
}

// A ranked is an equation, and a number that is lower the more it is likely to strike.
type ranked struct {
	*trace.Equation
	rank int
}

// Derive returns the most useful of the equations that follow from the houses and from
// tidy stated ones.
func (p *Puzzle) Derive(stated []*trace.Equation) []*trace.Equation {
	d := deriver{Puzzle: p, draft: draft{weights: make([]int, len(p.Candidates))}, seen: map[string]bool{}}
	d.deriveLeftovers()
	if plain := slices.DeleteFunc(slices.Clone(stated), p.isUnwieldy); len(plain) > 0 {
		d.deriveSums(plain)
	}
	slices.SortStableFunc(d.found, func(a, b ranked) int { return cmp.Compare(a.rank, b.rank) })
	derived := make([]*trace.Equation, min(len(d.found), maxDerived))
	for i := range derived {
		derived[i] = d.found[i].Equation
	}
	return derived
}

// isUnwieldy reports whether an equation has no cells, or weights or a total too large
// to be of use in others.
func (p *Puzzle) isUnwieldy(e *trace.Equation) bool {
	return len(e.Terms) == 0 || abs(e.Total) > maxPlainWeight*p.Side*len(e.Terms) ||
		slices.ContainsFunc(e.Terms, func(t trace.Term) bool { return abs(t.Weight) > maxPlainWeight })
}

// deriveLeftovers sets runs of rows or columns against the regions or windows that lie
// mostly in them. What is left on the two sides holds the same values.
func (d *deriver) deriveLeftovers() {
	families := d.families(1)
	for _, others := range families {
		if others.isOfLines() || others.kind() == board.Box || len(others) == 1 {
			continue
		}
		for _, lines := range families[:2] {
			for area := range lines.runs {
				d.start(area)
				if d.cancel(slices.Clone(others), mostlyInside) != nil && d.isShort(blanksPerValue) && d.isNew() {
					e := d.finish(d.groupedTerms(d.terms, d.weights))
					e.EachValue = true
					d.found = append(d.found, ranked{e, len(e.Terms)})
				}
			}
		}
	}
}

func (d *deriver) deriveSums(stated []*trace.Equation) {
	clear(d.seen)
	for i := range stated {
		d.start(stated[i : i+1])
		d.isNew()
	}
	families := d.families(d.Side * (d.Side + 1) / 2)
	houses := slices.Concat(families...)
	// The tiles are the stated sums and the houses that rules add, such as diagonals.
	isBasic := func(house *trace.Equation) bool { return house.Addends[0].House.Kind != board.OfRule }
	tiles := slices.Concat(stated, slices.DeleteFunc(slices.Clone(houses), isBasic))
	d.start(tiles)
	tilesCross := slices.Max(d.weights) > 1
	for _, f := range families {
		for area := range f.areas(stated) {
			if d.work > maxWork {
				return
			}
			d.deriveFromArea(area, stated)
			if tilesCross {
				d.deriveFromTiling(area, tiles)
			}
		}
	}
	d.deriveFromExtremes(stated, houses)
}

// A share says whether enough of an equation lies in a draft, given how many terms it
// has and how it would make the draft grow.
type share func(growth, terms int) bool

func allInside(growth, terms int) bool { return growth <= -terms }
func mostlyInside(growth, _ int) bool  { return growth < 0 }
func halfInside(growth, _ int) bool    { return growth <= 0 }
func partlyInside(_, _ int) bool       { return true }

// deriveFromArea takes from some houses the sums that lie inside them, which leaves the
// innies, and then those that stick out further and further, down to the outies.
func (d *deriver) deriveFromArea(area family, stated []*trace.Equation) {
	d.start(area)
	d.work += len(d.weights)
	touching := slices.DeleteFunc(slices.Clone(stated), func(e *trace.Equation) bool {
		d.work += len(e.Terms)
		return !slices.ContainsFunc(e.Terms, func(t trace.Term) bool { return d.weights[t.Cell] != 0 })
	})
	for _, enough := range []share{allInside, mostlyInside, halfInside, partlyInside} {
		if rest := d.cancel(touching, enough); rest != nil {
			touching = rest
			if d.isShort(blanksPerValue) {
				d.consider()
			}
		}
	}
}

// deriveFromTiling is for sums that cross each other, as diagonals do. It covers an area
// with those that do not overlap in it, and gives the first pick to those that cover most.
func (d *deriver) deriveFromTiling(area family, equations []*trace.Equation) {
	type tile struct {
		*trace.Equation
		covers int
	}
	d.start(area)
	var tiles []tile
	for _, e := range equations {
		d.work += len(e.Terms)
		if covers := d.covered(e); covers > 0 {
			tiles = append(tiles, tile{e, covers})
		}
	}
	slices.SortStableFunc(tiles, func(a, b tile) int { return cmp.Compare(b.covers, a.covers) })
	for _, t := range tiles {
		if d.covered(t.Equation) == t.covers {
			d.add(t.Equation, -1)
		}
	}
	if len(tiles) > 0 && d.isShort(blanksPerValue) {
		d.consider()
	}
}

// deriveFromExtremes adds up the sums whose cells are highest on average, and those whose
// cells are lowest. Where they meet in houses, they compete for the same few values.
func (d *deriver) deriveFromExtremes(stated, houses []*trace.Equation) {
	sums := slices.DeleteFunc(slices.Clone(stated), func(e *trace.Equation) bool { return e.Terms[len(e.Terms)-1].Weight < 0 })
	slices.SortStableFunc(sums, func(a, b *trace.Equation) int { return cmp.Compare(a.Total*len(b.Terms), b.Total*len(a.Terms)) })
	for range 2 {
		for n := 2; n <= len(sums) && d.work <= maxWork; n++ {
			d.start(sums[:n])
			if d.isShort(extremeBlanksPerValue) {
				d.consider()
			}
			if d.cancel(slices.Clone(houses), mostlyInside) != nil && d.isShort(extremeBlanksPerValue) {
				d.consider()
			}
		}
		slices.Reverse(sums)
	}
}

// cancel adds or subtracts each equation of which enough lies in the draft. It returns
// the others, in the memory of the list, or nil if it used none.
func (d *deriver) cancel(equations []*trace.Equation, enough share) []*trace.Equation {
	rest := slices.DeleteFunc(equations, func(e *trace.Equation) bool {
		d.work += len(e.Terms)
		factor, growth := d.growth(e)
		used := factor != 0 && enough(growth, len(e.Terms))
		if used {
			d.add(e, factor)
		}
		return used
	})
	if len(rest) == len(equations) {
		return nil
	}
	return rest
}

// isShort reports whether the draft has at most so many blank cells for each value of the
// board. A cell counts as often as its weight says.
func (d *deriver) isShort(perValue int) bool {
	blanks := 0
	for cell, weight := range d.weights {
		if d.Candidates[cell].HasSeveral() {
			blanks += abs(weight)
		}
	}
	return blanks <= perValue*d.Side
}

// isNew notes the draft, and reports whether it says something that none before it did.
func (d *deriver) isNew() bool {
	key := d.key()
	if d.seen[string(key)] {
		return false
	}
	d.seen[string(key)] = true
	return d.total != 0 || slices.ContainsFunc(d.weights, func(weight int) bool { return weight != 0 })
}

// consider keeps the draft as a sum, if it is new and tight enough.
func (d *deriver) consider() {
	if !d.isNew() {
		return
	}
	d.terms = d.groupedTerms(d.terms, d.weights)
	d.work += len(d.weights) + len(d.terms)*len(d.terms)
	if slack, blanks := d.measure(d.terms, d.total); slack <= maxSlack {
		d.found = append(d.found, ranked{d.finish(d.terms), slack + blanks})
	}
}

// measure returns how far a total is from the least or the most that some terms can make,
// whichever is nearer, and how many of their cells are blank.
func (p *Puzzle) measure(terms []trace.Term, total int) (slack, blanks int) {
	least, most, inGroup := 0, 0, 0
	for i, term := range terms {
		if i > 0 && term.Group != terms[i-1].Group {
			inGroup = 0
		}
		values := p.Candidates[term.Cell]
		low, high := values.Max(), values.Max()
		if values.HasSeveral() {
			low, high = 1+inGroup, p.Side-inGroup
			inGroup++
			blanks++
		}
		least += min(term.Weight*low, term.Weight*high)
		most += max(term.Weight*low, term.Weight*high)
	}
	return min(total-least, most-total), blanks
}
