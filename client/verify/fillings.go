package verify

import (
	"iter"
	"math/bits"
	"slices"
)

// A test gets the candidates of some cells, none of which is empty, and may change
// them. It fails only if no solution fills the cells from those candidates. If each
// cell has just one, the test of a rule passes only if they obey it.
type test func(candidates []valueSet) bool

// A filler tries the ways to fill a few cells.
type filler struct {
	// effort counts its steps, so that a forged event cannot hang the checker.
	effort int
	// talliesOf is by set of values, and is empty between calls.
	talliesOf   []tallies
	layer, next []valueSet
	// gathered has the candidates that a test is looking at.
	gathered []valueSet
}

// tallies is a set of numbers, with room for the sum of every value of a board.
type tallies [3]uint64

func (t tallies) has(n int) bool {
	return n >= 0 && n < len(t)*wordBits && t[n/wordBits]>>(n%wordBits)&1 != 0
}

// include adds each number of another set, raised by less than a word's bits.
func (t *tallies) include(other tallies, raise int) {
	t[0] |= other[0] << raise
	t[1] |= other[1]<<raise | other[0]>>(wordBits-raise)
	t[2] |= other[2]<<raise | other[1]>>(wordBits-raise)
}

func (t tallies) all() iter.Seq[int64] {
	return func(yield func(int64) bool) {
		for i, word := range t {
			for ; word != 0; word &= word - 1 {
				if !yield(int64(i*wordBits + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// tally returns every score that some cells can make with different values. A value
// scores by the set of those before it, so fillings that have used the same set go
// on as one, and there are at most 2¹⁶ of them.
func (b *board) tally(candidates []valueSet, score func(before valueSet, v value) int) (found tallies) {
	f := &b.filler
	if f.talliesOf == nil {
		f.talliesOf = make([]tallies, 1<<b.side)
	}
	f.layer, f.talliesOf[0] = append(f.layer[:0], 0), tallies{1}
	for _, values := range candidates {
		f.next = f.next[:0]
		for _, before := range f.layer {
			for v := range (values &^ before).all() {
				after := &f.talliesOf[before|only(v)]
				if *after == (tallies{}) {
					f.next = append(f.next, before|only(v))
				}
				after.include(f.talliesOf[before], score(before, v))
			}
			f.talliesOf[before] = tallies{}
		}
		f.effort += len(f.layer) * values.len()
		f.layer, f.next = f.next, f.layer
	}
	for _, used := range f.layer {
		found.include(f.talliesOf[used], 0)
		f.talliesOf[used] = tallies{}
	}
	return found
}

func scoreValue(_ valueSet, v value) int { return int(v) }

// canFill reports whether some cells can take candidates such that peers differ, and
// accept holds of their values. It tries every filling, so few cells may be open.
func (b *board) canFill(cells []cell, candidates []valueSet, accept func([]value) bool) bool {
	values := make([]value, len(cells))
	var fillFrom func(i int) bool
	fillFrom = func(i int) bool {
		if i == len(cells) {
			return accept(values)
		}
		b.filler.effort += i + 1
		free := candidates[i]
		for j, earlier := range cells[:i] {
			if free.has(values[j]) && b.sees(earlier, cells[i]) {
				free &^= only(values[j])
			}
		}
		for v := range free.all() {
			values[i] = v
			if fillFrom(i + 1) {
				return true
			}
		}
		return false
	}
	return fillFrom(0)
}

// The tests below are those of the rules that speak of all their cells together.

func (b *board) holdsAll(cells []cell, wanted []int) test {
	return func(candidates []valueSet) bool {
		return b.canFill(cells, candidates, func(values []value) bool {
			var spare [maxRuleSide + 1]int
			for _, v := range values {
				spare[v]++
			}
			for _, v := range wanted {
				spare[v]--
			}
			return slices.Min(spare[:]) >= 0
		})
	}
}

func (b *board) makesRun(candidates []valueSet) bool {
	inRun := make([]valueSet, len(candidates))
	for lowest := 1; lowest+len(candidates)-1 <= b.side; lowest++ {
		for i, values := range candidates {
			inRun[i] = values & valuesBetween(value(lowest-1), value(lowest+len(candidates)))
		}
		if b.tally(inRun, scoreValue) != (tallies{}) {
			return true
		}
	}
	return false
}

// fitsEnds tests a line whose ends differ by at least gap, and leave the inner cells
// only some values.
func (b *board) fitsEnds(gap int, allowed func(low, high value) valueSet) test {
	return func(candidates []valueSet) bool {
		last := len(candidates) - 1
		for x := range candidates[0].all() {
			for y := range candidates[last].all() {
				b.filler.effort += last
				low, high := min(x, y), max(x, y)
				isStuck := func(inner valueSet) bool { return inner&allowed(low, high) == 0 }
				if int(high-low) >= gap && !slices.ContainsFunc(candidates[1:last], isStuck) {
					return true
				}
			}
		}
		return false
	}
}

func upTo(v value) valueSet                  { return 1<<v - 1 }
func valuesBetween(low, high value) valueSet { return upTo(high-1) &^ upTo(low) }
func valuesOutside(low, high value) valueSet { return upTo(low-1) | ^upTo(high) }

func (b *board) hasSandwich(sum int) test {
	crusts := only(1) | only(value(b.side))
	return func(candidates []valueSet) bool {
		return b.tally(candidates, func(before valueSet, v value) int {
			if (before&crusts).len() == 1 && !crusts.has(v) {
				return int(v)
			}
			return 0
		}).has(sum)
	}
}

func (b *board) hasXSum(sum int) test {
	return func(candidates []valueSet) bool {
		for x := range candidates[0].all() {
			candidates[0] = only(x)
			sums := b.tally(candidates, func(before valueSet, v value) int {
				if before.len() < int(x) {
					return int(v)
				}
				return 0
			})
			if sums.has(sum) {
				return true
			}
		}
		return false
	}
}

func (b *board) showsSkyscrapers(count int) test {
	return func(candidates []valueSet) bool {
		return b.tally(candidates, func(before valueSet, v value) int {
			if before&^upTo(v) == 0 {
				return 1
			}
			return 0
		}).has(count)
	}
}
