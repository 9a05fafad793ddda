package generate

import (
	"cmp"
	"math"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/human"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// Some points on the scale of ratings.
const (
	boxSingleER  = 1.2
	lineSingleER = 1.5
	// No puzzle that is known rates above this.
	highestER = 12.0
)

// A span is the least and the most that a technique counts in a rating.
type span struct{ least, most float64 }

// inRatings has the techniques that a request finds among the steps of a rating.
// The others are looked for only among the hints.
var inRatings = map[trace.Technique]span{
	technique.FullHouse: {1.0, 1.0}, technique.HiddenSingle: {boxSingleER, lineSingleER},
	technique.DirectPointing: {1.7, 1.7}, technique.DirectClaiming: {1.9, 1.9}, technique.DirectHiddenPair: {2.0, 2.0},
	technique.NakedSingle: {2.3, 2.3}, technique.DirectHiddenTriple: {2.5, 2.5},
	technique.Pointing: {2.6, 2.6}, technique.Claiming: {2.8, 2.8},
	technique.NakedPair: {3.0, 3.0}, technique.XWing: {3.2, 3.2}, technique.HiddenPair: {3.4, 3.4},
	technique.NakedTriple: {3.6, 3.6}, technique.Swordfish: {3.8, 3.8}, technique.HiddenTriple: {4.0, 4.0},
	technique.XYWing: {4.2, 4.2}, technique.XYZWing: {4.4, 4.4},
	technique.NakedQuad: {5.0, 5.0}, technique.Jellyfish: {5.2, 5.2}, technique.HiddenQuad: {5.4, 5.4},
	technique.AlignedPairExclusion: {6.2, 6.2}, technique.AlignedTripleExclusion: {7.5, 7.5},
	technique.XCycle: {6.5, 7.4}, technique.XYCycle: {6.5, 7.4}, technique.NiceLoop: {7.0, 7.4},
}

// notInHints has those of them that hardly ever give the easiest hint, since the hints
// know other ways to the same end.
var notInHints = []trace.Technique{
	technique.DirectPointing, technique.DirectClaiming, technique.DirectHiddenPair, technique.DirectHiddenTriple,
	technique.AlignedPairExclusion, technique.AlignedTripleExclusion, technique.XCycle, technique.XYCycle, technique.NiceLoop,
}

// The demands of a request are what it says of difficulty.
type demands struct {
	// The ER must be from minER to maxER, which is infinite if there is no bound.
	minER, maxER float64
	// inRating and inHints, unless empty, are a technique that the rating's steps
	// and the hints must use. The two take techniques in different orders, and
	// each knows some that the other does not.
	inRating, inHints trace.Technique
	// nothingHarder is set if that technique must be the hardest.
	nothingHarder bool
}

func (d demands) boundsER() bool { return !math.IsInf(d.maxER, 1) }

// hasCeiling reports whether a puzzle can be too hard.
func (d demands) hasCeiling() bool { return d.boundsER() || d.nothingHarder }

// demandsDifficulty returns the first field that asks for a difficulty, or "".
func (r Request) demandsDifficulty() string {
	switch {
	case r.Grade != 0:
		return "Grade"
	case r.Technique != "":
		return "Technique"
	case r.MinER != 0:
		return "MinER"
	case r.MaxER != 0:
		return "MaxER"
	}
	return ""
}

func newDemands(r Request) (demands, error) {
	d := demands{minER: r.MinER, maxER: cmp.Or(r.MaxER, math.Inf(1))}
	switch {
	case r.Grade > human.Extreme:
		return d, requestErrorf("Grade", "there is no grade %d", r.Grade)
	case !(r.MinER >= 0 && r.MinER <= highestER):
		return d, requestErrorf("MinER", "no puzzle is rated %g: ratings run from 1.0 to about %.1f", r.MinER, highestER)
	case r.Technique != "" && !slices.Contains(human.Techniques(), r.Technique):
		return d, requestErrorf("Technique", "there is no technique %q: names are written as in x-wing or naked-pair", r.Technique)
	case r.Technique == technique.TrialAndError:
		return d, requestErrorf("Technique", "no puzzle needs %s: it is the last resort of a hint that has run out of time", r.Technique)
	}
	ratings := slices.DeleteFunc(allRatings(), func(er float64) bool { return !(er >= d.minER && er <= d.maxER) })
	if len(ratings) == 0 {
		return d, requestErrorf("MaxER", "the scale has no rating from %g to %g", d.minER, d.maxER)
	}
	if r.Grade != 0 {
		ratings = slices.DeleteFunc(ratings, func(er float64) bool { return human.GradeOf(er) != r.Grade })
		if len(ratings) == 0 {
			return d, requestErrorf("Grade", "no %v puzzle has a rating in that range", r.Grade)
		}
		d.minER = ratings[0]
		if r.Grade != human.Extreme {
			d.maxER = ratings[len(ratings)-1]
		}
	}
	if r.Technique == "" {
		return d, nil
	}
	return d.withTechnique(r.Technique)
}

func (d demands) withTechnique(t trace.Technique) (demands, error) {
	d.nothingHarder = d.minER == 0 && !d.boundsER()
	if !slices.Contains(notInHints, t) {
		d.inHints = t
	}
	counts, isRated := inRatings[t]
	if isRated {
		d.inRating = t
		if d.nothingHarder {
			d.maxER = counts.most
		}
	} else {
		// The hints try every single and all locked candidates before it.
		counts = inRatings[technique.Pointing]
	}
	if d.maxER < counts.least {
		return d, requestErrorf("Technique", "a puzzle that needs %s is rated at least %.1f, which is %v", t, counts.least, human.GradeOf(counts.least))
	}
	d.minER = max(d.minER, counts.least)
	return d, nil
}

// allRatings lists in order the ratings that a puzzle may have. From the wings up,
// it has every tenth.
func allRatings() (ratings []float64) {
	for _, counts := range inRatings {
		ratings = append(ratings, counts.least, counts.most)
	}
	for tenths := 10 * inRatings[technique.XYZWing].most; tenths <= 10*highestER; tenths++ {
		ratings = append(ratings, math.Round(tenths)/10)
	}
	slices.Sort(ratings)
	return ratings
}
