package pattern

import (
	"iter"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// An EmptyRectangle is a Box whose spots of a value all lie in two lines that
// cross, with a conjugate pair outside it. If the Near end of the pair is true, it
// clears the Entry line and pushes the value into the Exit line. If not, the Far
// end is true. The Victim lies in the exit line and sees the far end.
type EmptyRectangle struct {
	Value             uint8
	Box, Entry, Exit  House
	Pair              House
	Near, Far, Victim board.Cell
}

// EmptyRectangles yields the empty rectangles.
func EmptyRectangles(p *Position) iter.Seq[EmptyRectangle] {
	return func(yield func(EmptyRectangle) bool) {
		for value := range board.UpTo(p.Side).All() {
			for _, pair := range p.conjugatePairs(value) {
				if !p.IsBox(pair.house) && !p.emptyRectanglesOf(pair, value, yield) {
					return
				}
			}
		}
	}
}

// emptyRectanglesOf tries as the victim each spot across from the far end of a
// pair, and reports whether to search on.
func (p *Position) emptyRectanglesOf(pair conjugatePair, value uint8, yield func(EmptyRectangle) bool) bool {
	along, across := InRow, InColumn
	if p.Homes[pair.from][InColumn].House == pair.house {
		along, across = across, along
	}
	entry, farLine := p.Homes[pair.from][across].House, p.Homes[pair.to][across].House
	for i := range p.Spots(farLine, value).All() {
		p.Run.Work(4 * p.Side)
		victim, corner := p.Houses[farLine][i], p.Houses[entry][i]
		box, exit := p.Homes[corner][InBox].House, p.Homes[victim][along].House
		if victim == pair.to || p.indexesIn(box, pair.from, victim) != 0 {
			continue
		}
		spots := p.Spots(box, value)
		inEntry, inExit := p.indexesIn(box, p.Houses[entry]...), p.indexesIn(box, p.Houses[exit]...)
		crossShaped := spots&^(inEntry|inExit) == 0 && spots&^inEntry != 0 && spots&^inExit != 0
		if crossShaped && !yield(EmptyRectangle{value, box, entry, exit, pair.house, pair.from, pair.to, victim}) {
			return false
		}
	}
	return !p.Run.Stopped()
}

// Technique implements [Step].
func (EmptyRectangle) Technique() trace.Technique { return technique.EmptyRectangle }

// Conclude implements [Step].
func (s EmptyRectangle) Conclude(p *Position, facts []trace.Fact) []trace.Fact {
	return p.strikeValues(facts, s.Victim, board.Only(s.Value))
}

// Describe implements [Step]. The links run from the far end through the box.
func (s EmptyRectangle) Describe(p *Position, d *trace.Deduction) {
	p.restOnHouse(d, s.Pair, board.Only(s.Value))
	p.restOnHouse(d, s.Box, board.Only(s.Value))
	ends := nodesOf(s.Value, s.Far, s.Near)
	d.Assumptions = []trace.Fact{{Cell: s.Far, Value: s.Value, Excluded: true}}
	d.Links = []trace.Link{{From: ends[0], To: ends[1], Strong: true}}
	for _, spot := range nodesOf(s.Value, p.CellsAt(s.Box, p.Spots(s.Box, s.Value))...) {
		if slices.Contains(p.Houses[s.Entry], spot.Cell) {
			d.Links = append(d.Links, trace.Link{From: ends[1], To: spot})
		}
	}
}
