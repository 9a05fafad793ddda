package lanes

import "unsafe"

// laneCells is one lane's view of the cells: cell i is at i × width.
type laneCells [80*width + 1]uint16

func (m *memory) cellsOf(lane int) *laneCells { return (*laneCells)(unsafe.Pointer(&m.cells[0][lane])) }

var (
	// candidatesOf leaves a value that is out of range without any.
	candidatesOf = [256]uint16{allDigits, 1, 2, 4, 8, 16, 32, 64, 128, 256}
	valueOf      = [allDigits + 1]uint8{1: 1, 2: 2, 4: 3, 8: 4, 16: 5, 32: 6, 64: 7, 128: 8, 256: 9}
)

// equal returns the lanes that hold n. It tests four at a time.
func (v *vector) equal(n uint16) laneSet {
	var set laneSet
	for i := 0; i <= width-4; i += 4 {
		four := (*[4]uint16)(v[i:])
		word := uint64(four[0]) | uint64(four[1])<<16 | uint64(four[2])<<32 | uint64(four[3])<<48
		hits := (topBits - (word ^ uint64(n)*lowBits)) & topBits
		// The product has the four top bits side by side in its highest bits.
		set |= laneSet(hits*(1|1<<15|1<<30|1<<45)>>60) << i
	}
	return set
}
