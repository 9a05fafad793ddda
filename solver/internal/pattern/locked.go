package pattern

import (
	"iter"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// Locked is a value whose spots in the base all lie in the cover, so that it
// leaves the rest of the cover.
type Locked struct {
	Crossing
	Value uint8
	// Pointing is set if the base is a box. Otherwise the step is claiming.
	Pointing bool
}

// LockedCandidates yields all pointing, and then all claiming.
func LockedCandidates(p *Position) iter.Seq[Locked] {
	return func(yield func(Locked) bool) {
		for _, crossing := range p.Crossings {
			if !(p.empty[crossing.Base] & crossing.InBase).Several() {
				continue
			}
			p.Run.Work(p.Side)
			inCover := p.AllSpots(crossing.Cover)
			for i, spots := range p.AllSpots(crossing.Base) {
				locked := spots&^crossing.InBase == 0 && inCover[i]&^crossing.InCover != 0 && spots.Several()
				if locked && !yield(Locked{crossing, uint8(i + 1), p.IsBox(crossing.Base)}) {
					return
				}
			}
		}
	}
}

// Technique implements [Step].
func (s Locked) Technique() trace.Technique {
	if s.Pointing {
		return technique.Pointing
	}
	return technique.Claiming
}

// Conclude implements [Step].
func (s Locked) Conclude(p *Position, facts []trace.Fact) []trace.Fact {
	return p.strikeInHouse(facts, s.Cover, ^s.InCover, board.Only(s.Value))
}

// Describe implements [Step].
func (s Locked) Describe(p *Position, d *trace.Deduction) {
	p.restOnHouse(d, s.Base, board.Only(s.Value))
}
