package pattern

import (
	"iter"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A BUG avoids a bivalue universal grave: a position in which every blank has
// two candidates, and every value two spots or none in each house. A grave
// cannot have just one solution, so one of the surplus candidates that keep the
// position from being one is true. What follows depends on the Type:
//
//  1. One cell has a surplus, and its other candidates go.
//  2. There is one surplus value, and it leaves the cells that see all its cells.
//  3. The cells act as one cell of a naked set in their House.
//  4. Two cells are the only spots of a value in their House, and keep only that
//     value and their surplus.
type BUG struct {
	// Cells are those with a surplus, and Surplus has that of every cell.
	Cells   []board.Cell
	Surplus []board.Values
	Type    int
	House   House
	// Values are the surplus in type 2, the set in type 3, and the shared value
	// in type 4.
	Values board.Values
	// Partners are the other cells of the set.
	Partners []board.Cell
}

// maxBUGSet is the size of the largest set of type 3.
const maxBUGSet = 6

// BUGs yields the steps that avoid a grave, in the order of types 1, 2, 4 and 3.
func BUGs(p *Position) iter.Seq[BUG] {
	return func(yield func(BUG) bool) {
		bug, found := p.findSurplus()
		if !found || !p.isGraveWithout(bug) {
			return
		}
		offer := func(kind int, h House, values board.Values, partners []board.Cell) bool {
			step := BUG{bug.Cells, bug.Surplus, kind, h, values, partners}
			return !changes(p, step) || yield(step)
		}
		if len(bug.Cells) == 1 {
			offer(1, 0, bug.Values, nil)
			return
		}
		if bug.Values.Len() == 1 && !offer(2, 0, bug.Values, nil) {
			return
		}
		houses := p.SharedHouses(bug.Cells...)
		shared := p.candidates[bug.Cells[0]] & p.candidates[bug.Cells[1]] &^ bug.Values
		if len(bug.Cells) == 2 && len(houses) > 0 && shared.Len() == 1 && !offer(4, houses[0], shared, nil) {
			return
		}
		if bug.Values.Len() == 1 {
			return
		}
		for _, h := range houses {
			for partners, values := range p.surplusSets(bug, h) {
				if !offer(3, h, values, partners) {
					return
				}
			}
		}
	}
}

// findSurplus takes as surplus each candidate that is the only one to blame for
// its value having neither two spots nor none in a house.
func (p *Position) findSurplus() (bug BUG, found bool) {
	p.Run.Work(len(p.spots))
	for _, kind := range [...]board.UnitKind{board.Box, board.Row, board.Column} {
		for index := range p.Side {
			h := p.House(kind, index)
			var crowded Set
			for i, c := range p.Houses[h] {
				if p.candidates[c].Len() > 2 {
					crowded |= 1 << i
				}
			}
			for i, spots := range p.AllSpots(h) {
				suspects := spots & crowded
				switch {
				case spots == 0, spots.Len() == 2, suspects.Several():
					continue
				case suspects == 0:
					return BUG{}, false
				case bug.Surplus == nil:
					bug.Surplus = make([]board.Values, p.Size())
				}
				c, value := p.Houses[h][suspects.Min()], board.Only(uint8(i+1))
				bug.Cells = appendNew(bug.Cells, c)
				bug.Surplus[c] |= value
				bug.Values |= value
			}
		}
	}
	return bug, len(bug.Cells) > 0
}

func (p *Position) isGraveWithout(bug BUG) bool {
	for c, candidates := range p.candidates {
		if p.values[c] == 0 && (candidates&^bug.Surplus[c]).Len() != 2 {
			return false
		}
	}
	grave := p.Clone()
	for _, c := range bug.Cells {
		grave.Apply(p.strikeValues(nil, c, bug.Surplus[c]))
	}
	return !slices.ContainsFunc(grave.spots, func(spots Set) bool { return spots != 0 && spots.Len() != 2 })
}

// surplusSets yields the n-1 cells of a house that have n values, among which
// is all the surplus.
func (p *Position) surplusSets(bug BUG, h House) iter.Seq2[[]board.Cell, board.Values] {
	return func(yield func([]board.Cell, board.Values) bool) {
		others := slices.DeleteFunc(slices.Clone(p.Peers[bug.Cells[0]]), func(c board.Cell) bool {
			return p.values[c] != 0 || bug.Surplus[c] != 0 || p.indexesIn(h, c) == 0
		})
		sets := p.candidatesOf(nil, others)
		for n := 2; n <= maxBUGSet; n++ {
			for chosen, union := range p.subsets(sets, 1<<len(sets)-1, n-1, n) {
				var partners []board.Cell
				for i := range chosen.All() {
					partners = append(partners, others[i])
				}
				if values := board.Values(union); bug.Values&^values == 0 && !yield(partners, values) {
					return
				}
			}
		}
	}
}

// Technique implements [Step].
func (BUG) Technique() trace.Technique { return technique.BUG }

// Conclude implements [Step].
func (s BUG) Conclude(p *Position, facts []trace.Fact) []trace.Fact {
	switch s.Type {
	case 2:
		return p.strikeSeenBy(facts, s.Values.Min(), s.Cells...)
	case 3:
		return p.strikeInHouse(facts, s.House, ^(p.indexesIn(s.House, s.Cells...) | p.indexesIn(s.House, s.Partners...)), s.Values)
	}
	for _, c := range s.Cells {
		facts = p.strikeValues(facts, c, ^(s.Surplus[c] | s.Values))
	}
	return facts
}

// Describe implements [Step]. The step rests on every blank, but only the cells
// that stand out are drawn.
func (s BUG) Describe(p *Position, d *trace.Deduction) {
	for c := range p.Size() {
		if p.values[c] == 0 {
			d.Cells = append(d.Cells, c)
			d.Deadly = appendCandidates(d.Deadly, c, p.candidates[c]&^s.Surplus[c])
			d.Fins = appendCandidates(d.Fins, c, s.Surplus[c])
		}
	}
	p.restOnCells(d, s.Cells...)
	p.restOnCells(d, s.Partners...)
	if s.Type == 4 {
		p.restOnHouse(d, s.House, s.Values)
	}
}
