package main

import (
	"fmt"
	"math/bits"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// x86 is what the AVX2 and AVX-512 machines share. A value is a register or a
// memory operand.
type x86 struct {
	suffix   string
	register func() reg.VecVirtual
	move     func(from, to operand.Op)

	// cursors point at the group's memory, moved on by each stride in use.
	cursors map[int]reg.Register
	loops   int
}

// strides are those that the description uses.
var strides = []int{3, 9, 27}

func (m *x86) Kernel(name string, body func()) {
	build.TEXT(name+m.suffix, 0, "func(group *uint16)")
	m.cursors = map[int]reg.Register{0: build.Load(build.Param("group"), build.GP64())}
	body()
	build.VZEROUPPER()
	build.RET()
}

func (m *x86) Thrice(body func()) {
	for _, stride := range strides {
		m.cursors[stride] = build.GP64()
		build.MOVQ(m.cursors[0], m.cursors[stride])
	}
	m.loops++
	left, top := build.GP64(), fmt.Sprint("turn", m.loops)
	build.MOVQ(operand.U32(3), left)
	build.Label(top)
	body()
	for _, stride := range strides {
		build.ADDQ(operand.U32(stride*vectorBytes), m.cursors[stride])
	}
	build.DECQ(left)
	build.JNZ(operand.LabelRef(top))
}

func (m *x86) address(p place) operand.Mem {
	return operand.Mem{Base: m.cursors[p.stride], Disp: p.index * vectorBytes}
}

func (m *x86) Load(p place) value     { return m.copy(m.address(p)) }
func (m *x86) Store(p place, v value) { m.move(m.inRegister(v), m.address(p)) }

func (m *x86) Often(v value) value { return m.inRegister(v) }

func (m *x86) Add(a, b value) value { return m.commutative(build.VPADDW, a, b) }
func (m *x86) Sub(a, b value) value { return m.binary(build.VPSUBW, a, b) }
func (m *x86) Min(a, b value) value { return m.commutative(build.VPMINUW, a, b) }

func (m *x86) Times(a value, n uint16) value {
	if bits.OnesCount16(n) == 1 {
		return m.binary(build.VPSLLW, a, operand.U8(bits.TrailingZeros16(n)))
	}
	return m.binary(build.VPMULLW, a, constant(n))
}

// binary writes an instruction whose second operand may be in memory.
func (m *x86) binary(instruction func(...operand.Op), a, b value) operand.Op {
	result := m.register()
	instruction(b.(operand.Op), m.inRegister(a), result)
	return result
}

func (m *x86) commutative(instruction func(...operand.Op), a, b value) operand.Op {
	if operand.IsMem(a.(operand.Op)) {
		a, b = b, a
	}
	return m.binary(instruction, a, b)
}

func (m *x86) inRegister(v value) operand.Op {
	if op := v.(operand.Op); operand.IsRegister(op) {
		return op
	}
	return m.copy(v)
}

func (m *x86) copy(v value) operand.Op {
	result := m.register()
	m.move(v.(operand.Op), result)
	return result
}

var tables = map[string]operand.Mem{}

// table returns a vector in read-only memory that repeats the given words.
func table(name string, words ...uint64) operand.Mem {
	if _, made := tables[name]; !made {
		tables[name] = build.GLOBL(name, attr.RODATA|attr.NOPTR)
		for i := range vectorBytes / 8 {
			build.DATA(8*i, operand.U64(words[i%len(words)]))
		}
	}
	return tables[name]
}

func constant(n uint16) operand.Mem { return table(fmt.Sprintf("all%04X", n), spread(n)) }

// spread repeats a number in the four lanes of a word.
func spread(n uint16) uint64 { return uint64(n) * 0x0001_0001_0001_0001 }
