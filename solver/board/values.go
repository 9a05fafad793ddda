package board

import (
	"iter"
	"math/bits"
)

// Values is a set of values from 1 to [MaxSide]. Value v is bit v-1, so sets
// combine with Go's bitwise operators.
type Values uint64

// Only returns the set that holds v alone.
func Only(v uint8) Values { return 1 << ((v - 1) % MaxSide) }

// UpTo returns the set of the values from 1 to n.
func UpTo(n int) Values { return 1<<n - 1 }

// Has reports whether v is in the set.
func (s Values) Has(v uint8) bool { return s&Only(v) != 0 }

// Len returns the number of values in the set.
func (s Values) Len() int { return bits.OnesCount64(uint64(s)) }

// Min returns the least value of a set that is not empty.
func (s Values) Min() uint8 { return uint8(bits.TrailingZeros64(uint64(s))) + 1 }

// All yields the values in ascending order.
func (s Values) All() iter.Seq[uint8] {
	return func(yield func(uint8) bool) {
		for rest := s; rest != 0 && yield(rest.Min()); {
			rest &= rest - 1
		}
	}
}
