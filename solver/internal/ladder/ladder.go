// Package ladder puts the techniques in the order that people find easy, and
// climbs it to find the next step. Hints and the human strategy share it.
package ladder

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/chain"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/internal/wording"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A Climber finds steps in the positions of one puzzle.
type Climber struct {
	// Puzzle has the givens, and any pencil marks that are part of the puzzle.
	Puzzle board.Board
	// Symbols are the characters in which sentences write the values.
	Symbols string
	// Unique reports whether steps may assume that the puzzle has one solution.
	// It is asked only when such a step has been found.
	Unique func() bool
	// Hardest, unless empty, is the technique above which Easiest does not climb.
	Hardest trace.Technique

	chains chain.Finder
}

// The work after which a rung gives up, of which a million is about a millisecond.
// Work is counted and not timed, so every machine gives up at the same point.
const (
	patience     = 200_000_000
	deepPatience = 10_000_000_000
)

// Easiest returns the easiest step, or nil if there is none or the run has stopped.
func (c *Climber) Easiest(p *pattern.Position) pattern.Step {
	for _, r := range rungsUpTo(c.Hardest) {
		if r.traits&covered != 0 {
			continue
		}
		// A position with several solutions needs a guess in any case, and the
		// deep searches would take long to find nothing.
		if r.traits&deep != 0 && !hasAtMostOneSolution(p) {
			break
		}
		steps, gaveUp := c.try(r, p, func(pattern.Step) bool { return true }, 1)
		if len(steps) > 0 {
			return steps[0]
		}
		if p.Run.Stopped() || gaveUp && r.traits&deep != 0 {
			break
		}
	}
	return nil
}

// Every returns up to so many steps, the easiest first: those of one technique
// or, if that is empty, a survey of all. A survey has only the easiest step of a
// plentiful technique, and turns to the deep ones only if it has nothing else.
func (c *Climber) Every(p *pattern.Position, only trace.Technique, most int) (steps []pattern.Step) {
	for _, r := range rungs {
		room := most - len(steps)
		switch {
		case only != "" && only != r.technique, room == 0:
			continue
		case only == "" && r.traits&deep != 0:
			if len(steps) > 0 {
				return steps
			}
			if step := c.Easiest(p); step != nil {
				return []pattern.Step{step}
			}
			return nil
		case only == "" && r.traits&plentiful != 0:
			room = 1
		}
		found, _ := c.try(r, p, newSteps(p, r.technique), room)
		steps = append(steps, found...)
	}
	return steps
}

// newSteps returns a test that passes the steps of a technique, unless they do
// the same as one that it has passed before.
func newSteps(p *pattern.Position, t trace.Technique) func(pattern.Step) bool {
	known := map[string]bool{}
	return func(step pattern.Step) bool {
		if step.Technique() != t {
			return false
		}
		effect := fmt.Sprint(conclusions(p, step))
		isNew := !known[effect]
		known[effect] = true
		return isNew
	}
}

// try returns up to so many of the wanted steps that a rung's search finds.
func (c *Climber) try(r rung, p *pattern.Position, wanted func(pattern.Step) bool, most int) (steps []pattern.Step, gaveUp bool) {
	work := int64(patience)
	if r.traits&deep != 0 {
		work = deepPatience
	}
	gaveUp = p.Run.Attempt(work, func() {
		for step := range r.find(c, p) {
			if wanted(step) {
				steps = append(steps, step)
			}
			if len(steps) == most {
				return
			}
		}
	})
	if p.Run.Stopped() || len(steps) > 0 && r.traits&assumesUnique != 0 && !c.Unique() {
		return nil, gaveUp
	}
	return steps, gaveUp
}

// conclusions returns those of a step in reading order.
func conclusions(p *pattern.Position, step pattern.Step) []trace.Fact {
	facts := step.Conclude(p, nil)
	slices.SortFunc(facts, func(a, b trace.Fact) int {
		return cmp.Or(cmp.Compare(a.Cell, b.Cell), cmp.Compare(a.Value, b.Value))
	})
	return facts
}

// Explain returns the whole deduction of a step. That of a forcing chain takes
// a search, and has no sentence if the run stops before it is whole.
func (c *Climber) Explain(p *pattern.Position, step pattern.Step) trace.Deduction {
	d := trace.Deduction{Technique: step.Technique(), Conclusions: conclusions(p, step)}
	step.Describe(p, &d)
	if _, searched := step.(*chain.Step); !searched || !p.Run.Stopped() {
		wording.New(p, c.Symbols).Tell(step, &d)
	}
	return d
}
