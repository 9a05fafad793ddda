package directed

import (
	"math"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
)

// A rating says how little a choice has achieved of late, beside others at the same depth.
// It is 0 for one that always leads straight to a contradiction, and usual for an average one.
type rating int32

const usual = 1 << 14

const (
	// Each outcome moves the ratings of its choice and of its cell, and the average of its
	// depth, by one part in so many.
	choiceInertia, cellInertia, averageInertia = 16, 32, 50
	// Each candidate of a cell counts this much against a guess there.
	costOfCandidate = usual / 25
	// A choice that leads to no contradiction scores from usual to twice that: halfway if
	// it makes this many strikes.
	middlingStrikes = 10
	// A choice starts as usual, less headStart for each condition on its cell, divided by
	// the square of that condition's number of cells.
	headStart = usual / 10
	// minAverage keeps a depth where nearly all choices fail from blowing up the others.
	minAverage = usual / 20
	// workPerOpenCell is what finding the best choice costs.
	workPerOpenCell = 6
)

// A valueRatings has the ratings of the choices that a cell holds a value, and that it does not.
type valueRatings struct{ placed, struck rating }

func (v valueRatings) both() rating { return v.placed + v.struck }

// A cellRatings has the ratings of the choices in one cell.
type cellRatings struct {
	byValue [board.MaxRuleSide]valueRatings
	// floor is the least that the two choices of any value come to.
	floor rating
	// shared rates all the choices together, which tells about those not yet tried.
	shared rating
}

type ratings struct {
	byCell []cellRatings
	// averages has the average score at each depth.
	averages []rating
	// watched is the choice that is being propagated, if it has any values. It was made
	// when the log had the length watchedAt.
	watched   choice
	watchedAt int
}

func newRatings(m *model.Model) ratings {
	lead := make([]int, m.Size)
	for _, c := range m.System.Conditions {
		for _, cell := range c.Cells {
			lead[cell] += headStart / (len(c.Cells) * len(c.Cells))
		}
	}
	r := ratings{byCell: make([]cellRatings, m.Size)}
	for cell := range r.byCell {
		c, first := &r.byCell[cell], rating(max(usual-lead[cell], usual/2))
		c.floor, c.shared = 2*first, usual
		for i := range c.byValue {
			c.byValue[i] = valueRatings{first, first}
		}
	}
	return r
}

// bestChoice finds the candidate whose two choices are best together, since both must be
// refuted, and returns the choice to place it.
func (r *ratings) bestChoice(s *state) (best choice) {
	least := rating(math.MaxInt32)
	for cell := range s.open.All() {
		c, values := &r.byCell[cell], s.grid.At(cell)
		ofCell := c.shared + rating(costOfCandidate*values.Len())
		for rest := values; rest != 0 && ofCell+c.floor < least; rest &= rest - 1 {
			if whole := ofCell + c.byValue[uint(rest.Min()-1)%board.MaxRuleSide].both(); whole < least {
				least, best = whole, choice{cell, rest.First()}
			}
		}
	}
	return best
}

func (r *ratings) of(c choice) *rating {
	if c.values.HasSeveral() {
		return &r.byCell[c.cell].byValue[(^c.values).Min()-1].struck
	}
	return &r.byCell[c.cell].byValue[c.values.Min()-1].placed
}

// rate takes the outcome of the watched choice, if there is one.
func (r *ratings) rate(consistent bool, logLength, depth int) {
	if r.watched.values == 0 {
		return
	}
	var score rating
	if consistent {
		score = rating(usual + usual*middlingStrikes/(middlingStrikes+logLength-r.watchedAt))
	}
	for len(r.averages) <= depth {
		r.averages = append(r.averages, usual)
	}
	r.averages[depth].approach(score, averageInertia)
	score = score * usual / (r.averages[depth] + minAverage)
	r.of(r.watched).approach(score, choiceInertia)
	c := &r.byCell[r.watched.cell]
	c.shared.approach(score, cellInertia)
	c.floor = math.MaxInt32
	for _, v := range &c.byValue {
		c.floor = min(c.floor, v.both())
	}
	r.watched = choice{}
}

func (r *rating) approach(score, inertia rating) { *r += (score - *r) / inertia }
