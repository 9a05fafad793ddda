package trace

import "github.com/sudokutrace/sudokutrace/solver/board"

// A Technique is a way of reasoning that players know by name. Names are in
// lower case with hyphens, such as "x-wing". Package human lists them.
type Technique string

// A Deduction is one step of human reasoning, whatever its technique.
//
// It can be checked without knowing any technique. Suppose that a conclusion is
// false. Then there is no way to give each of Cells one of its candidates, and
// each value of Units a place in its unit, such that no cell takes two values,
// peers differ, and the Deadly pattern is avoided.
type Deduction struct {
	Technique   Technique
	Conclusions []Fact
	// Sentence gives the reasoning in plain English. Its wording may change.
	Sentence string

	// Cells are those whose lists of candidates the step rests on.
	Cells []board.Cell
	// Units are those where the step rests on the places left for some values.
	Units []UnitValues
	// Deadly is empty unless the step assumes that the solution is unique. It
	// has two candidates in each of its cells, and each of its values twice or
	// not at all in every unit. If all those cells took one of the two, they
	// could all take the other instead, which would make a second solution.
	Deadly []Candidate

	// The other fields only say what to draw.

	// Pattern has the candidates that make up the pattern, without its Fins.
	Pattern []Candidate
	// Fins are the candidates that keep the pattern from being a simpler one,
	// such as those of a finned fish or the extras of a unique rectangle.
	Fins []Candidate
	// Assumptions are where the step's chains start, if it has any.
	Assumptions []Fact
	// Links come in an order in which they can be followed.
	Links []Link
}

// AssumesUnique reports whether the step holds only for a puzzle that has at
// most one solution.
func (d Deduction) AssumesUnique() bool { return len(d.Deadly) > 0 }

// A Candidate is a value that a cell may still take.
type Candidate struct {
	Cell  board.Cell
	Value uint8
}

// UnitValues names values that must each have a place in a unit.
type UnitValues struct {
	Unit   board.Unit
	Values board.Values
}

// A Link is one implication of a chain. A strong link says that if From is
// false, To is true. A weak one says that if From is true, To is false. Where
// several strong links of a forcing chain meet, To follows from them together.
type Link struct {
	From, To Candidate
	Strong   bool
}
