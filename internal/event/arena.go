package event

import sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"

// An Arena makes the common events and their parts from blocks of memory, so
// that none needs an allocation of its own. The zero Arena is ready for use.
//
// What it makes is empty, and stays valid until [Arena.Reuse] is called.
type Arena struct {
	assignments    slab[withPayload[sudokuv1.Event_Assignment, sudokuv1.Assignment]]
	propagations   slab[withPayload[sudokuv1.Event_Propagation, sudokuv1.Propagation]]
	contradictions slab[withPayload[sudokuv1.Event_Contradiction, sudokuv1.Contradiction]]
	backtracks     slab[withPayload[sudokuv1.Event_Backtrack, sudokuv1.Backtrack]]
	solutions      slab[withPayload[sudokuv1.Event_Solution, sudokuv1.Solution]]
	nogoods        slab[withPayload[sudokuv1.Event_Nogood, sudokuv1.Nogood]]

	cells     slab[sudokuv1.Cell]
	cellLists slab[*sudokuv1.Cell]
	facts     slab[sudokuv1.Fact]
	factLists slab[*sudokuv1.Fact]
	units     slab[sudokuv1.Unit]
	values    slab[uint32]
}

// withPayload has the three structs that protobuf makes of one event.
type withPayload[Member, Payload any] struct {
	event   sudokuv1.Event
	member  Member
	payload Payload
}

// Reuse takes back all that the arena has made, to make it again.
func (a *Arena) Reuse() {
	a.assignments.reuse()
	a.propagations.reuse()
	a.contradictions.reuse()
	a.backtracks.reuse()
	a.solutions.reuse()
	a.nogoods.reuse()
	a.cells.reuse()
	a.cellLists.reuse()
	a.facts.reuse()
	a.factLists.reuse()
	a.units.reuse()
	a.values.reuse()
}

// Assignment returns an event of that kind, and its payload.
func (a *Arena) Assignment() (*sudokuv1.Event, *sudokuv1.Assignment) {
	e := a.assignments.one()
	e.event.Kind, e.member.Assignment = &e.member, &e.payload
	return &e.event, &e.payload
}

// Propagation returns an event of that kind, and its payload.
func (a *Arena) Propagation() (*sudokuv1.Event, *sudokuv1.Propagation) {
	e := a.propagations.one()
	e.event.Kind, e.member.Propagation = &e.member, &e.payload
	return &e.event, &e.payload
}

// Contradiction returns an event of that kind, and its payload.
func (a *Arena) Contradiction() (*sudokuv1.Event, *sudokuv1.Contradiction) {
	e := a.contradictions.one()
	e.event.Kind, e.member.Contradiction = &e.member, &e.payload
	return &e.event, &e.payload
}

// Backtrack returns an event of that kind, and its payload.
func (a *Arena) Backtrack() (*sudokuv1.Event, *sudokuv1.Backtrack) {
	e := a.backtracks.one()
	e.event.Kind, e.member.Backtrack = &e.member, &e.payload
	return &e.event, &e.payload
}

// Solution returns an event of that kind, and its payload.
func (a *Arena) Solution() (*sudokuv1.Event, *sudokuv1.Solution) {
	e := a.solutions.one()
	e.event.Kind, e.member.Solution = &e.member, &e.payload
	return &e.event, &e.payload
}

// Nogood returns an event of that kind, and its payload.
func (a *Arena) Nogood() (*sudokuv1.Event, *sudokuv1.Nogood) {
	e := a.nogoods.one()
	e.event.Kind, e.member.Nogood = &e.member, &e.payload
	return &e.event, &e.payload
}

// Cell returns the cell at a row and column.
func (a *Arena) Cell(row, column uint32) *sudokuv1.Cell {
	cell := a.cells.one()
	cell.Row, cell.Column = row, column
	return cell
}

// Unit returns the unit of a kind and number, and of a rule unless that is 0.
func (a *Arena) Unit(kind sudokuv1.UnitKind, number, rule uint32) *sudokuv1.Unit {
	unit := a.units.one()
	unit.Kind, unit.Number, unit.Rule = kind, number, rule
	return unit
}

// Cells returns a list with room for n cells.
func (a *Arena) Cells(n int) []*sudokuv1.Cell { return a.cellLists.take(n) }

// Values returns a list with room for n values.
func (a *Arena) Values(n int) []uint32 { return a.values.take(n) }

// Facts returns a list of n facts.
func (a *Arena) Facts(n int) []*sudokuv1.Fact {
	list, facts := a.factLists.take(n), a.facts.take(n)
	for i := range list {
		list[i] = &facts[i]
	}
	return list
}

// blockLength is small, since one event that is kept keeps its whole block.
const blockLength = 128

// A slab hands out the items of a block in turn, and then starts another block.
type slab[T any] struct {
	block []T
	used  int
	// outgrown is the number of items in the earlier blocks since the last reuse.
	outgrown int
}

func (s *slab[T]) one() *T {
	if s.used == len(s.block) {
		s.grow(1)
	}
	s.used++
	return &s.block[s.used-1]
}

func (s *slab[T]) take(n int) []T {
	if n == 0 {
		return nil
	}
	if s.used+n > len(s.block) {
		s.grow(n)
	}
	s.used += n
	return s.block[s.used-n : s.used : s.used]
}

func (s *slab[T]) grow(n int) {
	s.outgrown += len(s.block)
	s.block, s.used = make([]T, max(n, blockLength)), 0
}

// reuse leaves one empty block, with room for as much as was taken.
func (s *slab[T]) reuse() {
	if s.outgrown > 0 {
		*s = slab[T]{block: make([]T, s.outgrown+2*len(s.block))}
	}
	clear(s.block[:s.used])
	s.used = 0
}
