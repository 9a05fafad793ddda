package ladder

import (
	"iter"

	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A rung is a technique with the search that finds it.
type rung struct {
	technique     trace.Technique
	find          finder
	assumesUnique bool
}

type finder func(*Climber, *pattern.Position) iter.Seq[pattern.Step]

var rungs = []rung{
	{technique: technique.FullHouse, find: family(pattern.FullHouses)},
	{technique: technique.HiddenSingle, find: family(pattern.HiddenSingles)},
	{technique: technique.NakedSingle, find: family(pattern.NakedSingles)},
	{technique: technique.Pointing, find: family(pattern.LockedCandidates)},
	{technique: technique.Claiming, find: family(pattern.LockedCandidates)},
	{technique: technique.XWing, find: family(func(p *pattern.Position) iter.Seq[pattern.Fish] { return pattern.Fishes(p, 2) })},
	{technique: technique.XYWing, find: family(pattern.XYWings)},
	{technique: technique.UniqueRectangle, assumesUnique: true, find: func(_ *Climber, p *pattern.Position) iter.Seq[pattern.Step] {
		return func(yield func(pattern.Step) bool) {
			for loop := range pattern.Loops(p, pattern.LoopOptions{MaxCells: 4}) {
				for step := range pattern.Uniques(p, loop) {
					if !yield(step) {
						return
					}
				}
			}
		}
	}},
	{technique: technique.DynamicForcingChain, find: func(c *Climber, p *pattern.Position) iter.Seq[pattern.Step] {
		return func(yield func(pattern.Step) bool) {
			if step := c.chains.Dynamic(p, 0); step != nil {
				yield(step)
			}
		}
	}},
}

func family[S pattern.Step](search func(*pattern.Position) iter.Seq[S]) finder {
	return func(_ *Climber, p *pattern.Position) iter.Seq[pattern.Step] {
		return func(yield func(pattern.Step) bool) {
			for step := range search(p) {
				if !yield(step) {
					return
				}
			}
		}
	}
}

// Knows reports whether a technique is on the ladder.
func Knows(t trace.Technique) bool {
	for _, r := range rungs {
		if r.technique == t {
			return true
		}
	}
	return false
}
