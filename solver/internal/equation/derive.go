package equation

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

var (
	maxDerived = 100
	maxBlanks  = 9
	maxSlack   = 20
	maxSubset  = 4
)

// A draft is an equation in the making.
type draft struct {
	weights []int
	total   int
	addends []trace.Addend
}

func (d *draft) add(e *trace.Equation, factor int) {
	for _, term := range e.Terms {
		d.weights[term.Cell] += factor * term.Weight
	}
	d.total += factor * e.Total
	for _, addend := range e.Addends {
		addend.Factor *= factor
		d.addends = append(d.addends, addend)
	}
}

func (d *draft) reset() {
	clear(d.weights)
	d.total, d.addends = 0, d.addends[:0]
}

// growth returns by how much adding an equation would raise the sum of the weights' sizes.
func (d *draft) growth(e *trace.Equation, factor int) (growth int) {
	for _, term := range e.Terms {
		weight := d.weights[term.Cell]
		growth += abs(weight+factor*term.Weight) - abs(weight)
	}
	return growth
}

func abs(n int) int { return max(n, -n) }

type deriver struct {
	*Puzzle
	draft
	stated []*trace.Equation
	seen   map[string]bool
	found  []ranked
}

type ranked struct {
	*trace.Equation
	cost int
}

func (p *Puzzle) houseEquation(h House, total int) *trace.Equation {
	e := &trace.Equation{Total: total, Addends: []trace.Addend{{Factor: 1, House: h.Name}}}
	for _, cell := range h.Cells {
		e.Terms = append(e.Terms, trace.Term{Cell: cell, Weight: 1})
	}
	return e
}

func (p *Puzzle) families(total int) (families [][]*trace.Equation) {
	for i, h := range p.Houses {
		if i == 0 || h.Name.Kind != p.Houses[i-1].Name.Kind || h.Name.Rule != p.Houses[i-1].Name.Rule {
			families = append(families, nil)
		}
		families[len(families)-1] = append(families[len(families)-1], p.houseEquation(h, total))
	}
	return families
}

// Derive returns equations that follow from the stated ones and the houses.
func (p *Puzzle) Derive(stated []*trace.Equation) []*trace.Equation {
	d := deriver{Puzzle: p, draft: draft{weights: make([]int, len(p.Candidates))}, stated: stated, seen: map[string]bool{}}
	d.leftovers()
	if len(stated) > 0 {
		for _, e := range stated {
			d.reset()
			d.add(e, 1)
			d.isNew(false)
		}
		for f, family := range p.families(p.Side * (p.Side + 1) / 2) {
			if f == 2 && p.Side <= 9 {
				for set := 1; set < 1<<len(family); set++ {
					var houses []*trace.Equation
					for i := range family {
						if set>>i&1 != 0 {
							houses = append(houses, family[i])
						}
					}
					if len(houses) <= maxSubset {
						d.fromHouses(houses)
					}
				}
				continue
			}
			for i := range family {
				for j := i; j < len(family); j++ {
					d.fromHouses(family[i : j+1])
				}
			}
		}
	}
	slices.SortStableFunc(d.found, func(a, b ranked) int { return cmp.Compare(a.cost, b.cost) })
	var derived []*trace.Equation
	for _, r := range d.found[:min(len(d.found), maxDerived)] {
		derived = append(derived, r.Equation)
	}
	return derived
}

func (d *deriver) fromHouses(houses []*trace.Equation) {
	d.reset()
	for _, h := range houses {
		d.add(h, 1)
	}
	used := make([]bool, len(d.stated))
	take := func(ok func(growth, size int) bool) {
		changed := false
		for i, e := range d.stated {
			for _, factor := range []int{-1, 1} {
				if !used[i] && ok(d.growth(e, factor), len(e.Terms)) {
					d.add(e, factor)
					used[i], changed = true, true
				}
			}
		}
		if changed {
			d.consider()
		}
	}
	take(func(growth, size int) bool { return growth <= -size && size > 0 })
	take(func(growth, size int) bool { return growth < 0 })
	take(func(growth, size int) bool { return growth <= 0 && size > 0 })
	take(func(growth, size int) bool { return growth < size })
}

func (d *deriver) isNew(eachValue bool) bool {
	key, sign := []byte{0}, 0
	if eachValue {
		key[0] = 1
	}
	for cell, weight := range d.weights {
		if weight != 0 {
			sign = cmp.Or(sign, weight/abs(weight))
			key = binary.AppendVarint(append(key, byte(cell)), int64(sign*weight))
		}
	}
	key = binary.AppendVarint(key, int64(sign*d.total))
	isNew := !d.seen[string(key)]
	d.seen[string(key)] = true
	return isNew
}

func (d *deriver) consider() {
	blanks := 0
	for cell, weight := range d.weights {
		if weight != 0 && d.Candidates[cell].HasSeveral() {
			blanks += abs(weight)
		}
	}
	if blanks > 2*maxBlanks || !d.isNew(false) {
		return
	}
	e := &trace.Equation{Terms: d.group(termsOf(d.weights)), Total: d.total, Addends: slices.Clone(d.addends)}
	if len(e.Terms) == 0 && e.Total == 0 {
		return
	}
	slack := d.slack(e)
	if slack <= maxSlack {
		d.found = append(d.found, ranked{e, slack + blanks})
	}
}

func (p *Puzzle) slack(e *trace.Equation) int {
	least, most, rank := 0, 0, 0
	for i, term := range e.Terms {
		if i == 0 || term.Group != e.Terms[i-1].Group {
			rank = 0
		}
		low, high := 1+rank, p.Side-rank
		if values := p.Candidates[term.Cell]; !values.HasSeveral() {
			low, high = values.Max(), values.Max()
		} else {
			rank++
		}
		least += min(term.Weight*low, term.Weight*high)
		most += max(term.Weight*low, term.Weight*high)
	}
	return min(e.Total-least, most-e.Total)
}

func (d *deriver) leftovers() {
	families := d.families(1)
	for _, areas := range families[2:] {
		if areas[0].Addends[0].House.Kind == board.Box {
			continue
		}
		for _, lines := range families[:2] {
			for i := range lines {
				for j := i; j < len(lines); j++ {
					d.reset()
					for _, line := range lines[i : j+1] {
						d.add(line, 1)
					}
					for _, area := range areas {
						if d.growth(area, -1) < 0 {
							d.add(area, -1)
						}
					}
					terms := termsOf(d.weights)
					if len(d.addends) > j-i+1 && len(terms) > 0 && len(terms) <= 2*d.Side && d.isNew(true) {
						d.found = append(d.found, ranked{&trace.Equation{Terms: d.group(terms), Total: d.total, EachValue: true, Addends: slices.Clone(d.addends)}, len(terms)})
					}
				}
			}
		}
	}
}
