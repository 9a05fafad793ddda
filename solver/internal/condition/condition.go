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
	// watchers has, for each cell, the conditions on it.
	watchers [maxCells][]watchWord
}

// A watchWord has a bit for each of 64 consecutive conditions.
type watchWord struct {
	index int
	bits  uint64
}

// NewSystem indexes conditions.
func NewSystem(conditions []Condition, peers *Peers) *System {
	s := &System{Conditions: conditions, Peers: peers}
	for i, c := range conditions {
		conditions[i].Index = i
		for _, cell := range c.Cells {
			words := s.watchers[cell]
			if len(words) == 0 || words[len(words)-1].index != i/64 {
				words = append(words, watchWord{index: i / 64})
			}
			words[len(words)-1].bits |= 1 << (i % 64)
			s.watchers[cell] = words
		}
	}
	return s
}

// An Agenda is the set of the conditions that may have something new to strike.
type Agenda struct {
	system *System
	words  []uint64
	// No word before first has a bit set.
	first int
}

// NewAgenda returns an agenda that has every condition.
func (s *System) NewAgenda() Agenda {
	a := Agenda{system: s, words: make([]uint64, (len(s.Conditions)+63)/64)}
	for i := range s.Conditions {
		a.words[i/64] |= 1 << (i % 64)
	}
	return a
}

// Touch adds the conditions on a cell that has changed.
func (a *Agenda) Touch(cell board.Cell) {
	for _, w := range a.system.watchers[uint8(cell)] {
		a.words[w.index] |= w.bits
		a.first = min(a.first, w.index)
	}
}

// Next removes the first condition and returns it, or nil if there is none.
func (a *Agenda) Next() *Condition {
	for ; a.first < len(a.words); a.first++ {
		if word := a.words[a.first]; word != 0 {
			a.words[a.first] = word & (word - 1)
			return &a.system.Conditions[a.first*64+bits.TrailingZeros64(word)]
		}
	}
	return nil
}

// Clear empties the agenda.
func (a *Agenda) Clear() {
	clear(a.words[a.first:])
	a.first = len(a.words)
}
