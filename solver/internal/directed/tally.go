package directed

import (
	"math/bits"

	"github.com/sudokutrace/sudokutrace/solver/internal/condition"
)

// A tally has a small number for each value, so that one subtraction counts for all.
type tally uint64

const (
	bitsPerValue       = 4
	onePerValue  tally = 0x1111_1111_1111_1111
)

// tallyOf has a one for each value of a set.
func tallyOf(s condition.Set) tally {
	return tally(byteTallies[uint8(s)]) | tally(byteTallies[s>>8])<<(8*bitsPerValue)
}

var byteTallies = func() (tallies [256]uint32) {
	for s := 1; s < len(tallies); s++ {
		tallies[s] = tallies[s&(s-1)] | 1<<(bitsPerValue*bits.TrailingZeros(uint(s)))
	}
	return tallies
}()

// zeros has a one for each value whose number is 0.
func (t tally) zeros() tally {
	t |= t >> 1
	return ^(t | t>>2) & onePerValue
}

// first returns the least value whose number is not 0.
func (t tally) first() condition.Set { return 1 << (bits.TrailingZeros64(uint64(t)) / bitsPerValue) }
