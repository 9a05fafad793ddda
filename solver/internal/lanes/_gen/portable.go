package main

import (
	"bytes"
	"fmt"
	"go/token"
)

// portable writes Go that has four lanes in a uint64. A value is an expression's
// text, and a condition is 0x7FFF where it holds.
type portable struct {
	bytes.Buffer
	variables int
}

const wordsPerVector = vectorBytes / 8

// portableHelpers are the operations too long to repeat. The compiler inlines them.
const portableHelpers = `
const (
	lowBits = 0x0001_0001_0001_0001
	topBits = 0x8000_8000_8000_8000
)

// whereTop widens each lane's top bit into a mask of its other bits.
func whereTop(x uint64) uint64 {
	x &= topBits
	return x - x>>15
}

func countDigits(x uint64) uint64 {
	x -= x >> 1 & (0x505 * lowBits)
	x = x&(0x1303*lowBits) + x>>2&(0x303*lowBits)
	return (x + x>>8 + x>>12) & (0xF * lowBits)
}
`

func (m *portable) let(format string, args ...any) string {
	m.variables++
	fmt.Fprintf(m, "v%d := %s\n", m.variables, fmt.Sprintf(format, args...))
	return fmt.Sprint("v", m.variables)
}

func (m *portable) Kernel(name string, body func()) {
	fmt.Fprintf(m, "\nfunc %sPortable(group *uint16) {\n", name)
	fmt.Fprintf(m, "w := (*[%d]uint64)(unsafe.Pointer(group))\n", (vectors-1)*wordsPerVector+1)
	m.variables = 0
	body()
	m.WriteString("}\n")
}

func (m *portable) Thrice(body func()) {
	m.WriteString("for i := range 3 {\n")
	body()
	m.WriteString("}\n")
}

func word(p place) string {
	if p.stride == 0 {
		return fmt.Sprintf("w[%d]", p.index*wordsPerVector)
	}
	return fmt.Sprintf("w[%d*i+%d]", p.stride*wordsPerVector, p.index*wordsPerVector)
}

func (m *portable) Const(n uint16) value   { return fmt.Sprintf("(%#x*lowBits)", n) }
func (m *portable) Load(p place) value     { return m.let("%s", word(p)) }
func (m *portable) Store(p place, v value) { fmt.Fprintf(m, "%s = %s\n", word(p), v) }
func (m *portable) Peek(p place) value     { return m.Load(p) }
func (m *portable) Often(v value) value    { return v }

func (m *portable) Hold(p place, v value) value {
	m.Store(p, v)
	return v
}

func (m *portable) Bits(expression string, abc ...value) value {
	return m.let("%s", evaluate(expression, abc, func(op token.Token, x, y value) value { return fmt.Sprintf("(%s %v %s)", x, op, y) }))
}

func (m *portable) Add(a, b value) value          { return m.let("%s + %s", a, b) }
func (m *portable) Sub(a, b value) value          { return m.let("%s - %s", a, b) }
func (m *portable) Times(a value, n uint16) value { return m.let("%s * %d", a, n) }
func (m *portable) Min(a, b value) value          { return m.Pick(m.Greater(a, b), b, a) }
func (m *portable) Count(v value) value           { return m.let("countDigits(%s)", v) }

// A lane's top bit survives the subtraction from it only if nothing is subtracted.
func (m *portable) Empty(a value) condition       { return m.let("whereTop(topBits - %s)", a) }
func (m *portable) Disjoint(a, b value) condition { return m.let("whereTop(topBits - %s&%s)", a, b) }
func (m *portable) Greater(a, b value) condition {
	return m.let("whereTop(%s + (topBits - lowBits - %s))", a, b)
}

func (m *portable) Pick(where condition, yes, no value) value {
	return m.let("%[3]s ^ (%[2]s^%[3]s)&%[1]s", where, yes, no)
}
func (m *portable) Keep(where condition, yes value) value { return m.let("%s & %s", where, yes) }
