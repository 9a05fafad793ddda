package pattern

import (
	"iter"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A Wing is a pivot {x,y} or {x,y,z} that sees two pincers, {x,z} and {y,z}.
// One of these cells holds z, so it leaves the cells that see all that have it.
type Wing struct {
	Pivot   board.Cell
	Pincers [2]board.Cell
	Z       uint8
	// XYZ is set if the pivot has z too.
	XYZ bool
}

// XYWings yields the wings whose pivot has two candidates.
func XYWings(p *Position) iter.Seq[Wing] { return wings(p, 2) }

// XYZWings yields the wings whose pivot has three candidates.
func XYZWings(p *Position) iter.Seq[Wing] { return wings(p, 3) }

func wings(p *Position, pivotSize int) iter.Seq[Wing] {
	return func(yield func(Wing) bool) {
		var pincers []board.Cell
		for pivot := range p.Size() {
			xy := p.candidates[pivot]
			if xy.Len() != pivotSize || p.Run.Stopped() {
				continue
			}
			pincers = pincers[:0]
			for _, peer := range p.Peers[pivot] {
				if own := p.candidates[peer]; own.Len() == 2 && (own|xy).Len() == 3 {
					pincers = append(pincers, peer)
				}
			}
			p.Run.Work(len(p.Peers[pivot]) * (1 + len(pincers)))
			for i, first := range pincers {
				for _, second := range pincers[i+1:] {
					xz, yz := p.candidates[first], p.candidates[second]
					if xz == yz || (xy|xz|yz).Len() != 3 {
						continue
					}
					wing := Wing{pivot, [2]board.Cell{first, second}, (xz & yz).Min(), pivotSize == 3}
					if changes(p, wing) && !yield(wing) {
						return
					}
				}
			}
		}
	}
}

// Technique implements [Step].
func (s Wing) Technique() trace.Technique {
	if s.XYZ {
		return technique.XYZWing
	}
	return technique.XYWing
}

// Conclude implements [Step].
func (s Wing) Conclude(p *Position, facts []trace.Fact) []trace.Fact {
	if s.XYZ {
		return p.strikeSeenBy(facts, s.Z, s.Pincers[0], s.Pincers[1], s.Pivot)
	}
	return p.strikeSeenBy(facts, s.Z, s.Pincers[0], s.Pincers[1])
}

// Describe implements [Step]. The links show each of x and y in the pivot
// forcing z into a pincer.
func (s Wing) Describe(p *Position, d *trace.Deduction) {
	p.restOnCells(d, s.Pivot, s.Pincers[0], s.Pincers[1])
	for _, pincer := range s.Pincers {
		x := (p.candidates[pincer] &^ board.Only(s.Z)).Min()
		shared := trace.Candidate{Cell: pincer, Value: x}
		d.Links = append(d.Links,
			trace.Link{From: trace.Candidate{Cell: s.Pivot, Value: x}, To: shared},
			trace.Link{From: shared, To: trace.Candidate{Cell: pincer, Value: s.Z}, Strong: true})
	}
}
