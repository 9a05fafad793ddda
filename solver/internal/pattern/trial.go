package pattern

import (
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A Trial is a value taken from a solution, for want of any technique. It is
// the only step that rests on nothing.
type Trial struct {
	Cell  board.Cell
	Value uint8
	// Forced is set if the solution is known to be the only one.
	Forced bool
}

// Tightest returns the first of the blanks that have the fewest candidates.
func (p *Position) Tightest() (tightest board.Cell) {
	fewest := board.MaxSide + 1
	for c := range p.Size() {
		if size := p.candidates[c].Len(); p.values[c] == 0 && size < fewest {
			tightest, fewest = c, size
		}
	}
	return tightest
}

// Technique implements [Step].
func (Trial) Technique() trace.Technique { return technique.TrialAndError }

// Conclude implements [Step].
func (s Trial) Conclude(_ *Position, facts []trace.Fact) []trace.Fact {
	return append(facts, trace.Fact{Cell: s.Cell, Value: s.Value})
}

// Describe implements [Step].
func (s Trial) Describe(p *Position, d *trace.Deduction) { p.draw(d, s.Cell, p.candidates[s.Cell]) }
