package wording

import (
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// What names a technique, and says what to look for.
func What(t trace.Technique) string { return descriptions[t] }

var descriptions = map[trace.Technique]string{
	technique.FullHouse:    "Full house: a row, column or box has one empty cell left.",
	technique.HiddenSingle: "Hidden single: a value has one place left in a row, column or box.",
	technique.NakedSingle:  "Naked single: a cell has one candidate left.",
	technique.Pointing:     "Pointing: a value's places in a box all lie in one row or column.",
	technique.Claiming:     "Claiming: a value's places in a row or column all lie in one box.",
	technique.NakedPair:    "Naked pair: two cells of a row, column or box have the same two candidates.",
	technique.NakedTriple:  "Naked triple: three cells of a row, column or box have only three candidates among them.",
	technique.NakedQuad:    "Naked quad: four cells of a row, column or box have only four candidates among them.",
	technique.HiddenPair:   "Hidden pair: two values fit only the same two cells of a row, column or box.",
	technique.HiddenTriple: "Hidden triple: three values fit only three cells of a row, column or box.",
	technique.HiddenQuad:   "Hidden quad: four values fit only four cells of a row, column or box.",

	technique.XWing:            "X-wing: in two rows a value fits only the same two columns, or the other way round.",
	technique.Swordfish:        "Swordfish: in three rows a value fits only three columns, or the other way round.",
	technique.Jellyfish:        "Jellyfish: in four rows a value fits only four columns, or the other way round.",
	technique.FinnedXWing:      "Finned X-wing: in two rows a value fits only two columns, or the other way round, but for extra places in one box.",
	technique.FinnedSwordfish:  "Finned swordfish: in three rows a value fits only three columns, or the other way round, but for extra places in one box.",
	technique.FinnedJellyfish:  "Finned jellyfish: in four rows a value fits only four columns, or the other way round, but for extra places in one box.",
	technique.SashimiXWing:     "Sashimi X-wing: a finned X-wing that lacks the corner beside its fin.",
	technique.SashimiSwordfish: "Sashimi swordfish: a finned swordfish in which a row or column has just one place apart from the fin.",
	technique.SashimiJellyfish: "Sashimi jellyfish: a finned jellyfish in which a row or column has just one place apart from the fin.",

	technique.Skyscraper:      "Skyscraper: a value has two places in each of two rows, and one of each is in the same column, or the other way round.",
	technique.TwoStringKite:   "Two-string kite: a value has two places in a row and two in a column, and two of those share a box.",
	technique.TurbotFish:      "Turbot fish: a value has two places in each of two rows, columns or boxes, and two of those rule each other out.",
	technique.EmptyRectangle:  "Empty rectangle: a value's places in a box form a cross, and a row or column with just two places meets one of its arms.",
	technique.SimpleColouring: "Simple colouring: where a value has just two places, give them opposite colours, and follow the colours.",

	technique.XYWing:                 "XY-wing: a cell with two candidates forces the same value into one of two other such cells.",
	technique.XYZWing:                "XYZ-wing: a cell with three candidates either takes a value or forces it into one of two cells with two.",
	technique.WWing:                  "W-wing: two cells have the same two candidates, and cannot both take one of them.",
	technique.RemotePairs:            "Remote pairs: a path of cells with the same two candidates, which must take turns.",
	technique.ALSXZ:                  "ALS-XZ: two groups of cells, each with one candidate more than it has cells, compete for a value.",
	technique.AlignedPairExclusion:   "Aligned pair exclusion: list the ways to fill two cells, and drop those that leave another cell with nothing.",
	technique.AlignedTripleExclusion: "Aligned triple exclusion: list the ways to fill three cells, and drop those that leave another cell with nothing.",

	technique.UniqueRectangle: "Unique rectangle: four cells in two boxes must not end up with just two values, which could be swapped.",
	technique.HiddenRectangle: "Hidden rectangle: a unique rectangle in which one value has no other place in a corner's row and column.",
	technique.UniqueLoop:      "Unique loop: a ring of six or more cells must not end up with just two values, which could be swapped.",
	technique.BUG:             "Bivalue universal grave (BUG): nearly every cell has two candidates, and one of the extra ones must be true.",

	technique.XChain:              "X-chain: follow one value through rows, columns and boxes where it has just two places.",
	technique.XYChain:             "XY-chain: follow cells with two candidates, each of which forces the next.",
	technique.XCycle:              "X-cycle: follow one value through pairs of places, until you are back at the start.",
	technique.XYCycle:             "XY-cycle: follow cells with two candidates, until you are back at the start.",
	technique.NiceLoop:            "Nice loop: follow cells with two candidates and values with two places, until you are back at the start.",
	technique.ForcingChain:        "Forcing chain, or AIC: follow cells with two candidates and values with two places, each of which forces the next.",
	technique.Nishio:              "Nishio: try a value in one cell, and see whether the rest of that value can still be placed.",
	technique.CellForcingChain:    "Cell forcing chain: every candidate of a cell leads to the same result.",
	technique.UnitForcingChain:    "Unit forcing chain: every place of a value in a row, column or box leads to the same result.",
	technique.DynamicForcingChain: "Dynamic forcing chain: make an assumption, and follow all that it forces, building on each result.",
	technique.NestedForcingChain:  "Nested forcing chain: make an assumption, and follow it with the help of further chains.",

	technique.TrialAndError: "Trial and error: try a value, and take it back if it leads to a dead end.",
}
