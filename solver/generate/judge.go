package generate

import (
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/human"
	"github.com/sudokutrace/sudokutrace/solver/internal/ladder"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/internal/scale"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// These bound the work of solving a puzzle as a person would. A million is about
// a millisecond.
const (
	// A finished draft gets this much.
	judgingWork = 2_000_000_000
	// A guided dig gets this much for each given, and removes no more once
	// that has been too little so many times.
	guidingWork, guidingFailures = 50_000_000, 8
)

// A walk is what came of solving a puzzle step by step, with nothing too hard.
type walk struct {
	solved, outOfWork bool
	// met is set if the steps were as hard as demanded, and used the technique.
	met bool
	// er is the least that the rating can be.
	er float64
}

// judge returns the rating of a puzzle that meets the demands, and nil for another.
// Most drafts are turned down by a walk, which stops at the first step that is too
// hard and so costs far less than a rating.
func (d demands) judge(c *clock, b board.Board) (*human.Rating, error) {
	w, err := d.walk(c, b, judgingWork)
	if err != nil || !w.solved || !w.met {
		return nil, err
	}
	if !d.onRating() {
		// Nothing has shown yet that the rating can be found with bounded work.
		if w, err = c.walk(b, judgingWork, d.walkScale); err != nil {
			return nil, err
		}
		if w.outOfWork {
			return &human.Rating{Verdict: human.Unique, ER: w.er, AtLeast: true, Grade: human.GradeOf(w.er)}, nil
		}
	}
	rating, err := human.Rate(c.ctx, b, human.Options{Yield: c.check})
	if err != nil {
		return nil, err
	}
	return &rating, c.check()
}

// guide returns the test by which one dig learns that a puzzle has become too hard.
func (d demands) guide(c *clock) func(board.Board) (bool, error) {
	failures := 0
	return func(b board.Board) (bool, error) {
		if failures == guidingFailures {
			return true, nil
		}
		w, err := d.walk(c, b, guidingWork)
		if w.outOfWork {
			failures++
		}
		return !w.solved, err
	}
}

// walk solves a puzzle as the rating does and as the hints do, if the demands
// concern them.
func (d demands) walk(c *clock, b board.Board, work int64) (w walk, err error) {
	w = walk{solved: true, met: true}
	if d.onRating() {
		w, err = c.walk(b, work, d.walkScale)
	}
	if err != nil || !w.solved || d.inHints == "" {
		return w, err
	}
	hints, err := c.walk(b, work, d.walkLadder)
	hints.met = hints.met && w.met
	return hints, err
}

func (c *clock) walk(b board.Board, work int64, steps func(board.Board, *pattern.Position) walk) (w walk, err error) {
	cutShort, err := c.run(work, func(run *search.Run) {
		p := pattern.NewPosition(run, b)
		w = steps(b, p)
		w.solved = p.Solved()
	})
	w.outOfWork = cutShort && !w.solved
	return w, err
}

func (d demands) walkScale(_ board.Board, p *pattern.Position) (w walk) {
	used := d.inRating == ""
	for step := range scale.PathUpTo(p, d.maxER) {
		w.er = max(w.er, scale.Round(step.Difficulty))
		if step.Step == nil || w.er > d.maxER {
			break
		}
		used = used || step.Technique() == d.inRating
	}
	w.met = used && w.er >= d.minER
	return w
}

func (d demands) walkLadder(b board.Board, p *pattern.Position) (w walk) {
	climber := ladder.Climber{Puzzle: b, Unique: func() bool { return true }, Hardest: d.hardestHint}
	var conclusions []trace.Fact
	for !p.Solved() {
		step := climber.Easiest(p)
		if step == nil {
			break
		}
		w.met = w.met || step.Technique() == d.inHints
		conclusions = step.Conclude(p, conclusions[:0])
		p.Apply(conclusions)
	}
	return w
}
