package wording

import (
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

func (w Writer) deadly(loop pattern.Loop) string {
	return w.say("If %v held only %v, the two values could be swapped to give a second solution, but this puzzle has just one. ", loop.Cells, loop.Pair)
}

func (w Writer) unique(s pattern.Unique) string {
	text := w.deadly(s.Loop)
	switch s.Type {
	case 1:
		return text + w.say("Only %v has another candidate, so it must be %v.", s.Roofs, anyOf{s.Extras})
	case 2:
		return text + w.say("Their only other candidate is %v. ", s.Extras) + w.seesAll(s.Extras.Min(), s.Roofs...)
	case 4:
		return text + w.say("So %v cannot hold %v between them. But one of them is %v, which has no other place in %v, so neither can be %v.",
			s.Roofs, s.Pair, s.Values, s.House, s.Pair&^s.Values)
	}
	return text + w.say("So at most one of %v is %v. In %v, the values %v then have only %v to go in, and fill them all.",
		s.Roofs, anyOf{s.Pair}, s.House, s.Values, append(spellEach(w, w.p.CellsAt(s.House, s.Partners)), "that cell"))
}

func (w Writer) roofSet(s pattern.WholeRoofSet) string {
	return w.deadly(s.Loop) + w.say("So %v must be %v. ", anyOf{s.Roofs}, anyOf{s.Extras}) +
		w.usesUp(w.p.CellsAt(s.House, s.Partners), s.Values, w.p.SharedHouses(s.Members(w.p)...)...)
}

// usesUp words the naked set that one of several cells makes with some partners.
func (w Writer) usesUp(partners []board.Cell, values board.Values, houses ...pattern.House) string {
	return w.say("Together with %v, that cell uses up %v, so no other cell of %v can have them.", partners, values, anyOf{houses})
}

func (w Writer) confined(s pattern.Confined) string {
	text := w.deadly(s.Loop) + w.say("In %v there is no place for %v outside these four cells. ", s.Lines[:], s.Value)
	other := s.Pair &^ board.Only(s.Value)
	if s.Hidden {
		return text + w.say("If %[1]v were %[2]v, the corners in its row and column would be %[3]v and the opposite corner %[2]v, so the four would hold only %[4]v.",
			s.Corner, other, s.Value, s.Pair)
	}
	return text + w.say("If %v were %v, both would be, and the other two corners would be %v, so the four would hold only %v.", anyOf{s.Roofs}, s.Value, other, s.Pair)
}

func (w Writer) bug(s pattern.BUG, d trace.Deduction) string {
	surplus := each(d.Fins, func(c trace.Candidate) string { return w.say("%v in %v", c.Value, c.Cell) })
	text := w.say("Without %v, every empty cell would have two candidates, and every missing value two places in each row, column and box. "+
		"Such a grid has two solutions or none, but this puzzle has just one. ", surplus)
	if s.Type == 2 {
		return text + w.seesAll(s.Values.Min(), s.Cells...)
	}
	text += w.say("So %v.", anyOf{d.Fins})
	switch s.Type {
	case 3:
		return text + " " + w.usesUp(s.Partners, s.Values, s.House)
	case 4:
		return text + w.say(" The other of these two cells is %v, which has no other place in %v.", s.Values, s.House)
	}
	return text
}
