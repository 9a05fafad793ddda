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
	// Each outcome moves the rating of its choice, and the average of its depth, by one
	// part in so many.
	ratingInertia, averageInertia = 8, 50
	// A choice that leads to no contradiction scores from usual to twice that: halfway if
	// it makes this many strikes.
	middlingStrikes = 10
	// A choice starts as usual, less headStart for each condition on its cell, divided by
	// the square of that condition's number of cells.
	headStart = usual / 10
	// minAverage keeps a depth where nearly all choices fail from blowing up the others.
	minAverage    = usual / 20
	workPerChoice = 3
)

// A valueRatings has the ratings of the choices that a cell holds a value, and that it does not.
type valueRatings struct{ placed, struck rating }

type ratings struct {
	byCell [][board.MaxRuleSide]valueRatings
	// averages has the average score at each depth.
	averages []rating
	// watched, unless nil, is the rating of the choice that is being propagated. It was made
	// when the log had the length watchedAt.
	watched   *rating
	watchedAt int
}

func newRatings(m *model.Model) ratings {
	lead := make([]int, m.Size)
	for _, c := range m.System.Conditions {
		for _, cell := range c.Cells {
			lead[cell] += headStart / (len(c.Cells) * len(c.Cells))
		}
	}
	r := ratings{byCell: make([][board.MaxRuleSide]valueRatings, m.Size)}
	for cell := range r.byCell {
		first := rating(max(usual-lead[cell], usual/2))
		for i := range r.byCell[cell] {
			r.byCell[cell][i] = valueRatings{first, first}
		}
	}
	return r
}

// bestChoice finds the candidate whose two choices are best together, since both must be
// refuted, and returns the better of them. It also returns how many it looked at.
func (r *ratings) bestChoice(s *state) (best choice, looked int) {
	least := rating(math.MaxInt32)
	for cell := range s.open.All() {
		ofCell := &r.byCell[cell]
		for rest := s.grid.At(cell); rest != 0; rest &= rest - 1 {
			if both := ofCell[uint(rest.Min()-1)%board.MaxRuleSide]; both.placed+both.struck < least {
				least, best = both.placed+both.struck, choice{cell, rest.First()}
			}
			looked++
		}
	}
	if *r.of(best.opposite()) < *r.of(best) {
		return best.opposite(), looked
	}
	return best, looked
}

func (r *ratings) of(c choice) *rating {
	if c.values.HasSeveral() {
		return &r.byCell[c.cell][(^c.values).Min()-1].struck
	}
	return &r.byCell[c.cell][c.values.Min()-1].placed
}

func (r *ratings) watch(c choice, logLength int) { r.watched, r.watchedAt = r.of(c), logLength }

// rate takes the outcome of the watched choice, if there is one.
func (r *ratings) rate(consistent bool, logLength, depth int) {
	if r.watched == nil {
		return
	}
	var score rating
	if consistent {
		score = rating(usual + usual*middlingStrikes/(middlingStrikes+logLength-r.watchedAt))
	}
	for len(r.averages) <= depth {
		r.averages = append(r.averages, usual)
	}
	average := &r.averages[depth]
	*average += (score - *average) / averageInertia
	*r.watched += (score*usual/(*average+minAverage) - *r.watched) / ratingInertia
	r.watched = nil
}
