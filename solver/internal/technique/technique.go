// Package technique names the ways in which people solve Sudoku.
package technique

import "github.com/sudokutrace/sudokutrace/solver/trace"

// Singles.
const (
	FullHouse    trace.Technique = "full-house"
	HiddenSingle trace.Technique = "hidden-single"
	NakedSingle  trace.Technique = "naked-single"
)

// Locked candidates and sets.
const (
	Pointing     trace.Technique = "pointing"
	Claiming     trace.Technique = "claiming"
	NakedPair    trace.Technique = "naked-pair"
	HiddenPair   trace.Technique = "hidden-pair"
	NakedTriple  trace.Technique = "naked-triple"
	HiddenTriple trace.Technique = "hidden-triple"
	NakedQuad    trace.Technique = "naked-quad"
	HiddenQuad   trace.Technique = "hidden-quad"
)

// The direct forms, which only ratings name, place the hidden single that the
// pattern uncovers.
const (
	DirectPointing     trace.Technique = "direct-pointing"
	DirectClaiming     trace.Technique = "direct-claiming"
	DirectHiddenPair   trace.Technique = "direct-hidden-pair"
	DirectHiddenTriple trace.Technique = "direct-hidden-triple"
)

// Fish.
const (
	XWing            trace.Technique = "x-wing"
	Swordfish        trace.Technique = "swordfish"
	Jellyfish        trace.Technique = "jellyfish"
	FinnedXWing      trace.Technique = "finned-x-wing"
	FinnedSwordfish  trace.Technique = "finned-swordfish"
	FinnedJellyfish  trace.Technique = "finned-jellyfish"
	SashimiXWing     trace.Technique = "sashimi-x-wing"
	SashimiSwordfish trace.Technique = "sashimi-swordfish"
	SashimiJellyfish trace.Technique = "sashimi-jellyfish"
)

// Other patterns of a single value.
const (
	Skyscraper      trace.Technique = "skyscraper"
	TwoStringKite   trace.Technique = "two-string-kite"
	TurbotFish      trace.Technique = "turbot-fish"
	EmptyRectangle  trace.Technique = "empty-rectangle"
	SimpleColouring trace.Technique = "simple-colouring"
)

// Wings, and other patterns of cells with few candidates.
const (
	XYWing                 trace.Technique = "xy-wing"
	XYZWing                trace.Technique = "xyz-wing"
	WWing                  trace.Technique = "w-wing"
	RemotePairs            trace.Technique = "remote-pairs"
	ALSXZ                  trace.Technique = "als-xz"
	AlignedPairExclusion   trace.Technique = "aligned-pair-exclusion"
	AlignedTripleExclusion trace.Technique = "aligned-triple-exclusion"
)

// Techniques that assume a unique solution.
const (
	UniqueRectangle trace.Technique = "unique-rectangle"
	HiddenRectangle trace.Technique = "hidden-rectangle"
	UniqueLoop      trace.Technique = "unique-loop"
	BUG             trace.Technique = "bug"
)

// Chains.
const (
	XChain              trace.Technique = "x-chain"
	XYChain             trace.Technique = "xy-chain"
	XCycle              trace.Technique = "x-cycle"
	XYCycle             trace.Technique = "xy-cycle"
	NiceLoop            trace.Technique = "nice-loop"
	ForcingChain        trace.Technique = "forcing-chain"
	Nishio              trace.Technique = "nishio"
	CellForcingChain    trace.Technique = "cell-forcing-chain"
	UnitForcingChain    trace.Technique = "unit-forcing-chain"
	DynamicForcingChain trace.Technique = "dynamic-forcing-chain"
	NestedForcingChain  trace.Technique = "nested-forcing-chain"
)

// TrialAndError is the last resort of a hint: a value taken from a solution.
const TrialAndError trace.Technique = "trial-and-error"

// All lists every technique, family by family.
var All = []trace.Technique{
	FullHouse, HiddenSingle, NakedSingle,
	Pointing, Claiming, NakedPair, HiddenPair, NakedTriple, HiddenTriple,
	NakedQuad, HiddenQuad,
	DirectPointing, DirectClaiming, DirectHiddenPair, DirectHiddenTriple,
	XWing, Swordfish, Jellyfish, FinnedXWing, FinnedSwordfish, FinnedJellyfish,
	SashimiXWing, SashimiSwordfish, SashimiJellyfish,
	Skyscraper, TwoStringKite, TurbotFish, EmptyRectangle, SimpleColouring,
	XYWing, XYZWing, WWing, RemotePairs, ALSXZ, AlignedPairExclusion,
	AlignedTripleExclusion,
	UniqueRectangle, HiddenRectangle, UniqueLoop, BUG,
	XChain, XYChain, XCycle, XYCycle, NiceLoop, ForcingChain,
	Nishio, CellForcingChain, UnitForcingChain, DynamicForcingChain, NestedForcingChain,
	TrialAndError,
}
