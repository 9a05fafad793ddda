package search

import (
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// Step numbers the next event, and reports whether anyone wants it. If so, the
// engine describes it with [Run.Emit]. Untraced, it costs one comparison.
func (r *Run) Step(kind trace.Kind) bool { return r.recorder != nil && r.step(kind) }

// IsTraced reports whether the steps are numbered.
func (r *Run) IsTraced() bool { return r.recorder != nil }

func (r *Run) step(kind trace.Kind) bool {
	rec := r.recorder
	if rec.full && r.stop == nil {
		r.stop = ErrEvents
	}
	rec.sequence++
	rec.kind = kind
	return r.stop == nil && rec.sequence > rec.After && rec.Detail.Shows(kind)
}

// Emit records the event that [Run.Step] announced, filling in its sequence
// number and kind. It copies the event's slices, but not its Deduction or Equation.
func (r *Run) Emit(from trace.Event) {
	b, e := &r.recorder.batch, r.recorder.add(from.Depth)
	e.Value, e.Cell, e.Unit, e.Values, e.Number, e.Deduction = from.Value, from.Cell, from.Unit, from.Values, from.Number, from.Deduction
	e.Cells, e.Sources = keep(b, &b.cells, from.Cells), keep(b, &b.cells, from.Sources)
	e.Alternatives = keep(b, &b.values, from.Alternatives)
	e.Facts, e.Nogoods = keep(b, &b.facts, from.Facts), keep(b, &b.nogoods, from.Nogoods)
	e.Rule, e.Equation = from.Rule, from.Equation
	if from.Equation != nil {
		b.items += len(from.Equation.Terms) + len(from.Equation.Addends)
	}
	if from.Deduction != nil {
		b.items += itemsOf(from.Deduction)
	}
	r.emitted()
}

// An event is large, and to build one for Emit takes longer than most steps do.
// The methods below stand in for Emit for the commonest kinds.

// EmitCell records an event about one value in one cell: a single, with the unit
// of a hidden one, a backtrack, or a guess without alternatives.
func (r *Run) EmitCell(depth int, cell board.Cell, value uint8, unit board.Unit) {
	e := r.recorder.add(depth)
	e.Cell, e.Value, e.Unit = cell, value, unit
	r.emitted()
}

// EmitGuess records a guess.
func (r *Run) EmitGuess(depth int, cell board.Cell, value uint8, alternatives []uint8) {
	b, e := &r.recorder.batch, r.recorder.add(depth)
	e.Cell, e.Value, e.Alternatives = cell, value, keep(b, &b.values, alternatives)
	r.emitted()
}

// EmitPeer records that the value of a source was struck from some of its peers.
func (r *Run) EmitPeer(depth int, source board.Cell, value board.Values, struck []board.Cell) {
	b, e := &r.recorder.batch, r.recorder.add(depth)
	e.Cells, e.Sources, e.Values = keep(b, &b.cells, struck), keep(b, &b.cells, []board.Cell{source}), value
	r.emitted()
}

// EmitDuplicate records that two cells of a unit hold a value.
func (r *Run) EmitDuplicate(depth int, first, second board.Cell, value uint8, unit board.Unit) {
	b, e := &r.recorder.batch, r.recorder.add(depth)
	e.Cells, e.Value, e.Unit = keep(b, &b.cells, []board.Cell{first, second}), value, unit
	r.emitted()
}
