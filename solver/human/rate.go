package human

import (
	"context"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/internal/scale"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A Rating is how hard a puzzle is on the scale of Nicolas Juillerat's Sudoku
// Explainer 1.2.1, which is standard only for 9x9. Its numbers are whole tenths
// from 1.0 to about 12. They are 20 if the scale has no technique that goes on,
// and 0 for a board without blanks.
type Rating struct {
	// Verdict is [Unique], or else the other fields are zero.
	Verdict Verdict
	// ER is the difficulty of the hardest step. EP is that of the hardest up to
	// the first placement, and ED that of the first step.
	ER, EP, ED float64
	// AtLeast is set if the time ran out. ER and Grade are then lower bounds,
	// and EP and ED are exact, or 0 if they were not reached.
	AtLeast bool
	Grade   Grade
	// Hardest is the technique of the hardest step that was found.
	Hardest trace.Technique
	// Techniques has those of the steps found, in the order of their first use.
	Techniques []Use
}

// A Use is how often a solution needs a technique.
type Use struct {
	Technique trace.Technique
	Count     int
}

// Rate rates a puzzle. Its errors are those of solver.Solve: neither a puzzle
// without exactly one solution nor a spent time limit is an error.
func Rate(ctx context.Context, b board.Board, opts Options) (Rating, error) {
	if err := b.ValidateClassic("rating"); err != nil {
		return Rating{}, err
	}
	count, err := countSolutions(ctx, b, opts)
	if err != nil {
		return Rating{}, err
	}
	if !count.Unique() {
		return Rating{Verdict: verdictOf(count)}, nil
	}
	run := runAfter(ctx, count, opts)
	rating := ratePath(pattern.NewPosition(run, b))
	if err := finish(run); err != nil {
		return Rating{}, err
	}
	return rating, nil
}

func ratePath(p *pattern.Position) Rating {
	r := Rating{Verdict: Unique}
	for step := range scale.Path(p) {
		difficulty := scale.Round(step.Difficulty)
		stuck := step.Step == nil
		if !stuck {
			r.count(step.Technique())
			if difficulty > r.ER {
				r.Hardest = step.Technique()
			}
		}
		r.ER = max(r.ER, difficulty)
		if stuck && p.Run.Stopped() {
			r.AtLeast = true
			break
		}
		if r.ED == 0 {
			r.ED = r.ER
		}
		if r.EP == 0 && (stuck || !step.Conclusions[0].Excluded) {
			r.EP = r.ER
		}
	}
	r.Grade = GradeOf(r.ER)
	return r
}

func (r *Rating) count(technique trace.Technique) {
	i := slices.IndexFunc(r.Techniques, func(use Use) bool { return use.Technique == technique })
	if i < 0 {
		i, r.Techniques = len(r.Techniques), append(r.Techniques, Use{Technique: technique})
	}
	r.Techniques[i].Count++
}
