// Package pattern finds the patterns that people look for in a grid of pencil
// marks, on boards of any shape.
//
// Each family has a function that yields all its instances, in the order in
// which Sudoku Explainer meets them. An instance is a small value that
// implements [Step], and is yielded only if it changes the position. A search
// ends early once the position's run has stopped, so that "nothing found" means
// something only while the run goes on.
package pattern

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A Position is a board part way through its solution. It keeps the candidates
// twice over: by cell, and by house and value.
type Position struct {
	*Layout
	// Run is charged for the work of every search of the position.
	Run *search.Run

	values     []uint8
	candidates []board.Values
	spots      []Set // Side entries for each house
	empty      []Set // one entry for each house
	blanks     int
}

// NewPosition starts from a valid board. Each blank has those of its pencil
// marks, or of all values, that no peer holds.
func NewPosition(run *search.Run, b board.Board) *Position {
	l := layoutOf(b.Shape)
	p := &Position{
		Layout:     l,
		Run:        run,
		values:     slices.Clone(b.Cells),
		candidates: make([]board.Values, len(b.Cells)),
		spots:      make([]Set, len(l.Houses)*l.Side),
		empty:      make([]Set, len(l.Houses)),
	}
	var placed [3 * board.MaxSide]board.Values
	for c, value := range b.Cells {
		if value != 0 {
			for _, home := range l.Homes[c] {
				placed[home.House] |= board.Only(value)
			}
		}
	}
	for c := range p.Size() {
		if b.Cells[c] != 0 {
			continue
		}
		p.blanks++
		free := b.Candidates(c)
		for _, home := range l.Homes[c] {
			p.empty[home.House] |= 1 << home.Index
			free &^= placed[home.House]
		}
		for value := range free.All() {
			p.addCandidate(c, value)
		}
	}
	return p
}

// Clone returns a copy that shares only the layout and the run.
func (p *Position) Clone() *Position {
	clone := new(Position)
	clone.CopyFrom(p)
	return clone
}

// CopyFrom makes p a copy of another position, reusing its memory.
func (p *Position) CopyFrom(other *Position) {
	p.Layout, p.Run, p.blanks = other.Layout, other.Run, other.blanks
	p.values = append(p.values[:0], other.values...)
	p.candidates = append(p.candidates[:0], other.candidates...)
	p.spots = append(p.spots[:0], other.spots...)
	p.empty = append(p.empty[:0], other.empty...)
}

// Size returns the number of cells, as a bound to range over.
func (p *Position) Size() board.Cell { return board.Cell(len(p.values)) }

// Values returns what the cells hold, with 0 for a blank. It must not be changed.
func (p *Position) Values() []uint8 { return p.values }

// Solved reports whether every cell is filled.
func (p *Position) Solved() bool { return p.blanks == 0 }

// Candidates returns the values that a blank may take. A filled cell has none.
func (p *Position) Candidates(c board.Cell) board.Values { return p.candidates[c] }

// Spots returns the cells of a house that have a value as a candidate.
func (p *Position) Spots(h House, value uint8) Set { return p.spots[int(h)*p.Side+int(value)-1] }

// AllSpots returns the spots in a house of each value from 1 up. It must not be changed.
func (p *Position) AllSpots(h House) []Set { return p.spots[int(h)*p.Side:][:p.Side] }

// Empty returns the blanks of a house.
func (p *Position) Empty(h House) Set { return p.empty[h] }

// Strike removes a candidate, if the cell has it.
func (p *Position) Strike(c board.Cell, value uint8) {
	p.candidates[c] &^= board.Only(value)
	for _, home := range &p.Homes[c] {
		p.spots[int(home.House)*p.Side+int(value)-1] &^= 1 << (home.Index & 63)
	}
}

func (p *Position) addCandidate(c board.Cell, value uint8) {
	p.candidates[c] |= board.Only(value)
	for _, home := range &p.Homes[c] {
		p.spots[int(home.House)*p.Side+int(value)-1] |= 1 << (home.Index & 63)
	}
}

// Place fills a blank, and strikes the value from its peers.
func (p *Position) Place(c board.Cell, value uint8) {
	for candidate := range p.candidates[c].All() {
		p.Strike(c, candidate)
	}
	for _, home := range p.Homes[c] {
		p.empty[home.House] &^= 1 << home.Index
		for i := range p.Spots(home.House, value).All() {
			p.Strike(p.Houses[home.House][i], value)
		}
	}
	p.values[c] = value
	p.blanks--
}

// Apply makes the conclusions of a step true.
func (p *Position) Apply(conclusions []trace.Fact) {
	for _, fact := range conclusions {
		if fact.Excluded {
			p.Strike(fact.Cell, fact.Value)
		} else {
			p.Place(fact.Cell, fact.Value)
		}
	}
}
