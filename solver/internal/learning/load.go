package learning

import (
	"math/bits"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// load sets the engine up for a board, and reports whether it got to the end
// before the run stopped.
func (e *engine) load(b board.Board) bool {
	e.shape = b.Shape
	e.values = append(e.values[:0], b.Cells...)
	e.progress = progress{}
	e.guesses, e.loose, e.belief = e.guesses[:0], e.loose[:0], e.belief[:0]
	for _, step := range [...]func(){
		func() { e.strikeGivens(b) },
		e.listChoices, e.listMembers, e.resetState, e.resetNogoods, e.resetAnalysis, e.resetOrder, e.queueSingles,
	} {
		if step(); e.run.Stopped() {
			return false
		}
	}
	return true
}

// strikeGivens leaves in candidates what the givens allow in each blank.
func (e *engine) strikeGivens(b board.Board) {
	e.candidates = zeroed(e.run, e.candidates, len(b.Cells))
	for cell := range e.candidates {
		if b.Cells[cell] == 0 {
			e.candidates[cell] = b.Candidates(board.Cell(cell))
		}
	}
	for cell, value := range b.Cells {
		if value != 0 && !e.run.Stopped() {
			e.strikeGiven(cell, board.Only(value))
		}
	}
}

func (e *engine) strikeGiven(given int, value board.Values) {
	side, height, width := e.shape.Side(), e.shape.BoxHeight, e.shape.BoxWidth
	row, column := given/side, given%side
	struck := e.cells[:0]
	strike := func(cell int) {
		if e.candidates[cell]&value != 0 {
			e.candidates[cell] &^= value
			struck = append(struck, board.Cell(cell))
		}
	}
	for i := range side {
		strike(row*side + i)
		strike(i*side + column)
	}
	corner := (row-row%height)*side + column - column%width
	for down := range height {
		for across := range width {
			strike(corner + down*side + across)
		}
	}
	e.cells = struck
	e.run.Work(6 * side)
	e.run.Eliminations += uint64(len(struck))
	if len(struck) > 0 && e.run.Step(trace.Peer) {
		e.emitPeer(board.Cell(given), value, struck)
	}
}

// listChoices numbers the candidates, and gives each a slot in its groups.
func (e *engine) listChoices() {
	count := 0
	for _, values := range e.candidates {
		count += values.Len()
	}
	e.sites = zeroed(e.run, e.sites, count)[:0]
	e.open = zeroed(e.run, e.open, 4*len(e.values))
	for cell, values := range e.candidates {
		if e.run.Work(20 * values.Len()); e.run.Stopped() {
			return
		}
		groups := e.groupsOf(board.Cell(cell))
		for value := range values.All() {
			s := site{groups: withValue(groups, value), value: value}
			for i, g := range s.groups {
				s.slots[i] = uint8(bits.Len64(e.open[g]))
				e.open[g] = e.open[g]<<1 | 1
			}
			e.sites = append(e.sites, s)
		}
	}
}

func (e *engine) listMembers() {
	e.starts = zeroed(e.run, e.starts, len(e.open)+1)
	for g, mask := range e.open {
		e.starts[g+1] = e.starts[g] + uint32(bits.Len64(mask))
	}
	e.roster = zeroed(e.run, e.roster, 4*len(e.sites))
	for c := range e.sites {
		if e.run.Work(15); e.run.Stopped() {
			return
		}
		s := &e.sites[c]
		for i, g := range s.groups {
			e.roster[e.starts[g]+uint32(s.slots[i])] = choice(c).struck()
		}
	}
}

// queueSingles queues the groups that start with one member or none, but for
// those that a given fills.
func (e *engine) queueSingles() {
	e.filled = zeroed(e.run, e.filled, len(e.open))
	for cell, value := range e.values {
		if value != 0 {
			for _, g := range withValue(e.groupsOf(board.Cell(cell)), value) {
				e.filled[g] = true
			}
		}
	}
	for g, mask := range e.open {
		switch {
		case e.filled[g] || mask > 1:
		case mask == 1:
			e.singles = append(e.singles, group(g))
		case e.failure == noReason:
			e.failure = byGroup(group(g))
		}
	}
}
