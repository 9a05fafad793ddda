package scale

import (
	"iter"
	"sync"

	"github.com/sudokutrace/sudokutrace/solver/internal/chain"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
)

// A row is one line of the scale's table.
type row struct {
	// least is the lowest difficulty in this row and in all that follow it.
	least float64
	// find returns the row's step and its difficulty, or nil.
	find func(*pattern.Position) (pattern.Step, float64)
}

// tables keeps the memory of the searches for chains from one puzzle to the next.
var tables = sync.Pool{New: func() any { return new(newTable()) }}

// newTable returns the rows in the order in which they are tried.
func newTable() []row {
	chains := new(chain.Finder)
	table := []row{
		first(1.0, pattern.FullHouses),
		{1.2, hiddenSingle},
		{1.7, directLocked},
		first(2.0, directHiddenSets(2)),
		first(2.3, pattern.NakedSingles),
		first(2.5, directHiddenSets(3)),
		{2.6, locked},
		first(3.0, nakedSets(2)),
		first(3.2, fishes(2)),
		first(3.4, hiddenSets(2)),
		first(3.6, nakedSets(3)),
		first(3.8, fishes(3)),
		first(4.0, hiddenSets(3)),
		first(4.2, pattern.XYWings),
		first(4.4, pattern.XYZWings),
		{4.5, easiestUnique},
		first(5.0, nakedSets(4)),
		first(5.2, fishes(4)),
		first(5.4, hiddenSets(4)),
		{5.6, bug},
		first(6.2, alignedExclusions(2)),
		easiest(6.5, chains.Simple),
		first(7.5, alignedExclusions(3)),
		easiest(7.5, chains.Nishio),
		easiest(8.0, chains.Multiple),
	}
	for level := range chain.MaxLevel + 1 {
		dynamic := func(p *pattern.Position) *chain.Step { return chains.Dynamic(p, level) }
		table = append(table, easiest(8.5+float64(level)/2, dynamic))
	}
	return table
}

// easiest makes a row of chains, whose difficulty grows with their length.
func easiest(least float64, find func(*pattern.Position) *chain.Step) row {
	return row{least, func(p *pattern.Position) (pattern.Step, float64) {
		if step := find(p); step != nil {
			return step, step.Difficulty()
		}
		return nil, 0
	}}
}

// A family yields the steps of one kind that the scale accepts, in its order.
type family[S pattern.Step] = func(*pattern.Position) iter.Seq[S]

// first makes a row that takes the first step of a family, at one difficulty.
func first[S pattern.Step](difficulty float64, steps family[S]) row {
	return row{difficulty, func(p *pattern.Position) (pattern.Step, float64) {
		for step := range steps(p) {
			return step, difficulty
		}
		return nil, 0
	}}
}

func hiddenSingle(p *pattern.Position) (pattern.Step, float64) {
	for step := range pattern.HiddenSingles(p) {
		if p.IsBox(step.House) {
			return step, 1.2
		}
		return step, 1.5
	}
	return nil, 0
}

func locked(p *pattern.Position) (pattern.Step, float64) {
	for step := range pattern.LockedCandidates(p) {
		if step.Pointing {
			return step, 2.6
		}
		return step, 2.8
	}
	return nil, 0
}

func nakedSets(n int) family[pattern.NakedSet] {
	return func(p *pattern.Position) iter.Seq[pattern.NakedSet] {
		return pattern.Smallest(p, pattern.NakedSets(p, n))
	}
}

func hiddenSets(n int) family[pattern.HiddenSet] {
	return func(p *pattern.Position) iter.Seq[pattern.HiddenSet] {
		return pattern.Smallest(p, pattern.HiddenSets(p, n))
	}
}

func fishes(n int) family[pattern.Fish] {
	return func(p *pattern.Position) iter.Seq[pattern.Fish] {
		return pattern.Smallest(p, pattern.Fishes(p, n))
	}
}

func alignedExclusions(n int) family[pattern.Aligned] {
	return func(p *pattern.Position) iter.Seq[pattern.Aligned] { return pattern.AlignedExclusions(p, n) }
}
