package verify

import (
	"cmp"
	"slices"
)

// A meaning says what a kind of rule must look like, and what it then asks.
type meaning struct {
	isWellFormed form
	read         func(*board, *rule)
}

// rulesOfUnits only change a board's units, and so apply at any size.
var rulesOfUnits = []string{"jigsaw", "no-boxes", "rising-diagonal", "falling-diagonal", "windoku", "disjoint-groups", "extra-region"}

const sumOfV, sumOfX = 5, 10

// meanings is written from variant.proto, and from nothing in the solver.
var meanings = map[string]meaning{
	"jigsaw":           {always, func(*board, *rule) {}},
	"no-boxes":         {always, func(*board, *rule) {}},
	"rising-diagonal":  {always, func(b *board, r *rule) { b.addUnit(r, 0, b.ray(b.side-1, 0, step{-1, 1})) }},
	"falling-diagonal": {always, func(b *board, r *rule) { b.addUnit(r, 0, b.ray(0, 0, step{1, 1})) }},
	"windoku":          {hasSquareBoxes, readWindoku},
	"disjoint-groups":  {always, readDisjointGroups},
	"extra-region":     {setOf(1), readAllDifferent},

	"anti-knight":     {always, func(b *board, r *rule) { b.keepApart(r, step{1, 2}, step{1, -2}, step{2, 1}, step{2, -1}) }},
	"anti-king":       {always, func(b *board, r *rule) { b.keepApart(r, step{1, 1}, step{1, -1}, step{0, 1}, step{1, 0}) }},
	"non-consecutive": {always, func(b *board, r *rule) { b.forbidAdjacent(r, differBy(1)) }},
	"negative-difference": {hasSmallNumber, func(b *board, r *rule) {
		b.forbidAdjacent(r, differBy(cmp.Or(r.Number, 1)), "difference", "ratio")
	}},
	"negative-ratio": {hasSmallNumber, func(b *board, r *rule) {
		b.forbidAdjacent(r, inRatio(cmp.Or(r.Number, 2)), "difference", "ratio")
	}},
	"negative-xv": {always, func(b *board, r *rule) {
		b.forbidAdjacent(r, func(x, y int) bool { return x+y == sumOfV || x+y == sumOfX }, "xv")
	}},

	"cage": {setOf(1), func(b *board, r *rule) {
		readAllDifferent(b, r)
		if r.Number != 0 {
			r.total = termsOf(r.cells)
		}
	}},
	"odd":          {setOf(1), func(_ *board, r *rule) { r.along(0, func(x, _ int) bool { return x%2 == 1 }) }},
	"even":         {setOf(1), func(_ *board, r *rule) { r.along(0, func(x, _ int) bool { return x%2 == 0 }) }},
	"minimum":      {setOf(1), func(b *board, r *rule) { b.relateToSurroundings(r, less) }},
	"maximum":      {setOf(1), func(b *board, r *rule) { b.relateToSurroundings(r, greater) }},
	"quadruple":    {isQuadruple, func(b *board, r *rule) { r.whole = b.holdsAll(r.cells, r.Numbers) }},
	"row-index":    {setOf(1), func(b *board, r *rule) { b.pointInto(r, columnOfCell) }},
	"column-index": {setOf(1), func(b *board, r *rule) { b.pointInto(r, rowOfCell) }},
	"box-index":    {setOf(1), func(b *board, r *rule) { b.pointInto(r, regionOfCell) }},

	"difference": {isPair, func(_ *board, r *rule) { r.along(1, differBy(cmp.Or(r.Number, 1))) }},
	"ratio":      {isPair, func(_ *board, r *rule) { r.along(1, inRatio(cmp.Or(r.Number, 2))) }},
	"xv": {isPair, func(_ *board, r *rule) {
		r.along(1, func(x, y int) bool { return x+y == r.Number })
		r.total = termsOf(r.cells)
	}},
	"greater-than": {isPair, func(_ *board, r *rule) { r.along(1, greater) }},
	"pair-table": {isPair, func(_ *board, r *rule) {
		r.along(1, func(x, y int) bool { return valueSet(r.Table[x-1]).has(value(y)) })
	}},

	"thermometer": {listOf(1), func(b *board, r *rule) {
		r.along(1, less)
		b.addUnit(r, 0, distinct(r.cells))
	}},
	"slow-thermometer": {listOf(1), func(_ *board, r *rule) { r.along(1, func(x, y int) bool { return x <= y }) }},
	"whisper":          {listOf(1), func(b *board, r *rule) { r.along(1, differByAtLeast(cmp.Or(r.Number, (b.side+1)/2))) }},
	"renban": {setOf(1), func(b *board, r *rule) {
		b.addUnit(r, 0, r.cells)
		r.whole = b.makesRun
	}},
	"nabner":     {setOf(1), readNabner},
	"palindrome": {listOf(1), readPalindrome},
	"entropic":   {listOf(1), readEntropic},
	"modular":    {both(listOf(1), hasSmallNumber), readModular},
	"between":    {setOf(2), func(b *board, r *rule) { r.whole = b.fitsEnds(0, valuesBetween) }},
	"lockout":    {setOf(2), func(b *board, r *rule) { r.whole = b.fitsEnds(cmp.Or(r.Number, b.side/2), valuesOutside) }},
	"arrow":      {always, readArrow},
	"double-arrow": {listOf(2), func(_ *board, r *rule) {
		last := len(r.cells) - 1
		r.pieces = [][]term{termsOf([]cell{r.cells[0], r.cells[last]}), termsOf(r.cells[1:last])}
	}},
	"region-sum": {listOf(1), readRegionSum},
	"zipper":     {listOf(1), readZipper},

	"little-killer": {crossesDiagonally, func(_ *board, r *rule) { r.total = termsOf(r.cells) }},
	"sandwich":      {crossesStraight, func(b *board, r *rule) { r.whole = b.hasSandwich(r.Number) }},
	"x-sum":         {crossesStraight, func(b *board, r *rule) { r.whole = b.hasXSum(r.Number) }},
	"skyscraper":    {crossesStraight, func(b *board, r *rule) { r.whole = b.showsSkyscrapers(r.Number) }},

	"sum":        {both(listOf(1), hasWeights), readSum},
	"equal-sums": {listOf(1), readEqualSums},
	"clone":      {listOf(2), func(_ *board, r *rule) { r.along(len(r.cells)/2, equal) }},
}

func less(x, y int) bool    { return x < y }
func greater(x, y int) bool { return x > y }
func equal(x, y int) bool   { return x == y }

func differBy(n int) relation        { return func(x, y int) bool { return max(x-y, y-x) == n } }
func differByAtLeast(n int) relation { return func(x, y int) bool { return max(x-y, y-x) >= n } }
func inRatio(n int) relation         { return func(x, y int) bool { return x == n*y || y == n*x } }

// along relates each of a rule's cells to the one that is so many steps further on.
func (r *rule) along(steps int, holds relation) {
	for i := steps; i < len(r.cells); i++ {
		r.relate(r.cells[i-steps], r.cells[i], holds)
	}
}

func readWindoku(b *board, r *rule) {
	box, number := b.boxHeight, 0
	for top := 1; top+box < b.side; top += box + 1 {
		for left := 1; left+box < b.side; left += box + 1 {
			var window []cell
			for row := range box {
				window = append(window, b.ray(top+row, left, step{0, 1})[:box]...)
			}
			number++
			b.addUnit(r, number, window)
		}
	}
}

func readDisjointGroups(b *board, r *rule) {
	for k := range b.side {
		var group []cell
		for _, region := range b.cellsOf[regionOfCell*b.side:][:b.side] {
			if len(region) > 0 {
				group = append(group, region[k])
			}
		}
		b.addUnit(r, k+1, group)
	}
}

func readAllDifferent(b *board, r *rule) {
	if len(r.cells) > b.side {
		r.whole = func([]valueSet) bool { return false }
	} else {
		b.addUnit(r, 0, r.cells)
	}
}

// keepApart makes peers of the cells that any of some steps joins.
func (b *board) keepApart(r *rule, steps ...step) {
	for pair := range b.pairs(steps...) {
		r.relate(pair[0], pair[1], func(x, y int) bool { return x != y })
	}
	b.addPairUnits(r)
}

// forbidAdjacent keeps adjacent cells out of a relation, unless a rule of one of
// the exempting kinds joins them.
func (b *board) forbidAdjacent(r *rule, forbidden relation, exempting ...string) {
	exempt := map[[2]cell]bool{}
	for _, other := range b.rules {
		if slices.Contains(exempting, other.Kind) {
			exempt[[2]cell{slices.Min(other.cells), slices.Max(other.cells)}] = true
		}
	}
	for pair := range b.pairs(adjacent...) {
		if !exempt[pair] {
			r.relate(pair[0], pair[1], func(x, y int) bool { return !forbidden(x, y) })
		}
	}
}

// relateToSurroundings relates each of a rule's cells to the adjacent ones outside it.
func (b *board) relateToSurroundings(r *rule, holds relation) {
	for pair := range b.pairs(adjacent...) {
		switch first, second := slices.Contains(r.cells, pair[0]), slices.Contains(r.cells, pair[1]); {
		case first && !second:
			r.relate(pair[0], pair[1], holds)
		case second && !first:
			r.relate(pair[1], pair[0], holds)
		}
	}
}

// pointInto reads an index: if the k-th cell of a house holds v, its v-th holds k.
// The converse follows, since only one cell of the house holds k.
func (b *board) pointInto(r *rule, whichUnit int) {
	for _, at := range r.cells {
		u := b.unitsOf[at][whichUnit]
		if int(u)/b.side != whichUnit {
			continue // The cell is in no region.
		}
		k := slices.Index(b.cellsOf[u], at) + 1
		for i, target := range b.cellsOf[u] {
			r.relate(at, target, func(x, y int) bool { return (x == i+1) == (y == k) })
		}
	}
}

func readNabner(b *board, r *rule) {
	readAllDifferent(b, r)
	for steps := 1; steps < len(r.cells) && r.whole == nil; steps++ {
		r.along(steps, differByAtLeast(2))
	}
}

func readPalindrome(_ *board, r *rule) {
	for i, at := range r.cells[:len(r.cells)/2] {
		r.relate(at, r.cells[len(r.cells)-1-i], equal)
	}
}

func readEntropic(b *board, r *rule) {
	const thirds = 3
	outer := (b.side + 1) / thirds
	r.cycleThrough(thirds, func(v int) int {
		switch {
		case v <= outer:
			return -1
		case v > b.side-outer:
			return 1
		}
		return 0
	})
}

func readModular(_ *board, r *rule) {
	const usual = 3
	modulus := cmp.Or(r.Number, usual)
	r.cycleThrough(modulus, func(v int) int { return v % modulus })
}

// cycleThrough says that any n cells in a row are of n different classes. There are
// only n classes, so cells that are n steps apart are of the same.
func (r *rule) cycleThrough(n int, classOf func(v int) int) {
	for steps := 1; steps <= n; steps++ {
		r.along(steps, func(x, y int) bool { return (classOf(x) == classOf(y)) == (steps == n) })
	}
}

func readArrow(_ *board, r *rule) {
	const base = 10
	circle := termsOf(r.cells[:r.Number])
	for i := len(circle) - 2; i >= 0; i-- {
		circle[i].weight = base * circle[i+1].weight
	}
	r.pieces = [][]term{circle, termsOf(r.cells[r.Number:])}
}

func readRegionSum(b *board, r *rule) {
	start := 0
	for i := 1; i <= len(r.cells); i++ {
		if i == len(r.cells) || b.regionOf(r.cells[i]) != b.regionOf(r.cells[start]) {
			r.pieces, start = append(r.pieces, termsOf(r.cells[start:i])), i
		}
	}
}

func readZipper(_ *board, r *rule) {
	rest := r.cells
	for ; len(rest) > 1; rest = rest[1 : len(rest)-1] {
		r.pieces = append(r.pieces, termsOf([]cell{rest[0], rest[len(rest)-1]}))
	}
	if len(rest) == 1 {
		r.pieces = append(r.pieces, termsOf(rest))
	}
}

func readSum(_ *board, r *rule) {
	r.total = termsOf(r.cells)
	for i, weight := range r.Numbers {
		r.total[i].weight = int64(weight)
	}
}

func readEqualSums(_ *board, r *rule) {
	rest := r.cells
	for _, length := range r.Numbers {
		r.pieces, rest = append(r.pieces, termsOf(rest[:length])), rest[length:]
	}
}
