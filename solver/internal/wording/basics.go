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
	return w.say("In %[1]v, %[2]v can only go in %[3]v. Whichever it is, that is also the %[2]v of %[4]v, so no other cell of %[4]v can be %[2]v.",
		s.Base, s.Value, anyOf{w.spots(s.Base, s.Value)}, s.Cover)
}

func (w Writer) nakedSet(s pattern.WholeSet) string {
	cells := s.Members(w.p)
	return w.say("%[1]v can only hold %[2]v. These %[3]v cells need %[4]v values, so no other cell of %[5]v can have them.",
		cells, s.Values, count(len(cells)), all(len(cells)), anyOf{w.p.SharedHouses(cells...)})
}

func (w Writer) hiddenSet(s pattern.HiddenSet) string {
	return w.say("In %[1]v, %[2]v can only go in %[3]v. These %[4]v values fill %[5]v cells, and leave no room there for any other.",
		s.House, s.Values, w.p.CellsAt(s.House, s.Cells), count(s.Values.Len()), all(s.Values.Len()))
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
