package wording

import (
	"github.com/sudokutrace/sudokutrace/solver/internal/pattern"
)

func lines(first pattern.House, chosen pattern.Set) (houses []pattern.House) {
	for i := range chosen.All() {
		houses = append(houses, first+pattern.House(i))
	}
	return houses
}

func (w Writer) fish(s pattern.Fish) string {
	return w.say("In %[1]v, every place for %[2]v lies in %[3]v. Each of these %[5]vs needs its own %[2]v. That uses up the %[2]v of %[4]v %[6]vs, "+
		"so no other cell of those %[6]vs can be %[2]v.",
		lines(s.FirstBase, s.Bases), s.Value, lines(s.FirstCover, s.Covers), all(s.Bases.Len()), w.p.Unit(s.FirstBase).Kind, w.p.Unit(s.FirstCover).Kind)
}

func (w Writer) finnedFish(s pattern.FinnedFish) string {
	return w.say("In %[1]v, every place for %[2]v lies in %[3]v, except the fin: %[4]v, in %[5]v. If the fin has the %[2]v, no other cell of that box does. "+
		"If not, these %[7]vs use up the %[2]v of %[6]v %[8]vs. Either way, no other cell of those %[8]vs in %[5]v can be %[2]v.",
		lines(s.FirstBase, s.Bases), s.Value, lines(s.FirstCover, s.Covers), s.Fins(w.p), s.Box,
		all(s.Bases.Len()), w.p.Unit(s.FirstBase).Kind, w.p.Unit(s.FirstCover).Kind)
}

// turbot words a chain of two conjugate pairs from its middle, as players see it.
func (w Writer) turbot(s pattern.Chain) string {
	a, b, c, d, value := s.Nodes[0].Cell, s.Nodes[1].Cell, s.Nodes[2].Cell, s.Nodes[3].Cell, s.Nodes[0].Value
	joints := w.p.SharedHouses(b, c)
	return w.places(w.p.PairHouse(a, b, value), value) + w.places(w.p.PairHouse(c, d, value), value) +
		w.say("But %v and %v share %v, so they cannot both be %v. ", b, c, joints[len(joints)-1], value) + w.seesAll(value, a, d)
}

func (w Writer) emptyRectangle(s pattern.EmptyRectangle) string {
	return w.say("In %v, every place for %v lies in %v or %v. ", s.Box, s.Value, s.Entry, s.Exit) + w.places(s.Pair, s.Value) +
		w.say("If %[5]v is %[2]v, then %[7]v cannot be. If %[6]v is %[2]v, that rules out the rest of %[3]v, so the %[2]v of %[1]v is in %[4]v, and again %[7]v cannot be %[2]v.",
			s.Box, s.Value, s.Entry, s.Exit, s.Far, s.Near, s.Victim)
}

func (w Writer) colouring(s pattern.Colouring) string {
	start := w.say("Where %[1]v has just two places in a row, column or box, exactly one of them is %[1]v. Following such pairs splits some cells into two colours: "+
		"either %[1]v goes in %[2]v, or it goes in %[3]v. ", s.Value, s.Colours[0], s.Colours[1])
	if s.Clash == nil {
		return start + w.say("A cell that shares a row, column or box with a cell of each colour cannot be %v.", s.Value)
	}
	return start + w.say("But %v are both in %v, so the first colour is impossible.", s.Clash, w.p.SharedHouses(s.Clash...)[0])
}
