package pattern

import (
	"cmp"
	"iter"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A Fish is a value whose spots in n parallel base lines all lie in n crossing
// cover lines, so that it leaves the rest of those.
type Fish struct {
	Value uint8
	// Bases and Covers count lines from FirstBase and FirstCover, of which one
	// is the first row and the other the first column.
	FirstBase, FirstCover House
	Bases, Covers         Set
}

// Fishes yields the fish of n lines, for n from 2 to 4. Those with columns as
// bases come first.
func Fishes(p *Position, n int) iter.Seq[Fish] {
	return func(yield func(Fish) bool) {
		columns, rows := p.House(board.Column, 0), p.House(board.Row, 0)
		for _, first := range [...][2]House{{columns, rows}, {rows, columns}} {
			for _, fish := range p.fishes(n, first[0], first[1]) {
				if !yield(fish) {
					return
				}
			}
		}
	}
}

// fishes searches value by value, which prunes best, and then sorts by bases.
func (p *Position) fishes(n int, firstBase, firstCover House) (found []Fish) {
	var buffer [board.MaxSide]Set
	spots := buffer[:p.Side]
	for value := range board.UpTo(p.Side).All() {
		p.Run.Work(2 * p.Side)
		for i := range spots {
			spots[i] = p.Spots(firstBase+House(i), value)
		}
		for bases, covers := range p.subsets(spots, fitting(spots, n), n, n) {
			var crossed Set
			for i := range covers.All() {
				crossed |= p.Spots(firstCover+House(i), value)
			}
			if crossed != bases {
				found = append(found, Fish{value, firstBase, firstCover, bases, covers})
			}
		}
	}
	slices.SortStableFunc(found, func(a, b Fish) int { return cmp.Compare(a.Bases, b.Bases) })
	return found
}

// Technique implements [Step].
func (s Fish) Technique() trace.Technique {
	return [...]trace.Technique{2: technique.XWing, technique.Swordfish, technique.Jellyfish}[s.Bases.Len()]
}

// Conclude implements [Step].
func (s Fish) Conclude(p *Position, facts []trace.Fact) []trace.Fact {
	for i := range s.Covers.All() {
		facts = p.strikeInHouse(facts, s.FirstCover+House(i), ^s.Bases, board.Only(s.Value))
	}
	return facts
}

// Describe implements [Step].
func (s Fish) Describe(p *Position, d *trace.Deduction) {
	for i := range s.Bases.All() {
		p.restOnHouse(d, s.FirstBase+House(i), board.Only(s.Value))
	}
}
