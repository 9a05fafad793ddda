package pattern

import (
	"iter"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// A Loop is an even number of cells that all have the same pair of candidates,
// and of which every house holds none, or an odd-numbered and an even-numbered
// one. If they all took the pair, its two values could change places. A loop of
// four cells is a rectangle.
type Loop struct {
	Cells []board.Cell
	Pair  board.Values
	// Roofs are the cells that have further candidates, which are the Extras.
	Roofs  []board.Cell
	Extras board.Values
}

func (p *Position) loopOf(cells []board.Cell, pair board.Values) Loop {
	loop := Loop{Cells: slices.Clone(cells), Pair: pair}
	for _, c := range cells {
		if extras := p.Candidates(c) &^ pair; extras != 0 {
			loop.Roofs = append(loop.Roofs, c)
			loop.Extras |= extras
		}
	}
	return loop
}

// LoopOptions narrow the search for loops.
type LoopOptions struct {
	// MaxCells, unless 0, is the length of the longest loop wanted.
	MaxCells int
	// StickyExtras repeats a quirk of Sudoku Explainer, which counts the extras
	// of a cell that it has merely tried against the cells that it tries later.
	StickyExtras bool
}

// Loops yields once each loop that has a cell without extras, and has either at
// most two roofs or only one extra value. Not every loop leads to a step.
func Loops(p *Position, opts LoopOptions) iter.Seq[Loop] {
	return func(yield func(Loop) bool) {
		w := loopWalk{p: p, LoopOptions: opts, yield: yield, visits: make([][2]bool, len(p.Houses)), seen: map[string]bool{}}
		for start := range p.Size() {
			w.pair = p.candidates[start]
			if w.pair.Len() == 2 && !w.enter(start, noHome, 0, 0) {
				return
			}
		}
	}
}

// noHome is how the first cell of a walk was reached.
const noHome = -1

// A loopWalk is a depth-first search for loops.
type loopWalk struct {
	LoopOptions
	p     *Position
	yield func(Loop) bool
	pair  board.Values
	cells []board.Cell
	// visits tells for each house whether it has an even-numbered cell of the
	// walk, and whether an odd-numbered one.
	visits [][2]bool
	// seen has the loops yielded, each as a string of its sorted cells.
	seen map[string]bool
}

// enter adds a cell to the walk, if it fits, and goes on from there. The cell
// was reached through its home of kind via. It reports whether to search on.
func (w *loopWalk) enter(c board.Cell, via, roofs int, extras board.Values) bool {
	parity, homes := len(w.cells)%2, w.p.Homes[c]
	for _, home := range homes {
		if w.visits[home.House][parity] {
			return true
		}
	}
	for _, home := range homes {
		w.visits[home.House][parity] = true
	}
	w.cells = append(w.cells, c)
	more := w.leave(c, via, roofs, extras)
	w.cells = w.cells[:len(w.cells)-1]
	for _, home := range homes {
		w.visits[home.House][parity] = false
	}
	return more
}

// leave tries every move from the last cell of the walk.
func (w *loopWalk) leave(c board.Cell, via, roofs int, extras board.Values) bool {
	p := w.p
	p.Run.Work(30 + len(w.cells))
	a := w.pair.Min()
	b := (w.pair &^ board.Only(a)).Min()
	for kind, home := range p.Homes[c] {
		if kind == via {
			continue
		}
		for i := range (p.Spots(home.House, a) & p.Spots(home.House, b)).All() {
			next := p.Houses[home.House][i]
			if next == w.cells[0] && len(w.cells) >= 4 && !w.close() {
				return false
			}
			if len(w.cells) == w.MaxCells || slices.Contains(w.cells, next) {
				continue
			}
			own := p.candidates[next] &^ w.pair
			if w.StickyExtras {
				extras |= own
			}
			nextRoofs := roofs + min(own.Len(), 1)
			allowed := own == 0 || nextRoofs <= 2 || (extras|own).Len() == 1
			if allowed && !w.enter(next, kind, nextRoofs, extras|own) {
				return false
			}
		}
	}
	return !p.Run.Stopped()
}

// close yields the walk if it is a loop that has not been yielded before.
func (w *loopWalk) close() bool {
	var key []rune
	for _, c := range w.cells {
		for _, home := range w.p.Homes[c] {
			if w.visits[home.House] != [2]bool{true, true} {
				return true
			}
		}
		key = append(key, rune(c))
	}
	slices.Sort(key)
	if w.seen[string(key)] {
		return true
	}
	w.seen[string(key)] = true
	return w.yield(w.p.loopOf(w.cells, w.pair))
}
