package main

// A machine writes out, for one instruction set, operations that apply to all
// lanes at once. A lane holds a number from 0 to 0x7FFF, and no operation may
// leave that range: the portable kernel packs four lanes into a word, and a
// carry would spoil a neighbour.
type machine interface {
	// Kernel writes a function that works on one group of lanes.
	Kernel(name string, body func())
	// Thrice repeats the body, moving each place on by its stride.
	Thrice(body func())

	Const(n uint16) value
	Load(place) value
	Store(place, value)
	// Peek is Load for a value that is used once, and need not have a register.
	Peek(place) value
	// Hold stores a value and returns it. A machine that is short of registers
	// reads it from there at each use.
	Hold(place, value) value
	// Often marks a value that is worth a register.
	Often(value) value

	// Bits evaluates a Go expression of |, &, ^ and &^ over a, b and c.
	Bits(expression string, abc ...value) value
	Add(a, b value) value
	Sub(a, b value) value
	Times(a value, n uint16) value
	Min(a, b value) value
	// Count returns the number of digits in a set.
	Count(value) value

	// Empty holds where a has no bit set, and Disjoint where a & b has none.
	Empty(a value) condition
	Disjoint(a, b value) condition
	Greater(a, b value) condition
	// Pick returns yes where the condition holds and no elsewhere; Keep, 0 elsewhere.
	Pick(where condition, yes, no value) value
	Keep(where condition, yes value) value
}

// What values and conditions are is each machine's own business.
type (
	value     any
	condition any
)

// A place is a vector in memory: its index, and how far it moves on with each
// turn of Thrice.
type place struct{ index, stride int }

// An area is a field of the kernels' memory.
type area struct {
	name, comment string
	start, length int
}

func (a area) at(index, stride int) place { return place{a.start + index, stride} }

var (
	areas   []area
	vectors int
)

func newArea(name string, length int, comment string) area {
	a := area{name, comment, vectors, length}
	areas, vectors = append(areas, a), vectors+length
	return a
}

// vectorBytes is the size of a vector: 32 lanes of 16 bits.
const vectorBytes = 64
