package scale

import (
	"iter"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A direct step places the hidden single that another step would uncover, as a
// player without pencil marks does. It does not make that step's removals.
type direct struct {
	pattern.HiddenSingle
	name  trace.Technique
	cause pattern.Step
}

func (s direct) Technique() trace.Technique { return s.name }

func (s direct) Describe(p *pattern.Position, d *trace.Deduction) {
	s.cause.Describe(p, d)
	s.HiddenSingle.Describe(p, d)
}

// uncovered returns the hidden single that a value becomes in a house when it
// leaves some cells there.
func uncovered(p *pattern.Position, h pattern.House, value uint8, leaves pattern.Set) (pattern.HiddenSingle, bool) {
	spots := p.Spots(h, value)
	rest := spots &^ leaves
	if rest.Len() != 1 || rest == spots {
		return pattern.HiddenSingle{}, false
	}
	return pattern.HiddenSingle{House: h, Cell: p.Houses[h][rest.Min()], Value: value}, true
}

func directLocked(p *pattern.Position) (pattern.Step, float64) {
	for cause := range pattern.LockedCandidates(p) {
		for _, other := range p.Crossings {
			if other.Cover != cause.Cover || other.Base == cause.Base || p.Unit(other.Base).Kind != p.Unit(cause.Base).Kind {
				continue
			}
			single, found := uncovered(p, other.Base, cause.Value, other.InBase)
			switch {
			case found && cause.Pointing:
				return direct{single, technique.DirectPointing, cause}, 1.7
			case found:
				return direct{single, technique.DirectClaiming, cause}, 1.9
			}
		}
		p.Run.Work(len(p.Crossings))
	}
	return nil, 0
}

func directHiddenSets(n int) family[direct] {
	name := [...]trace.Technique{2: technique.DirectHiddenPair, technique.DirectHiddenTriple}[n]
	return func(p *pattern.Position) iter.Seq[direct] {
		return func(yield func(direct) bool) {
			for cause := range pattern.HiddenSets(p, n) {
				for value := range (board.UpTo(p.Side) &^ cause.Values).All() {
					single, found := uncovered(p, cause.House, value, cause.Cells)
					if found && !yield(direct{single, name, cause}) {
						return
					}
				}
			}
		}
	}
}
