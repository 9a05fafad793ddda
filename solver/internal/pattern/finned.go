package pattern

import (
	"iter"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A FinnedFish would be a [Fish] but for its fins: spots of the bases that lie
// outside the covers, all in one Box. Either a fin is true or the fish holds, so
// the value leaves those cells of the covers that are in that box.
type FinnedFish struct {
	Fish
	Box House
	// Sashimi is set if, without the fins, some base has at most one spot.
	Sashimi bool
}

// FinnedFishes yields the finned and the sashimi fish of n lines, for n from 2 to 4.
func FinnedFishes(p *Position, n int) iter.Seq[FinnedFish] {
	return func(yield func(FinnedFish) bool) {
		rows, columns := p.House(board.Row, 0), p.House(board.Column, 0)
		for value := range board.UpTo(p.Side).All() {
			for box := range House(p.Side) {
				if !p.Spots(box, value).Several() {
					continue
				}
				inRows := FinnedFish{Fish: Fish{Value: value, FirstBase: rows, FirstCover: columns}, Box: box}
				inColumns := FinnedFish{Fish: Fish{Value: value, FirstBase: columns, FirstCover: rows}, Box: box}
				if !p.completeFinned(inRows, n, yield) || !p.completeFinned(inColumns, n, yield) {
					return
				}
			}
		}
	}
}

// linesThrough returns the lines, counted from the first row or the first
// column, that have a spot of a value in a box.
func (p *Position) linesThrough(box, first House, value uint8) (lines Set) {
	kind := InColumn
	if first == p.House(board.Row, 0) {
		kind = InRow
	}
	for i := range p.Spots(box, value).All() {
		lines |= 1 << (p.Homes[p.Houses[box][i]][kind].House - first)
	}
	return lines
}

// completeFinned chooses the lines of a fish, and reports whether to search on.
// It looks for plain fish on a board whose fin box is empty, with one line
// through that box as a cover from the start.
func (p *Position) completeFinned(fish FinnedFish, n int, yield func(FinnedFish) bool) bool {
	boxBases, boxCovers := p.linesThrough(fish.Box, fish.FirstBase, fish.Value), p.linesThrough(fish.Box, fish.FirstCover, fish.Value)
	if !boxBases.Several() || !boxCovers.Several() {
		return true
	}
	var buffer [board.MaxSide]Set
	body := buffer[:p.Side]
	for cover := range boxCovers.All() {
		p.Run.Work(4 * p.Side)
		var eligible Set
		for i := range body {
			spots := p.Spots(fish.FirstBase+House(i), fish.Value)
			body[i] = spots | 1<<cover
			if boxBases.Has(i) {
				body[i] = spots&^boxCovers | 1<<cover
			}
			if spots.Several() && body[i].Len() <= n {
				eligible |= 1 << i
			}
		}
		if eligible&boxBases == 0 {
			continue
		}
		for fish.Bases, fish.Covers = range p.subsets(body, eligible, n, n) {
			victims := p.Spots(fish.FirstCover+House(cover), fish.Value) & boxBases &^ fish.Bases
			if victims != 0 && fish.judgeFins(p) && !yield(fish) {
				return false
			}
		}
	}
	return !p.Run.Stopped()
}

// judgeFins sets Sashimi, and reports whether there are fins and the bases meet
// every cover.
func (s *FinnedFish) judgeFins(p *Position) bool {
	var crossed Set
	s.Sashimi = false
	for i := range s.Bases.All() {
		spots := p.Spots(s.FirstBase+House(i), s.Value)
		crossed |= spots
		s.Sashimi = s.Sashimi || !(spots & s.Covers).Several()
	}
	return crossed&^s.Covers != 0 && s.Covers&^crossed == 0
}

// Fins returns the cells of the fins.
func (s FinnedFish) Fins(p *Position) (fins []board.Cell) {
	for i := range s.Bases.All() {
		base := s.FirstBase + House(i)
		fins = append(fins, p.CellsAt(base, p.Spots(base, s.Value)&^s.Covers)...)
	}
	return fins
}

// Technique implements [Step].
func (s FinnedFish) Technique() trace.Technique {
	if s.Sashimi {
		return [...]trace.Technique{2: technique.SashimiXWing, technique.SashimiSwordfish, technique.SashimiJellyfish}[s.Bases.Len()]
	}
	return [...]trace.Technique{2: technique.FinnedXWing, technique.FinnedSwordfish, technique.FinnedJellyfish}[s.Bases.Len()]
}

// Conclude implements [Step].
func (s FinnedFish) Conclude(p *Position, facts []trace.Fact) []trace.Fact {
	for _, fact := range s.Fish.Conclude(p, nil) {
		if p.Homes[fact.Cell][InBox].House == s.Box {
			facts = append(facts, fact)
		}
	}
	return facts
}

// Describe implements [Step].
func (s FinnedFish) Describe(p *Position, d *trace.Deduction) {
	for _, fin := range s.Fins(p) {
		d.Fins = append(d.Fins, trace.Candidate{Cell: fin, Value: s.Value})
	}
	s.Fish.Describe(p, d)
}
