package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
)

// avx512 has all 32 lanes in a register, and conditions in mask registers. It
// needs AVX-512 BW and BITALG.
type avx512 struct{ x86 }

func newAVX512() machine {
	return &avx512{x86{suffix: "AVX512", register: build.ZMM, move: func(from, to operand.Op) { build.VMOVDQU64(from, to) }}}
}

func (m *avx512) Const(n uint16) value { return m.copy(constant(n)) }
func (m *avx512) Peek(p place) value   { return m.Load(p) }

func (m *avx512) Hold(p place, v value) value {
	m.Store(p, v)
	return v
}

func (m *avx512) Bits(expression string, abc ...value) value {
	result := m.copy(abc[0]) // the instruction overwrites its first input
	build.VPTERNLOGD(operand.U8(truthTable(expression)), abc[len(abc)-1].(operand.Op), abc[1].(operand.Op), result)
	return result
}

func (m *avx512) Count(v value) value {
	result := m.register()
	build.VPOPCNTW(v.(operand.Op), result)
	return result
}

func (m *avx512) Empty(a value) condition       { return m.Disjoint(a, a) }
func (m *avx512) Disjoint(a, b value) condition { return test(build.VPTESTNMW, a, b) }
func (m *avx512) Greater(a, b value) condition  { return test(build.VPCMPGTW, a, b) }

func test(instruction func(...operand.Op), a, b value) condition {
	mask := build.K()
	instruction(b.(operand.Op), a.(operand.Op), mask)
	return mask
}

func (m *avx512) Pick(where condition, yes, no value) value {
	// build.VPBLENDMW takes its result for an input too, and would keep it live throughout.
	result, inputs := m.register(), []operand.Op{yes.(operand.Op), no.(operand.Op), where.(operand.Op)}
	build.Instruction(&ir.Instruction{Opcode: "VPBLENDMW", Operands: append(inputs, result), Inputs: inputs, Outputs: []operand.Op{result}})
	return result
}

func (m *avx512) Keep(where condition, yes value) value {
	result := m.register()
	build.VMOVDQU16_Z(yes.(operand.Op), where.(operand.Op), result)
	return result
}
