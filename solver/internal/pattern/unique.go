package pattern

import (
	"iter"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A Unique is a unique rectangle or loop: in a puzzle with one solution, some
// roof of a [Loop] must take an extra. What follows depends on the Type:
//
//  1. There is one roof, and the pair leaves it.
//  2. There is one extra value, and it leaves the cells that see all roofs.
//  3. Two roofs act as one cell of a naked or hidden set in their House.
//  4. Two roofs are the only spots in their House of one value of the pair, and
//     the other value leaves them.
type Unique struct {
	Loop
	Type  int
	House House
	// Values are those of the set in type 3, and the confined one in type 4.
	Values board.Values
	// Partners are the cells that make up the set with the roofs.
	Partners Set
	Hidden   bool
}

// maxRoofSet is the size of the largest set of type 3.
const maxRoofSet = 7

// Uniques yields the steps that follow from a loop, in the order of their types.
func Uniques(p *Position, loop Loop) iter.Seq[Unique] {
	return func(yield func(Unique) bool) {
		offer := func(step Unique) bool { return !changes(p, step) || yield(step) }
		switch {
		case len(loop.Roofs) == 1:
			offer(Unique{Loop: loop, Type: 1})
			return
		case loop.Extras.Len() == 1:
			if !offer(Unique{Loop: loop, Type: 2}) {
				return
			}
		}
		if len(loop.Roofs) != 2 {
			return
		}
		houses := p.SharedHouses(loop.Roofs...)
		for n := loop.Extras.Len(); n >= 2 && n <= maxRoofSet; n++ {
			for _, h := range houses {
				if !p.nakedRoofSets(loop, h, n, offer) || !p.hiddenRoofSets(loop, h, n, offer) {
					return
				}
			}
		}
		for value := range loop.Pair.All() {
			for _, h := range houses {
				if spots := p.Spots(h, value); spots != 0 && spots&^p.indexesIn(h, loop.Roofs...) == 0 {
					offer(Unique{Loop: loop, Type: 4, House: h, Values: board.Only(value)})
					return
				}
			}
		}
	}
}

// nakedRoofSets offers the n-1 cells that have, with the extras, n values.
func (p *Position) nakedRoofSets(loop Loop, h House, n int, offer func(Unique) bool) bool {
	var buffer [board.MaxSide]Set
	sets := p.candidatesOf(buffer[:0], p.Houses[h])
	others := fitting(sets, n) &^ p.indexesIn(h, loop.Roofs...)
	for i := range sets {
		sets[i] |= Set(loop.Extras)
	}
	for cells, values := range p.subsets(sets, others, n-1, n) {
		if !offer(Unique{Loop: loop, Type: 3, House: h, Values: board.Values(values), Partners: cells}) {
			return false
		}
	}
	return true
}

// hiddenRoofSets offers the n-2 values that have, with the pair, only the roofs
// and n-1 other cells as spots.
func (p *Position) hiddenRoofSets(loop Loop, h House, n int, offer func(Unique) bool) bool {
	var buffer [board.MaxSide]Set
	roofs := p.indexesIn(h, loop.Roofs...)
	ofPair := p.spotsOfAny(h, loop.Pair) &^ roofs
	if ofPair.Len() >= n {
		return true
	}
	for i, spots := range p.AllSpots(h) {
		buffer[i] = spots | ofPair
	}
	others := p.candidatesIn(h, p.empty[h]) &^ loop.Pair &^ loop.Extras
	step := Unique{Loop: loop, Type: 3, House: h, Values: loop.Pair, Partners: ofPair, Hidden: true}
	if n == 2 {
		return offer(step)
	}
	for values, cells := range p.subsets(buffer[:], Set(others), n-2, n-1) {
		step.Values, step.Partners = loop.Pair|board.Values(values), cells
		if !offer(step) {
			return false
		}
	}
	return true
}

// Technique implements [Step].
func (s Unique) Technique() trace.Technique {
	if len(s.Cells) == 4 {
		return technique.UniqueRectangle
	}
	return technique.UniqueLoop
}

// Conclude implements [Step].
func (s Unique) Conclude(p *Position, facts []trace.Fact) []trace.Fact {
	switch {
	case s.Type == 1:
		return p.strikeValues(facts, s.Roofs[0], s.Pair)
	case s.Type == 2:
		return p.strikeSeenBy(facts, s.Extras.Min(), s.Roofs...)
	case s.Type == 4:
		return p.strikeInHouse(facts, s.House, p.indexesIn(s.House, s.Roofs...), s.Pair&^s.Values)
	case s.Hidden:
		return p.strikeInHouse(facts, s.House, s.Partners, board.UpTo(p.Side)&^s.Values)
	}
	return p.strikeInHouse(facts, s.House, ^(s.Partners | p.indexesIn(s.House, s.Roofs...)), s.Values)
}

// Describe implements [Step].
func (s Unique) Describe(p *Position, d *trace.Deduction) {
	for _, c := range s.Cells {
		d.Deadly = appendCandidates(d.Deadly, c, s.Pair)
		d.Fins = appendCandidates(d.Fins, c, p.candidates[c]&^s.Pair)
	}
	p.restOnCells(d, s.Cells...)
	if s.Type == 4 || s.Hidden {
		p.restOnHouse(d, s.House, s.Values)
	} else {
		p.restOnCells(d, p.CellsAt(s.House, s.Partners)...)
	}
}
