package pattern

import (
	"iter"
	"math/bits"
)

// A Set holds numbers from 0 to 63. Most often they are indexes of cells in a house.
type Set uint64

// Has reports whether i is in the set.
func (s Set) Has(i int) bool { return s>>(i&63)&1 != 0 }

// Len returns the size of the set.
func (s Set) Len() int { return bits.OnesCount64(uint64(s)) }

// Min returns the least member of a set that is not empty.
func (s Set) Min() int { return bits.TrailingZeros64(uint64(s)) }

// Several reports whether the set has two members or more.
func (s Set) Several() bool { return s&(s-1) != 0 }

// All yields the members in ascending order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := s; rest != 0 && yield(rest.Min()); {
			rest &= rest - 1
		}
	}
}

// subsets is the search behind naked sets, hidden sets and fish. It yields each
// choice of n of the given sets whose union has exactly size members, with that
// union. It chooses only among the indexes given, in ascending order of the
// choice as a bit mask.
func (p *Position) subsets(sets []Set, among Set, n, size int) iter.Seq2[Set, Set] {
	return func(yield func(chosen, union Set) bool) {
		if among.Len() >= n {
			p.extendSubset(sets, among, n, size, 0, 0, yield)
		}
	}
}

// extendSubset chooses the highest index first, which gives the promised order.
func (p *Position) extendSubset(sets []Set, among Set, n, size int, chosen, union Set, yield func(Set, Set) bool) bool {
	if n == 0 {
		return union.Len() != size || yield(chosen, union)
	}
	p.Run.Work(2 * among.Len())
	var lower Set
	for rest := among; rest != 0; rest &= rest - 1 {
		i := rest.Min()
		if wider := union | sets[i]; wider.Len() <= size {
			if lower.Len() >= n-1 && !p.extendSubset(sets, lower, n-1, size, chosen|1<<i, wider, yield) {
				return false
			}
			lower |= 1 << i
		}
	}
	return !p.Run.Stopped()
}

// fitting returns the indexes of the sets that have from 2 to n members. Smaller
// ones belong to singles, and larger ones fit no subset of n.
func fitting(sets []Set, n int) (indexes Set) {
	for i, s := range sets {
		if uint(s.Len()-2) <= uint(n-2) {
			indexes |= 1 << i
		}
	}
	return indexes
}
