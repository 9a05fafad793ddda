package lanes

import (
	"unsafe"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// laneCells is one lane's view of the cells: cell i is at i × width.
type laneCells [80*width + 1]uint16

func (m *memory) cellsOf(lane int) *laneCells { return (*laneCells)(unsafe.Pointer(&m.cells[0][lane])) }

// digitsOf returns values from 1 to 9 as the kernels have them: see allDigits.
func digitsOf(values board.Values) uint16 { return uint16(values&0xF | values>>4<<8) }

// candidatesOf has the candidates of a cell by its value, and none if that is out
// of range. For a solved cell, valueOf leads back.
var (
	candidatesOf = [256]uint16{allDigits, 0x1, 0x2, 0x4, 0x8, 0x100, 0x200, 0x400, 0x800, 0x1000}
	valueOf      = [allDigits + 1]uint8{0x1: 1, 0x2: 2, 0x4: 3, 0x8: 4, 0x100: 5, 0x200: 6, 0x400: 7, 0x800: 8, 0x1000: 9}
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
