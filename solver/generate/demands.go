package generate

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/human"
	"github.com/sudokutrace/sudokutrace/solver/internal/ladder"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// Some points on the scale of ratings.
const (
	boxSingleER  = 1.2
	lineSingleER = 1.5
	highestER    = 12.0
)

// fixedER has the techniques that always count the same in a rating. A hidden
// single counts less if it is in a box.
var fixedER = map[trace.Technique]float64{
	technique.FullHouse: 1.0, technique.HiddenSingle: lineSingleER,
	technique.DirectPointing: 1.7, technique.DirectClaiming: 1.9, technique.DirectHiddenPair: 2.0,
	technique.NakedSingle: 2.3, technique.DirectHiddenTriple: 2.5, technique.Pointing: 2.6, technique.Claiming: 2.8,
	technique.NakedPair: 3.0, technique.XWing: 3.2, technique.HiddenPair: 3.4,
	technique.NakedTriple: 3.6, technique.Swordfish: 3.8, technique.HiddenTriple: 4.0,
	technique.XYWing: 4.2, technique.XYZWing: 4.4,
	technique.NakedQuad: 5.0, technique.Jellyfish: 5.2, technique.HiddenQuad: 5.4,
}

// The demands of a request are what it says of difficulty.
type demands struct {
	// The ER must be from minER to maxER, which is infinite if there is no bound.
	minER, maxER float64
	// inRating and inHints, unless empty, are a technique that the rating's steps
	// and the hints must use. The two take techniques in different orders, and
	// each knows some that the other does not.
	inRating, inHints trace.Technique
	// hardestHint, unless empty, is the hardest technique that the hints may use.
	hardestHint trace.Technique
}

func (d demands) any() bool { return d.onRating() || d.inHints != "" }

func (d demands) onRating() bool { return d.minER > 0 || !math.IsInf(d.maxER, 1) || d.inRating != "" }

func newDemands(r Request) (demands, error) {
	d := demands{minER: r.MinER, maxER: cmp.Or(r.MaxER, math.Inf(1))}
	switch {
	case r.Grade > human.Extreme:
		return d, requestErrorf("Grade", "there is no grade %d", r.Grade)
	case !(r.MinER >= 0 && r.MinER <= highestER):
		return d, requestErrorf("MinER", "no puzzle is rated %g: ratings run from 1.0 to about %.1f", r.MinER, highestER)
	case r.Technique != "" && !slices.Contains(human.Techniques(), r.Technique):
		return d, requestErrorf("Technique", "there is no technique %q", r.Technique)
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
		d.minER, d.maxER = ratings[0], ratings[len(ratings)-1]
	}
	if r.Technique == "" {
		return d, nil
	}
	return d.withTechnique(r.Technique)
}

func (d demands) withTechnique(t trace.Technique) (demands, error) {
	er, fixed := fixedER[t]
	nothingHarder := !d.onRating()
	if fixed || !ladder.Knows(t) {
		d.inRating = t
	}
	if ladder.Knows(t) {
		d.inHints = t
	}
	if nothingHarder {
		d.maxER, d.hardestHint = cmp.Or(er, d.maxER), d.inHints
	}
	least := er
	switch {
	case t == technique.HiddenSingle:
		least = boxSingleER
	case !fixed:
		// The hints try every single and all locked candidates before it.
		least = fixedER[technique.Pointing]
	}
	if d.maxER < least {
		return d, requestErrorf("Technique", "a puzzle that needs %s is rated at least %.1f, which is %v", t, least, human.GradeOf(least))
	}
	return d, nil
}

// allRatings lists in order the ratings that a puzzle may have. Above the
// techniques of fixed difficulty, it has every tenth.
func allRatings() []float64 {
	ratings := append(slices.Collect(maps.Values(fixedER)), boxSingleER)
	for tenths := 10 * fixedER[technique.XYZWing]; tenths <= 10*highestER; tenths++ {
		ratings = append(ratings, math.Round(tenths)/10)
	}
	slices.Sort(ratings)
	return ratings
}
