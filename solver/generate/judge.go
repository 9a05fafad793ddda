package generate

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/human"
	"github.com/sudokutrace/sudokutrace/solver/internal/ladder"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/internal/scale"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// These bound the work of solving a puzzle as a person would. A million is about a
// millisecond. Work is counted and not timed, so every machine gives up alike.
const (
	// A finished draft gets this much.
	judgingWork = 500_000_000
	// A guided dig gets this much for each given, and removes no more once
	// that has been too little so many times.
	guidingWork, guidingFailures = 50_000_000, 4
)

// judge returns the rating of a puzzle that meets the demands, and nil for another.
func (d demands) judge(c *clock, b board.Board) (*human.Rating, error) {
	// A way of solving that has a ceiling turns drafts down sooner, and so goes first.
	hintsFirst := !d.boundsER()
	if hintsFirst {
		if fit, err := d.fitsHints(c, b); !fit {
			return nil, err
		}
	}
	r, err := d.rate(c, b, judgingWork)
	if err != nil || !d.fitsRating(r) {
		return nil, err
	}
	if !hintsFirst {
		if fit, err := d.fitsHints(c, b); !fit {
			return nil, err
		}
	}
	rating := &human.Rating{Verdict: human.Unique, ER: r.ER, EP: r.EP, ED: r.ED, AtLeast: r.AtLeast, Grade: human.GradeOf(r.ER), Hardest: r.Hardest}
	for _, use := range r.Techniques {
		rating.Techniques = append(rating.Techniques, human.Use{Technique: use.Technique, Count: use.Count})
	}
	return rating, nil
}

// fitsRating accepts a lower bound only if nothing above it could be too hard.
func (d demands) fitsRating(r scale.Rating) bool {
	if r.ER < d.minER || r.ER > d.maxER || r.AtLeast && d.boundsER() {
		return false
	}
	return d.inRating == "" || slices.ContainsFunc(r.Techniques, func(use scale.Use) bool {
		return use.Technique == d.inRating && (!d.nothingHarder || use.Difficulty == r.ER)
	})
}

func (d demands) fitsHints(c *clock, b board.Board) (bool, error) {
	if d.inHints == "" {
		return true, nil
	}
	h, err := d.followHints(c, b, judgingWork)
	return err == nil && h.solved && h.usedTechnique, err
}

// guide returns the test that keeps the puzzle of one dig from becoming too hard.
func (d demands) guide(c *clock) test {
	failures := 0
	return func(puzzle board.Board, cell board.Cell) (stays, proved bool, err error) {
		var tooHard, outOfWork bool
		switch {
		case failures == guidingFailures:
			return true, false, nil
		case d.boundsER():
			var r scale.Rating
			r, err = d.rate(c, without(puzzle, cell), guidingWork)
			tooHard, outOfWork = r.ER > d.maxER, r.AtLeast
		default:
			var h hints
			h, err = d.followHints(c, without(puzzle, cell), guidingWork)
			tooHard, outOfWork = !h.solved, h.outOfWork
		}
		if outOfWork {
			failures++
		}
		return tooHard || outOfWork, false, err
	}
}

// rate stops at the first step that is too hard.
func (d demands) rate(c *clock, b board.Board, work int64) (r scale.Rating, err error) {
	_, err = c.run(work, func(run *search.Run) { r = scale.Rate(pattern.NewPosition(run, b), d.maxER) })
	return r, err
}

// hints is what came of taking the easiest hint until there was none that is allowed.
type hints struct{ solved, usedTechnique, outOfWork bool }

func (d demands) followHints(c *clock, b board.Board, work int64) (h hints, err error) {
	climber := ladder.Climber{Puzzle: b, Unique: func() bool { return true }}
	if d.nothingHarder {
		climber.Hardest = d.inHints
	}
	h.outOfWork, err = c.run(work, func(run *search.Run) {
		p := pattern.NewPosition(run, b)
		var conclusions []trace.Fact
		for !p.Solved() {
			step := climber.Easiest(p)
			if step == nil {
				return
			}
			h.usedTechnique = h.usedTechnique || step.Technique() == d.inHints
			conclusions = step.Conclude(p, conclusions[:0])
			p.Apply(conclusions)
		}
		h.solved = true
	})
	return h, err
}
