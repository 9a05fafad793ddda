package wording

import (
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

func (w Writer) wing(s pattern.Wing) string {
	cases := each(s.Pincers[:], func(pincer board.Cell) string {
		candidates := w.p.Candidates(pincer)
		return w.say("If it is %v, then %v (%v) must be %v. ", candidates&^board.Only(s.Z), pincer, anyOf{candidates}, s.Z)
	})
	text := w.say("%v is %v. ", s.Pivot, anyOf{w.p.Candidates(s.Pivot)}) + strings.Join(cases, "")
	if s.XYZ {
		return text + w.seesAll(s.Z, s.Pivot, s.Pincers[0], s.Pincers[1])
	}
	return text + w.seesAll(s.Z, s.Pincers[:]...)
}

func (w Writer) wWing(s pattern.Chain) string {
	first, last := s.Ends()
	from, to, bridged := s.Nodes[2].Cell, s.Nodes[3].Cell, s.Nodes[2].Value
	return w.say("%[1]v and %[2]v are each %[3]v. If both were %[4]v, they would rule out %[5]v and %[6]v, the only places for %[4]v in %[7]v. ",
		first.Cell, last.Cell, anyOf{w.p.Candidates(first.Cell)}, bridged, from, to, w.p.PairHouse(from, to, bridged)) +
		w.seesAll(first.Value, first.Cell, last.Cell)
}

func (w Writer) remotePair(s pattern.RemotePair) string {
	sides := s.Sides()
	return w.say("%v are each %v, and each shares a row, column or box with the next, so the two values take turns: one goes in %v, and the other in %v. "+
		"A cell that shares a row, column or box with a cell of each group can have neither.", s.Path, anyOf{s.Pair}, sides[0], sides[1])
}

func (w Writer) alsXZ(s pattern.ALSXZ, d trace.Deduction) string {
	a, b := s.Sets[0], s.Sets[1]
	text := w.say("Group A is %v in %v, with the candidates %v. Group B is %v in %v, with the candidates %v. "+
		"Each group has one value more than it has cells, so it uses all its values but one. ",
		a.Cells, a.House, a.Values, b.Cells, b.House, b.Values)
	text += w.say("The groups cannot both use %v, as each place for it in A shares a row, column or box with each in B. ", s.Restricted.Min())
	if s.Restricted.Len() > 1 {
		return text + w.say("The same goes for %v. So each group does without one of these two, and uses all its other values. "+
			"A cell cannot have a value if it shares a row, column or box with every place where the groups may put it.", s.Restricted&^board.Only(s.Restricted.Min()))
	}
	return text + w.say("So one group does without %[1]v and must use %[2]v. "+
		"A cell that shares a row, column or box with every %[3]v of both groups cannot have that value.", s.Restricted, struckValues(d), anyOf{struckValues(d)})
}

func struckValues(d trace.Deduction) (values board.Values) {
	for _, fact := range d.Conclusions {
		values |= board.Only(fact.Value)
	}
	return values
}

func (w Writer) aligned(s pattern.Aligned, d trace.Deduction) string {
	excluders := each(s.Excluders, func(c board.Cell) string { return w.say("%v (%v)", c, anyOf{w.p.Candidates(c)}) })
	return w.say("List the ways to fill %v together. Each shares a row, column or box with all these neighbours: %v. "+
		"Every way with %v takes all the candidates of a neighbour, or repeats a value in a row, column or box.",
		s.Cells, excluders, anyOf{each(d.Conclusions, w.valueInCell)})
}
