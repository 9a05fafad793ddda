package ladder

import (
	"iter"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/internal/chain"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A rung is a technique with a search that finds it, perhaps among others.
type rung struct {
	technique trace.Technique
	find      finder
	traits    traits
}

type traits uint8

const (
	// assumesUnique is for steps that hold only if the puzzle has one solution.
	assumesUnique traits = 1 << iota
	// plentiful techniques have hundreds of steps in an easy position.
	plentiful
	// covered techniques strike nothing that the search of an earlier rung would
	// miss, so they have a search of their own only in a listing.
	covered
	// deep techniques may search for seconds.
	deep
)

// rungs go from what most players see first to what few ever use.
var rungs = []rung{
	{technique.FullHouse, family(pattern.FullHouses), 0},
	{technique.HiddenSingle, family(pattern.HiddenSingles), 0},
	{technique.NakedSingle, family(pattern.NakedSingles), 0},
	{technique.Pointing, family(pattern.LockedCandidates), 0},
	{technique.Claiming, family(pattern.LockedCandidates), covered},
	{technique.NakedPair, sized(pattern.WholeSets, 2), 0},
	{technique.HiddenPair, sized(pattern.HiddenSets, 2), 0},
	{technique.NakedTriple, sized(pattern.WholeSets, 3), 0},
	{technique.HiddenTriple, sized(pattern.HiddenSets, 3), 0},
	{technique.XWing, sized(pattern.Fishes, 2), 0},
	{technique.NakedQuad, sized(pattern.WholeSets, 4), 0},
	{technique.Skyscraper, family(pattern.Skyscrapers), 0},
	{technique.TwoStringKite, family(pattern.TwoStringKites), 0},
	{technique.XYWing, family(pattern.XYWings), 0},
	{technique.UniqueRectangle, uniqueRectangles(false), assumesUnique},
	{technique.Swordfish, sized(pattern.Fishes, 3), 0},
	{technique.HiddenQuad, sized(pattern.HiddenSets, 4), 0},
	{technique.XYZWing, family(pattern.XYZWings), 0},
	{technique.RemotePairs, family(pattern.RemotePairs), 0},
	{technique.WWing, family(pattern.WWings), 0},
	{technique.BUG, family(pattern.BUGs), assumesUnique},
	{technique.TurbotFish, family(pattern.TurbotFishes), 0},
	{technique.EmptyRectangle, family(pattern.EmptyRectangles), 0},
	{technique.FinnedXWing, sized(pattern.FinnedFishes, 2), 0},
	{technique.SashimiXWing, sized(pattern.FinnedFishes, 2), covered},
	{technique.SimpleColouring, family(pattern.Colourings), 0},
	{technique.HiddenRectangle, hiddenRectangles(false), assumesUnique},
	{technique.Jellyfish, sized(pattern.Fishes, 4), 0},
	{technique.UniqueRectangle, uniqueRectangles(true), assumesUnique},
	{technique.HiddenRectangle, hiddenRectangles(true), assumesUnique},
	{technique.UniqueLoop, uniqueLoops, assumesUnique},
	{technique.FinnedSwordfish, sized(pattern.FinnedFishes, 3), 0},
	{technique.SashimiSwordfish, sized(pattern.FinnedFishes, 3), covered},
	chains(technique.XChain, pattern.OneValue),
	cycles(technique.XCycle, pattern.OneValue),
	chains(technique.XYChain, pattern.BivalueCells),
	cycles(technique.XYCycle, pattern.BivalueCells),
	{technique.FinnedJellyfish, sized(pattern.FinnedFishes, 4), 0},
	{technique.SashimiJellyfish, sized(pattern.FinnedFishes, 4), covered},
	chains(technique.ForcingChain, pattern.AnyLinks),
	cycles(technique.NiceLoop, pattern.AnyLinks),
	{technique.ALSXZ, family(pattern.ALSXZs), plentiful},
	{technique.AlignedPairExclusion, sized(pattern.AlignedExclusions, 2), plentiful},
	{technique.Nishio, easiest((*chain.Finder).Nishio), 0},
	{technique.CellForcingChain, easiest((*chain.Finder).Multiple), 0},
	{technique.UnitForcingChain, easiest((*chain.Finder).Multiple), covered},
	{technique.AlignedTripleExclusion, sized(pattern.AlignedExclusions, 3), plentiful},
	{technique.DynamicForcingChain, dynamic(0), 0},
	{technique.DynamicForcingChain, dynamic(1), deep},
	{technique.NestedForcingChain, dynamic(2), deep},
	{technique.NestedForcingChain, dynamic(3), deep},
	{technique.NestedForcingChain, dynamic(4), deep},
}

// Knows reports whether a technique is on the ladder.
func Knows(t trace.Technique) bool {
	return slices.ContainsFunc(rungs, func(r rung) bool { return r.technique == t })
}

// rungsUpTo returns the rungs up to the last of a technique, or all if it has none.
func rungsUpTo(t trace.Technique) []rung {
	for i := len(rungs) - 1; t != "" && i >= 0; i-- {
		if rungs[i].technique == t {
			return rungs[:i+1]
		}
	}
	return rungs
}

// A finder is a search of any family.
type finder func(*Climber, *pattern.Position) iter.Seq[pattern.Step]

// offerAll yields each step, and reports whether more are wanted.
func offerAll[S pattern.Step](steps iter.Seq[S], yield func(pattern.Step) bool) bool {
	for step := range steps {
		if !yield(step) {
			return false
		}
	}
	return true
}

func family[S pattern.Step](search func(*pattern.Position) iter.Seq[S]) finder {
	return func(_ *Climber, p *pattern.Position) iter.Seq[pattern.Step] {
		return func(yield func(pattern.Step) bool) { offerAll(search(p), yield) }
	}
}

func sized[S pattern.Step](search func(*pattern.Position, int) iter.Seq[S], n int) finder {
	return family(func(p *pattern.Position) iter.Seq[S] { return search(p, n) })
}

func chains(name trace.Technique, linkage pattern.Linkage) rung {
	search := func(p *pattern.Position) iter.Seq[pattern.Chain] { return pattern.Chains(p, name, linkage, false) }
	return rung{name, family(search), plentiful}
}

func cycles(name trace.Technique, linkage pattern.Linkage) rung {
	search := func(p *pattern.Position) iter.Seq[pattern.Chain] { return pattern.Chains(p, name, linkage, true) }
	return rung{name, family(search), plentiful | covered}
}

func uniqueRectangles(worn bool) finder {
	return func(c *Climber, p *pattern.Position) iter.Seq[pattern.Step] {
		return func(yield func(pattern.Step) bool) {
			for loop := range pattern.Rectangles(p, c.Puzzle, worn) {
				if !offerUniques(p, loop, yield) || !offerAll(pattern.DiagonalRectangles(p, loop), yield) {
					return
				}
			}
		}
	}
}

func hiddenRectangles(worn bool) finder {
	return func(c *Climber, p *pattern.Position) iter.Seq[pattern.Step] {
		return func(yield func(pattern.Step) bool) {
			for loop := range pattern.Rectangles(p, c.Puzzle, worn) {
				if !offerAll(pattern.HiddenRectangles(p, loop), yield) {
					return
				}
			}
		}
	}
}

func uniqueLoops(_ *Climber, p *pattern.Position) iter.Seq[pattern.Step] {
	// A longer loop is harder to see than the chains above this rung.
	const maxCells = 10
	return func(yield func(pattern.Step) bool) {
		for loop := range pattern.Loops(p, pattern.LoopOptions{MaxCells: maxCells}) {
			if !offerUniques(p, loop, yield) {
				return
			}
		}
	}
}

func offerUniques(p *pattern.Position, loop pattern.Loop, yield func(pattern.Step) bool) bool {
	for step := range pattern.Uniques(p, loop) {
		if !yield(step.Whole()) {
			return false
		}
	}
	return true
}

// easiest adapts a search of package chain, which gives only its easiest step.
func easiest(search func(*chain.Finder, *pattern.Position) *chain.Step) finder {
	return func(c *Climber, p *pattern.Position) iter.Seq[pattern.Step] {
		return func(yield func(pattern.Step) bool) {
			if step := search(&c.chains, p); step != nil {
				yield(step)
			}
		}
	}
}

func dynamic(level int) finder {
	return easiest(func(f *chain.Finder, p *pattern.Position) *chain.Step { return f.Dynamic(p, level) })
}
