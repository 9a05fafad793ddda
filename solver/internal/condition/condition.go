// Package condition holds the few primitives to which a variant's rules are
// lowered, beyond units. Each narrows the candidates of a [Grid].
//
// All engines share them, traced or not. So none may infer more in one step than
// the documentation of package trace lets a checker confirm.
package condition

import (
	"math/bits"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// A Condition is something that must hold of some cells.
type Condition struct {
	Primitive
	Cells []board.Cell
	// Rule and Equation are the numbers that events cite, or 0.
	Rule     uint16
	Equation uint64
	// Index is its place in its system.
	Index int
}

// A Primitive is the logic of a condition. It has no state, and is safe to share.
type Primitive interface {
	// narrow strikes candidates that cannot be used, and returns false if it finds
	// that the condition cannot hold. Once its cells have one candidate each, and
	// peers differ, it is never wrong in returning true.
	narrow(g *Grid) bool
}

// A System is the conditions of one puzzle. It is read-only.
type System struct {
	// Conditions are applied in this order, so the cheap ones come first.
	Conditions []Condition
	Peers      *Peers
	// An agenda has a bit for each run of this many conditions. That is 1 on all but the
	// most crowded boards, and keeps the cost of a strike fixed.
	perBit int
	// watchers has, for each cell, the bits of the conditions on it.
	watchers [maxCells]agendaBits
}

const agendaWords = 4

type agendaBits [agendaWords]uint64

// NewSystem indexes conditions.
func NewSystem(conditions []Condition, peers *Peers) *System {
	s := &System{Conditions: conditions, Peers: peers, perBit: 1 + len(conditions)/(agendaWords*64)}
	for i, c := range conditions {
		conditions[i].Index = i
		for _, cell := range c.Cells {
			bit := i / s.perBit
			s.watchers[cell][bit/64] |= 1 << (bit % 64)
		}
	}
	return s
}

// An Agenda is the set of the conditions that may have something new to strike.
type Agenda struct {
	system *System
	bits   agendaBits
	// The conditions from next up to end are due too. Their bit is no longer set.
	next, end int
}

// NewAgenda returns an agenda that has every condition.
func (s *System) NewAgenda() Agenda { return Agenda{system: s, end: len(s.Conditions)} }

// Touch adds the conditions on a cell that has changed.
func (a *Agenda) Touch(cell board.Cell) {
	w := &a.system.watchers[uint8(cell)]
	a.bits[0] |= w[0]
	a.bits[1] |= w[1]
	a.bits[2] |= w[2]
	a.bits[3] |= w[3]
}

// Next removes the first condition and returns it, or nil if there is none.
func (a *Agenda) Next() *Condition {
	for i := 0; a.next == a.end; i++ {
		if i == agendaWords {
			return nil
		}
		if word := a.bits[i]; word != 0 {
			a.bits[i] = word & (word - 1)
			a.next = (i*64 + bits.TrailingZeros64(word)) * a.system.perBit
			a.end = min(a.next+a.system.perBit, len(a.system.Conditions))
		}
	}
	a.next++
	return &a.system.Conditions[a.next-1]
}

// Clear empties the agenda.
func (a *Agenda) Clear() { a.bits, a.next = agendaBits{}, a.end }
