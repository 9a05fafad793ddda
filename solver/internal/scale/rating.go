package scale

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A Rating sums up a path. Its fields mean what they do in package human's.
type Rating struct {
	ER, EP, ED float64
	AtLeast    bool
	Hardest    trace.Technique
	Techniques []Use
}

// A Use is how often a path takes a technique, and its greatest difficulty there.
type Use struct {
	Technique  trace.Technique
	Count      int
	Difficulty float64
}

// Rate solves a position that has one solution, unless the run stops or it comes to
// a step that is harder than the limit. The ER is then above the limit too.
func Rate(p *pattern.Position, limit float64) (r Rating) {
	for step := range pathUpTo(p, limit) {
		difficulty := Round(step.Difficulty)
		stuck := step.Step == nil
		if !stuck {
			r.count(step.Technique(), difficulty)
			if difficulty > r.ER {
				r.Hardest = step.Technique()
			}
		}
		r.ER = max(r.ER, difficulty)
		r.AtLeast = stuck && p.Run.Stopped()
		if r.AtLeast || r.ER > limit {
			break
		}
		if r.ED == 0 {
			r.ED = r.ER
		}
		if r.EP == 0 && (stuck || !step.Conclusions[0].Excluded) {
			r.EP = r.ER
		}
	}
	return r
}

func (r *Rating) count(technique trace.Technique, difficulty float64) {
	i := slices.IndexFunc(r.Techniques, func(use Use) bool { return use.Technique == technique })
	if i < 0 {
		i, r.Techniques = len(r.Techniques), append(r.Techniques, Use{Technique: technique})
	}
	r.Techniques[i].Count++
	r.Techniques[i].Difficulty = max(r.Techniques[i].Difficulty, difficulty)
}
