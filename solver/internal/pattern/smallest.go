package pattern

import (
	"bytes"
	"iter"
)

// A dual is a step whose work another can do: a naked set leaves a hidden set
// in the rest of its house, and the reverse, and a fish in rows leaves one in
// columns.
type dual interface {
	// IsSmallest reports whether Sudoku Explainer accepts the step, which it
	// does only if the other one is no smaller.
	IsSmallest(p *Position) bool
}

// Smallest yields those of the steps that Sudoku Explainer accepts.
func Smallest[S dual](p *Position, steps iter.Seq[S]) iter.Seq[S] {
	return func(yield func(S) bool) {
		for step := range steps {
			if step.IsSmallest(p) && !yield(step) {
				return
			}
		}
	}
}

// IsSmallest reports whether the set fills at most half the blanks of its house.
func (s NakedSet) IsSmallest(p *Position) bool { return p.empty[s.House].Len() >= 2*s.Values.Len() }

// IsSmallest reports whether the set fills less than half the blanks of its house.
func (s HiddenSet) IsSmallest(p *Position) bool { return p.empty[s.House].Len() > 2*s.Values.Len() }

// IsSmallest reports whether the bases are at most half the lines that lack the value.
func (s Fish) IsSmallest(p *Position) bool {
	return p.Side-bytes.Count(p.values, []byte{s.Value}) >= 2*s.Bases.Len()
}
