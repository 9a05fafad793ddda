package chain

import "slices"

// A bitset is a set of literals.
type bitset []uint64

func wordsFor(literals int) int { return (literals + 63) / 64 }

func (s bitset) has(l literal) bool { return s[l>>6]>>(l&63)&1 != 0 }
func (s bitset) add(l literal)      { s[l>>6] |= 1 << (l & 63) }

func (s bitset) isEmpty() bool {
	return !slices.ContainsFunc(s, func(word uint64) bool { return word != 0 })
}

// intersect keeps what another set has too.
func (s bitset) intersect(other bitset) {
	for i := range s {
		s[i] &= other[i]
	}
}

// marks is a set of literals that can be emptied at no cost.
type marks struct {
	stamps  []uint64
	current uint64
}

func (m *marks) reset(literals int) {
	m.stamps = sized(m.stamps, literals)
	m.current++
}

func (m *marks) has(l literal) bool { return m.stamps[l] == m.current }
func (m *marks) add(l literal)      { m.stamps[l] = m.current }

// sized returns a slice of n elements: the one given, or else a new one.
func sized[S ~[]E, E any](s S, n int) S {
	if len(s) != n {
		return make(S, n)
	}
	return s
}
