package pattern

import (
	"iter"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A Colouring gives two colours in turn to the spots of a value that conjugate
// pairs join. One colour is true throughout, and the other false.
type Colouring struct {
	Value   uint8
	Colours [2][]board.Cell
	// Clash, unless empty, is two cells of the first colour that see each other,
	// so that this colour goes. Otherwise the spots that see both colours go.
	Clash []board.Cell

	pairs []conjugatePair
}

// minColoured is the size of the smallest colouring that is more than locked candidates.
const minColoured = 3

// Colourings yields the simple colourings.
func Colourings(p *Position) iter.Seq[Colouring] {
	return func(yield func(Colouring) bool) {
		coloured := p.newCellSet()
		for value := range board.UpTo(p.Side).All() {
			clear(coloured)
			pairs := p.conjugatePairs(value)
			for _, pair := range pairs {
				if coloured.has(pair.from) {
					continue
				}
				step := Colouring{Value: value}
				step.spread(pairs, coloured, pair.from, 0)
				p.Run.Work(len(step.pairs) * (len(pairs) + 10*p.Side))
				if len(step.pairs)+1 < minColoured {
					continue
				}
				step.findClash(p)
				if changes(p, step) && !yield(step) {
					return
				}
			}
		}
	}
}

// spread colours a cell, and all that pairs join to it.
func (s *Colouring) spread(pairs []conjugatePair, coloured cellSet, c board.Cell, colour int) {
	coloured.add(c)
	s.Colours[colour] = append(s.Colours[colour], c)
	for _, pair := range pairs {
		if pair.from == c && !coloured.has(pair.to) {
			s.pairs = append(s.pairs, pair)
			s.spread(pairs, coloured, pair.to, 1-colour)
		}
	}
}

// findClash looks for two cells of one colour that see each other, and makes
// that colour the first.
func (s *Colouring) findClash(p *Position) {
	for colour, cells := range s.Colours {
		for _, c := range cells {
			if i := p.indexOfPeer(cells, c); i >= 0 {
				s.Clash = []board.Cell{c, cells[i]}
				s.Colours = [2][]board.Cell{cells, s.Colours[1-colour]}
				return
			}
		}
	}
}

// indexOfPeer returns the index of the first of some cells that sees c, or -1.
func (l *Layout) indexOfPeer(cells []board.Cell, c board.Cell) int {
	return slices.IndexFunc(cells, func(other board.Cell) bool { return l.Sees(c, other) })
}

// strikeBetween appends the striking of values from the other cells that see a
// cell of each of two groups.
func (p *Position) strikeBetween(facts []trace.Fact, groups [2][]board.Cell, values board.Values) []trace.Fact {
	for c := range p.Size() {
		if p.Candidates(c)&values == 0 || slices.Contains(groups[0], c) || slices.Contains(groups[1], c) {
			continue
		}
		if p.indexOfPeer(groups[0], c) >= 0 && p.indexOfPeer(groups[1], c) >= 0 {
			facts = p.strikeValues(facts, c, values)
		}
	}
	return facts
}

// Technique implements [Step].
func (Colouring) Technique() trace.Technique { return technique.SimpleColouring }

// Conclude implements [Step].
func (s Colouring) Conclude(p *Position, facts []trace.Fact) []trace.Fact {
	if s.Clash == nil {
		return p.strikeBetween(facts, s.Colours, board.Only(s.Value))
	}
	for _, c := range s.Colours[0] {
		facts = p.strikeValues(facts, c, board.Only(s.Value))
	}
	return facts
}

// Describe implements [Step]. The second colour is drawn as fins.
func (s Colouring) Describe(p *Position, d *trace.Deduction) {
	d.Fins = nodesOf(s.Value, s.Colours[1]...)
	for _, pair := range s.pairs {
		p.restOnHouse(d, pair.house, board.Only(s.Value))
		ends := nodesOf(s.Value, pair.from, pair.to)
		d.Links = append(d.Links, trace.Link{From: ends[0], To: ends[1], Strong: true})
	}
}
