package lanes

//go:generate go run -C _gen .

// width is the number of lanes. It is the same on every processor, as is what
// the kernels compute, so the engine takes the same steps everywhere.
const width = 32

// A vector has a number for each lane.
type vector [width]uint16

// A laneSet has a bit for each lane.
type laneSet uint32

// A kernel is the inference for one instruction set. Its functions work on one
// group of lanes, given the group's place in the first vector of a memory.
type kernel struct {
	name                  string
	groupSize             int
	sweep, choose, mirror func(group *uint16)
}

var portable = kernel{"portable", 4, sweepPortable, choosePortable, mirrorPortable}

// active is the fastest kernel that this processor can run.
var active = available()[0]

// apply runs one of the kernel's functions on each group that has any of the lanes.
func (k *kernel) apply(function func(*uint16), m *memory, lanes laneSet) {
	group := laneSet(1)<<k.groupSize - 1
	for first := 0; lanes != 0; first, lanes = first+k.groupSize, lanes>>k.groupSize {
		if lanes&group != 0 {
			function(&m.cells[0][first])
		}
	}
}

func newMemory() *memory {
	m := new(memory)
	for triad := range m.rowBase {
		for lane := range width {
			m.rowBase[triad][lane] = baseCost + uint16(triad/3*9)
			m.columnBase[triad][lane] = baseCost + uint16(triad%9)
		}
	}
	return m
}
