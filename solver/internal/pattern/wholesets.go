package pattern

import (
	"iter"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A WholeSet is a naked set that acts in every house that holds all its cells,
// as it does for a player: a pair in one row and one box clears both at once.
type WholeSet struct{ NakedSet }

// WholeSets yields the naked sets of n cells, once for each house in which they act.
func WholeSets(p *Position, n int) iter.Seq[WholeSet] {
	return func(yield func(WholeSet) bool) {
		for set := range NakedSets(p, n) {
			if !yield(WholeSet{set}) {
				return
			}
		}
	}
}

// Members returns the cells of the set.
func (s WholeSet) Members(p *Position) []board.Cell { return p.CellsAt(s.House, s.Cells) }

// Conclude implements [Step].
func (s WholeSet) Conclude(p *Position, facts []trace.Fact) []trace.Fact {
	return p.strikeAround(facts, s.Members(p), s.Values)
}

// A WholeRoofSet is a [Unique] of type 3 whose naked set likewise acts in every
// house that holds it.
type WholeRoofSet struct{ Unique }

// Whole returns the step as a player would take it.
func (s Unique) Whole() Step {
	if s.Type == 3 && !s.Hidden {
		return WholeRoofSet{s}
	}
	return s
}

// Members returns the roofs and their partners.
func (s WholeRoofSet) Members(p *Position) []board.Cell {
	return append(p.CellsAt(s.House, s.Partners), s.Roofs...)
}

// Conclude implements [Step].
func (s WholeRoofSet) Conclude(p *Position, facts []trace.Fact) []trace.Fact {
	return p.strikeAround(facts, s.Members(p), s.Values)
}

// strikeAround appends the striking of values from the cells that see a whole set.
func (p *Position) strikeAround(facts []trace.Fact, members []board.Cell, values board.Values) []trace.Fact {
	for value := range values.All() {
		facts = p.strikeSeenBy(facts, value, members...)
	}
	return facts
}
