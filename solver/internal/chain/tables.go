package chain

import (
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A literal says that a candidate is true (on) or false (off). It is twice the
// candidate's number, plus one if on. A candidate as such is named by its off literal.
type literal int32

func (l literal) isOn() bool        { return l&1 != 0 }
func (l literal) on() literal       { return l | 1 }
func (l literal) off() literal      { return l &^ 1 }
func (l literal) opposite() literal { return l ^ 1 }

// A group is a set of candidates of which exactly one is true: those of a cell,
// or those of a value in a house. The groups of cells come first, under the
// cells' own numbers. Any two candidates of a group are weakly linked, and the
// last two are strongly linked as well.
type group int32

const noGroup group = -1

// A seat is a candidate's index in one of its groups.
type seat struct {
	group group
	index uint8
}

func (s seat) bit() pattern.Set { return 1 << (s.index & 63) }

// A candidate's seats are in its cell, box, row and column, which is also the
// order in which links are followed.
const (
	cellSeat = iota
	firstHouseSeat
	seatCount = 4
)

// tables relate the candidates and the groups of one shape.
type tables struct {
	shape                 board.Shape
	side, cells, literals int
	seats                 [][seatCount]seat // by the candidate's number
	members               []literal         // side entries for each group
}

// newTables charges the run nothing, so that a search does the same work whether or
// not its finder is new.
func newTables(p *pattern.Position) *tables {
	side, cells := p.Side, p.Shape.Size()
	t := &tables{
		shape: p.Shape, side: side, cells: cells, literals: 2 * cells * side,
		seats:   make([][seatCount]seat, cells*side),
		members: make([]literal, seatCount*cells*side),
	}
	for c := range p.Size() {
		for value := range board.UpTo(side).All() {
			candidate := t.candidate(c, value)
			seats := t.seatsOf(candidate)
			seats[cellSeat] = seat{group(c), value - 1}
			for i, home := range p.Homes[c] {
				seats[firstHouseSeat+i] = seat{t.houseGroup(home.House, value), home.Index}
			}
			for _, s := range seats {
				t.members[int(s.group)*side+int(s.index)] = candidate
			}
		}
	}
	return t
}

func (t *tables) candidate(c board.Cell, value uint8) literal {
	return literal(2 * (int(c)*t.side + int(value) - 1))
}

func (t *tables) houseGroup(h pattern.House, value uint8) group {
	return group(t.cells + int(h)*t.side + int(value) - 1)
}

// houseAndValue is the inverse of houseGroup.
func (t *tables) houseAndValue(g group) (pattern.House, uint8) {
	return pattern.House((int(g) - t.cells) / t.side), uint8((int(g)-t.cells)%t.side + 1)
}

func (t *tables) isCell(g group) bool { return int(g) < t.cells }

func (t *tables) seatsOf(l literal) *[seatCount]seat { return &t.seats[l>>1] }

func (t *tables) member(g group, index int) literal { return t.members[int(g)*t.side+index] }

func (t *tables) cellOf(l literal) board.Cell { return board.Cell(t.seatsOf(l)[cellSeat].group) }

// sharedGroup returns the first group that has both of two candidates, among
// their seats from the given one on, or else noGroup.
func (t *tables) sharedGroup(a, b literal, firstSeat int) group {
	ofA, ofB := t.seatsOf(a), t.seatsOf(b)
	for i := firstSeat; i < seatCount; i++ {
		if ofA[i].group == ofB[i].group {
			return ofA[i].group
		}
	}
	return noGroup
}

func (t *tables) fact(l literal) trace.Fact {
	return trace.Fact{Cell: t.cellOf(l), Value: t.seatsOf(l)[cellSeat].index + 1, Excluded: !l.isOn()}
}
