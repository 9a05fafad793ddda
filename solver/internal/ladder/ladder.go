// Package ladder puts the techniques in the order that people find easy, and
// climbs it to find the next step. Hints and the human strategy share it.
package ladder

import (
	"iter"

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

	chains chain.Finder
}

// Easiest returns the easiest step, or nil if there is none or the run has stopped.
func (c *Climber) Easiest(p *pattern.Position) pattern.Step {
	for step := range c.Steps(p, "") {
		return step
	}
	return nil
}

// Steps yields the steps of one technique or, if that is empty, of all, from
// the easiest on.
func (c *Climber) Steps(p *pattern.Position, only trace.Technique) iter.Seq[pattern.Step] {
	return func(yield func(pattern.Step) bool) {
		for _, r := range rungs {
			if only != "" && only != r.technique {
				continue
			}
			for step := range r.find(c, p) {
				if step.Technique() != r.technique {
					continue
				}
				if r.assumesUnique && !c.Unique() {
					break
				}
				if p.Run.Stopped() || !yield(step) {
					return
				}
			}
		}
	}
}

// Explain returns the whole deduction of a step. It is incomplete if the run
// has stopped.
func (c *Climber) Explain(p *pattern.Position, step pattern.Step) trace.Deduction {
	d := pattern.Explain(p, step)
	d.Sentence = wording.New(p, c.Symbols).Sentence(step, d)
	return d
}
