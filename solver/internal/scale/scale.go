// Package scale rates puzzles as Nicolas Juillerat's Sudoku Explainer 1.2.1
// does: it solves them step by step, each time with the first row of a fixed
// table that offers a step. See docs/rating.md.
//
// That program's numbers and conditions are kept here, apart from the patterns.
// Those that its inner chains need too are in pattern.Smallest and package chain.
package scale

import (
	"iter"
	"math"

	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A Step is one move of a solving path.
type Step struct {
	pattern.Step
	// Difficulty is not rounded.
	Difficulty float64
	// Conclusions are valid only until the next step.
	Conclusions []trace.Fact
}

// beyond is the difficulty of a position in which no row offers a step.
const beyond = 20.0

// Path solves a position that has one solution, and yields each step before it
// applies it. If the run stops, or no row offers a step, the last one yielded
// has only a Difficulty: the least that the missing step could have.
func Path(p *pattern.Position) iter.Seq[Step] { return pathUpTo(p, beyond) }

// pathUpTo is [Path] without the rows whose steps are all harder than a limit.
func pathUpTo(p *pattern.Position, limit float64) iter.Seq[Step] {
	return func(yield func(Step) bool) {
		table := tables.Get().(*[]row)
		walk(p, *table, limit, yield)
		// This is not deferred, since a panic may leave the table's memory in disorder.
		tables.Put(table)
	}
}

func walk(p *pattern.Position, table []row, limit float64, yield func(Step) bool) {
	var step Step
	for !p.Solved() {
		step.Step, step.Difficulty = next(p, table, limit)
		if step.Step == nil {
			yield(Step{Difficulty: step.Difficulty})
			return
		}
		step.Conclusions = step.Conclude(p, step.Conclusions[:0])
		if !yield(step) {
			return
		}
		p.Apply(step.Conclusions)
	}
}

func next(p *pattern.Position, table []row, limit float64) (pattern.Step, float64) {
	for _, row := range table {
		if row.least > limit {
			break
		}
		step, difficulty := row.find(p)
		if p.Run.Stopped() {
			// A search that was cut short may have missed the step that counts.
			return nil, row.least
		}
		if step != nil {
			return step, difficulty
		}
	}
	return nil, beyond
}

// Round returns a difficulty as it is quoted, to the nearest tenth.
func Round(difficulty float64) float64 { return math.Round(difficulty*10) / 10 }
