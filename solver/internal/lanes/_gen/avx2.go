package main

import (
	"go/token"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

// avx2 has 16 lanes in a register. A condition is all ones where it holds. With
// only 16 registers, constants and held values stay in memory.
type avx2 struct {
	x86
	// These keep a register throughout: the table of Count, and 0.
	nibbleCounts, zero value
}

func newAVX2() machine {
	return &avx2{x86: x86{suffix: "AVX2", register: build.YMM, move: build.VMOVDQU}}
}

func (m *avx2) Kernel(name string, body func()) {
	m.x86.Kernel(name, func() {
		m.nibbleCounts = m.copy(table("nibbleCounts", 0x03020201_02010100, 0x04030302_03020201))
		m.zero = m.copy(constant(0))
		body()
	})
}

func (m *avx2) Const(n uint16) value { return constant(n) }
func (m *avx2) Peek(p place) value   { return m.address(p) }

func (m *avx2) Hold(p place, v value) value {
	m.Store(p, v)
	return m.Peek(p)
}

func (m *avx2) Bits(expression string, abc ...value) value { return evaluate(expression, abc, m.apply) }

func (m *avx2) apply(op token.Token, x, y value) value {
	if op == token.AND_NOT {
		return m.binary(fixed(build.VPANDN), y, x)
	}
	instruction := map[token.Token]func(a, b, result operand.Op){token.OR: build.VPOR, token.AND: build.VPAND, token.XOR: build.VPXOR}[op]
	return m.commutative(fixed(instruction), x, y)
}

func fixed(instruction func(a, b, result operand.Op)) func(...operand.Op) {
	return func(ops ...operand.Op) { instruction(ops[0], ops[1], ops[2]) }
}

// Count looks up the low half of both bytes in a table, sums the two, and adds
// the ninth digit.
func (m *avx2) Count(v value) value {
	v = m.inRegister(v)
	eight := m.binary(build.VPMADDUBSW, m.binary(build.VPSHUFB, m.nibbleCounts, v), constant(0x0101))
	return m.Add(eight, m.binary(build.VPSRLW, v, operand.U8(ninthDigitBit)))
}

func (m *avx2) Empty(a value) condition       { return m.commutative(build.VPCMPEQW, a, m.zero) }
func (m *avx2) Disjoint(a, b value) condition { return m.Empty(m.apply(token.AND, a, b)) }
func (m *avx2) Greater(a, b value) condition  { return m.binary(build.VPCMPGTW, a, b) }

func (m *avx2) Pick(where condition, yes, no value) value {
	result := m.register()
	build.VPBLENDVB(where.(operand.Op), yes.(operand.Op), m.inRegister(no), result)
	return result
}

func (m *avx2) Keep(where condition, yes value) value { return m.apply(token.AND, where, yes) }
