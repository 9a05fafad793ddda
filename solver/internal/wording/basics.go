package wording

import (
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

func (w Writer) hiddenSingle(s pattern.HiddenSingle) string {
	if s.FullHouse {
		return w.say("%v is the last empty cell of %v, and %v is the value still missing there.", s.Cell, s.House, s.Value)
	}
	return w.say("In %v, the only cell that can still hold %v is %v.", s.House, s.Value, s.Cell)
}

func (w Writer) nakedSingle(s pattern.NakedSingle) string {
	var nearby board.Values
	for _, peer := range w.p.Peers[s.Cell] {
		if value := w.p.Values()[peer]; value != 0 {
			nearby |= board.Only(value)
		}
	}
	if struck := board.UpTo(w.p.Side) &^ nearby &^ board.Only(s.Value); struck != 0 {
		return w.say("%v can only be %v: its row, column and box hold every other value already, apart from %v, ruled out earlier.", s.Cell, s.Value, struck)
	}
	return w.say("%v can only be %v: its row, column and box hold every other value already.", s.Cell, s.Value)
}

func (w Writer) trial(s pattern.Trial) string {
	if s.Forced {
		return w.say("No technique was found here. Trial and error shows that %v is %v: any other value leads to a dead end.", s.Cell, s.Value)
	}
	return w.say("No technique was found here, and the puzzle may be finished in more than one way, so you must choose. One solution has %v in %v.", s.Value, s.Cell)
}

func (w Writer) locked(s pattern.Locked) string {
	return w.places(s.Base, s.Value) + w.say("Whichever has it, that is also the %[1]v of %[2]v, so no other cell of %[2]v can be %[1]v.", s.Value, s.Cover)
}

func (w Writer) nakedSet(s pattern.WholeSet) string {
	cells := s.Members(w.p)
	return w.say("%v can only hold %v. Between them they use up %v values, so no other cell of %v can be %v.",
		cells, s.Values, all(len(cells)), anyOf{w.p.SharedHouses(cells...)}, anyOf{s.Values})
}

func (w Writer) hiddenSet(s pattern.HiddenSet) string {
	return w.say("In %v, the values %v can only go in %v. They fill %v cells, and leave no room there for any other value.",
		s.House, s.Values, w.p.CellsAt(s.House, s.Cells), all(s.Values.Len()))
}

// Mistake says what is wrong with a false fact: a player's entry, or pencil
// marks that lack a true value. The position holds the player's entries.
func (w Writer) Mistake(fact trace.Fact, unique bool) string {
	c, value, struck := fact.Cell, fact.Value, fact.Excluded
	switch {
	case struck && unique:
		return w.say("The pencil marks of %v lack %v, which is its true value.", c, value)
	case struck:
		return w.say("No solution fits the pencil marks of %v along with the rest of your work. Put %v back.", c, value)
	}
	for _, peer := range w.p.Peers[c] {
		if w.p.Values()[peer] == value {
			return w.say("%v cannot be %v: %v has that value in %v too.", c, value, w.p.SharedHouses(c, peer)[0], peer)
		}
	}
	if unique {
		return w.say("%v is not %v: with that entry the puzzle cannot be finished.", c, value)
	}
	return w.say("No solution has %v in %v along with your other entries.", value, c)
}
