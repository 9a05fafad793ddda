package wording

import (
	"cmp"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// maxRegion is the most units that still narrow the player's search.
const maxRegion = 4

// Where says where to look for a step, without giving it away. It returns the
// units that it names.
func (w Writer) Where(d trace.Deduction) (region []board.Unit, text string) {
	cells := slices.Compact(slices.Sorted(slices.Values(each(slices.Concat(d.Pattern, d.Fins), func(c trace.Candidate) board.Cell { return c.Cell }))))
	var values board.Values
	for _, u := range d.Units {
		region, values = append(region, u.Unit), values|u.Values
	}
	region = distinct(region)
	switch oneValue := len(d.Cells) == 0 && values.Len() == 1; {
	case len(d.Cells) == 0 && len(region) == 1:
		return region, w.say("Look at %v.", region)
	case oneValue && len(region) <= maxRegion:
		return region, w.say("Look at where %v can go in %v.", values, region)
	case oneValue:
		region = w.boxesOf(cells[:1])
		return region, w.say("Look at where %v can go, starting in %v.", values, region)
	}
	if shared := w.p.SharedHouses(cells...); len(shared) > 0 {
		return []board.Unit{w.p.Unit(shared[0])}, w.say("Look at %v.", shared[0])
	}
	if len(d.Assumptions) > 0 && len(w.boxesOf(cells)) > maxRegion {
		region = w.boxesOf([]board.Cell{d.Assumptions[0].Cell})
		return region, w.say("Start from %v.", region)
	}
	region = w.boxesOf(cells)
	return region, w.say("Look at %v.", region)
}

func (w Writer) boxesOf(cells []board.Cell) []board.Unit {
	return distinct(each(cells, func(c board.Cell) board.Unit { return w.p.Shape.Units(c)[2] }))
}

func distinct(units []board.Unit) []board.Unit {
	slices.SortFunc(units, func(a, b board.Unit) int { return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Number, b.Number)) })
	return slices.Compact(units)
}
