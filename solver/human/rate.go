package human

import (
	"context"
	"math"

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
	r := scale.Rate(p, math.Inf(1))
	rating := Rating{Verdict: Unique, ER: r.ER, EP: r.EP, ED: r.ED, AtLeast: r.AtLeast, Grade: GradeOf(r.ER), Hardest: r.Hardest}
	for _, use := range r.Techniques {
		rating.Techniques = append(rating.Techniques, Use{use.Technique, use.Count})
	}
	return rating
}
