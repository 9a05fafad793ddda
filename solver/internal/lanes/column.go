package lanes

// Moving one lane's numbers in and out of the vectors is most of the work
// outside the kernels, so these loops are unrolled.

func (m *memory) save(lane int, to *position) {
	l := uint(lane) % width
	for i := 0; i <= 72; i += 9 {
		from, to := (*[9]vector)(m.cells[i:]), (*[9]uint16)(to[i:])
		to[0], to[1], to[2] = from[0][l], from[1][l], from[2][l]
		to[3], to[4], to[5] = from[3][l], from[4][l], from[5][l]
		to[6], to[7], to[8] = from[6][l], from[7][l], from[8][l]
	}
}

func (m *memory) restore(lane int, from *position) {
	l := uint(lane) % width
	for i := 0; i <= 72; i += 9 {
		from, to := (*[9]uint16)(from[i:]), (*[9]vector)(m.cells[i:])
		to[0][l], to[1][l], to[2][l] = from[0], from[1], from[2]
		to[3][l], to[4][l], to[5][l] = from[3], from[4], from[5]
		to[6][l], to[7][l], to[8][l] = from[6], from[7], from[8]
	}
}

var (
	// candidatesOf leaves a value that is out of range without any.
	candidatesOf = [256]uint16{allDigits, 1, 2, 4, 8, 16, 32, 64, 128, 256}
	valueOf      = [allDigits + 1]uint8{1: 1, 2: 2, 4: 3, 8: 4, 16: 5, 32: 6, 64: 7, 128: 8, 256: 9}
)

func (m *memory) writeValues(lane int, from *[81]uint8) {
	l, of := uint(lane)%width, &candidatesOf
	for i := 0; i <= 78; i += 3 {
		from, to := (*[3]uint8)(from[i:]), (*[3]vector)(m.cells[i:])
		to[0][l], to[1][l], to[2][l] = of[from[0]], of[from[1]], of[from[2]]
	}
}

// readValues needs the lane to be solved.
func (m *memory) readValues(lane int, to *[81]uint8) {
	l, of := uint(lane)%width, &valueOf
	for i := 0; i <= 78; i += 3 {
		from, to := (*[3]vector)(m.cells[i:]), (*[3]uint8)(to[i:])
		to[0], to[1], to[2] = of[from[0][l]&allDigits], of[from[1][l]&allDigits], of[from[2][l]&allDigits]
	}
}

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
