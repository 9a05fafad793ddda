package dfs

import (
	"math/bits"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// touchedHouses is the set of the houses whose cells have changed since they
// were last searched for hidden singles. It reads the changes off the trail
// when it is needed, so the strategies that never need it pay nothing.
type touchedHouses struct {
	words []touchedWord
	// seen is the length of the trail that has been read.
	seen int
}

// A touchedWord is the part of the set for up to 64 consecutive houses.
type touchedWord struct {
	firstHouse   int
	touched, all uint64
	// ofCell has the houses of each cell.
	ofCell []uint64
}

func newTouchedHouses(layout *model.Layout) touchedHouses {
	// A round of Side houses must not straddle two words.
	perWord := 64 / layout.Side * layout.Side
	var words []touchedWord
	for h, house := range layout.Houses {
		if h%perWord == 0 {
			words = append(words, touchedWord{firstHouse: h, ofCell: make([]uint64, layout.Size)})
		}
		word, bit := &words[h/perWord], uint64(1)<<(h%perWord)
		word.all |= bit
		for _, cell := range house.Cells {
			word.ofCell[cell] |= bit
		}
	}
	return touchedHouses{words: words}
}

func (t *touchedHouses) addAll() {
	for i := range t.words {
		t.words[i].touched = t.words[i].all
	}
}

// update adds the houses of the cells that have changed since the last call.
func (t *touchedHouses) update(trail []change) {
	changes := trail[t.seen:]
	t.seen = len(trail)
	for i := range t.words {
		word := &t.words[i]
		touched, ofCell := word.touched, word.ofCell
		for _, c := range changes {
			touched |= ofCell[c.cell]
		}
		word.touched = touched
	}
}

// reset empties the set, as of a trail of the given length.
func (t *touchedHouses) reset(seen int) {
	t.seen = seen
	for i := range t.words {
		t.words[i].touched = 0
	}
}

func (t *touchedHouses) isEmpty() bool {
	for i := range t.words {
		if t.words[i].touched != 0 {
			return false
		}
	}
	return true
}

// assignHiddenSingles searches the touched houses until there are none.
func (e *engine) assignHiddenSingles() bool {
	e.touched.update(e.trail)
	for !e.touched.isEmpty() {
		for i := range e.touched.words {
			if !e.searchHouses(&e.touched.words[i]) {
				return false
			}
		}
		e.run.Work(e.Size)
	}
	return true
}

// searchHouses takes the houses in rounds of Side: on a classic board the rows,
// the columns and the boxes. A round visits those that were touched when it began.
func (e *engine) searchHouses(word *touchedWord) bool {
	for ofRound := uint64(e.All); ofRound&word.all != 0; ofRound <<= uint(e.Side) {
		for round := word.touched & ofRound; round != 0; round &= round - 1 {
			word.touched &^= round & -round
			house := word.firstHouse + bits.TrailingZeros64(round)
			once, twice := e.tally(e.Houses[house].Cells)
			if once == twice && once|e.placed[house] == e.All {
				continue
			}
			if !e.assignHiddenSingle(house, once, twice) {
				return false
			}
			e.touched.update(e.trail)
		}
	}
	return true
}

// tally returns the values that at least one of the cells has, and at least two.
func (s *state) tally(cells []board.Cell) (once, twice board.Values) {
	candidates := s.candidates
	for _, cell := range cells {
		twice |= once & candidates[cell]
		once |= candidates[cell]
	}
	return once, twice
}

// assignHiddenSingle takes a house in which some value has one place or none.
// It fails if a value has none.
func (e *engine) assignHiddenSingle(house int, once, twice board.Values) bool {
	unit := &e.Houses[house]
	if missing := e.All &^ (once | e.placed[house]); missing != 0 {
		if e.run.Step(trace.NoPlace) {
			e.run.Emit(trace.Event{Depth: e.depth, Unit: unit.Name, Value: missing.Min()})
		}
		return false
	}
	value := (once &^ twice).Min()
	cell := e.having(board.Only(value), unit.Cells, e.struck)[0]
	e.run.Forced++
	if e.run.Step(trace.HiddenSingle) {
		e.run.EmitCell(e.depth, cell, value, unit.Name)
	}
	return e.assign(cell, value) && e.assignNakedSingles()
}
