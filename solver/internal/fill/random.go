package fill

import (
	"math/bits"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// A Random is a sequence of random numbers, by Steele, Lea and Flood's SplitMix64.
// It is our own because stored seeds must outlive any change to a library.
type Random struct{ state uint64 }

// NewRandom returns one of the many independent sequences of a seed.
func NewRandom(seed, sequence uint64) Random {
	r := Random{seed}
	r.state = r.next() + sequence
	return Random{r.next()}
}

func (r *Random) next() uint64 {
	r.state += 0x9e3779b97f4a7c15
	x := (r.state ^ r.state>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Below returns a number from 0 to n-1.
func (r *Random) Below(n int) int {
	high, _ := bits.Mul64(r.next(), uint64(n))
	return int(high)
}

// Pick returns one value of a set that is not empty.
func (r *Random) Pick(set board.Values) uint8 {
	for range r.Below(set.Len()) {
		set &= set - 1
	}
	return set.Min()
}

// Shuffle puts items in a random order.
func Shuffle[T any](r *Random, items []T) {
	for i := len(items) - 1; i > 0; i-- {
		j := r.Below(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}
