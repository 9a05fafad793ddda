package pattern

import (
	"iter"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A HiddenSingle is a value with one spot in a house.
type HiddenSingle struct {
	House House
	Cell  board.Cell
	Value uint8
	// FullHouse is set if the cell is the last blank of the house.
	FullHouse bool
}

// FullHouses yields the hidden singles of the houses that have one blank.
func FullHouses(p *Position) iter.Seq[HiddenSingle] { return hiddenSingles(p, true) }

// HiddenSingles yields the hidden singles of the houses that have several blanks.
func HiddenSingles(p *Position) iter.Seq[HiddenSingle] { return hiddenSingles(p, false) }

func hiddenSingles(p *Position, fullHouse bool) iter.Seq[HiddenSingle] {
	return func(yield func(HiddenSingle) bool) {
		p.Run.Work(len(p.spots))
		for h := range House(len(p.Houses)) {
			if empty := p.empty[h]; empty == 0 || empty.Several() == fullHouse {
				continue
			}
			for i, spots := range p.AllSpots(h) {
				if spots.Len() == 1 && !yield(HiddenSingle{h, p.Houses[h][spots.Min()], uint8(i + 1), fullHouse}) {
					return
				}
			}
		}
	}
}

// Technique implements [Step].
func (s HiddenSingle) Technique() trace.Technique {
	if s.FullHouse {
		return technique.FullHouse
	}
	return technique.HiddenSingle
}

// Conclude implements [Step].
func (s HiddenSingle) Conclude(_ *Position, facts []trace.Fact) []trace.Fact {
	return append(facts, trace.Fact{Cell: s.Cell, Value: s.Value})
}

// Describe implements [Step].
func (s HiddenSingle) Describe(p *Position, d *trace.Deduction) {
	p.restOnHouse(d, s.House, board.Only(s.Value))
}

// A NakedSingle is a cell with one candidate.
type NakedSingle struct {
	Cell  board.Cell
	Value uint8
}

// NakedSingles yields the naked singles in reading order.
func NakedSingles(p *Position) iter.Seq[NakedSingle] {
	return func(yield func(NakedSingle) bool) {
		p.Run.Work(len(p.candidates))
		for c, candidates := range p.candidates {
			if candidates.Len() == 1 && !yield(NakedSingle{board.Cell(c), candidates.Min()}) {
				return
			}
		}
	}
}

// Technique implements [Step].
func (NakedSingle) Technique() trace.Technique { return technique.NakedSingle }

// Conclude implements [Step].
func (s NakedSingle) Conclude(_ *Position, facts []trace.Fact) []trace.Fact {
	return append(facts, trace.Fact{Cell: s.Cell, Value: s.Value})
}

// Describe implements [Step].
func (s NakedSingle) Describe(p *Position, d *trace.Deduction) { p.restOnCells(d, s.Cell) }
