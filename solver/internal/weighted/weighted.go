// Package weighted is the untraced search for variants of up to 16x16.
package weighted

import (
	"math/bits"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/condition"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

var (
	decay    = 1000
	bumpMode = 1
	bilocal  = 1
	split    = 0
	power    = 0
)

type engine struct {
	*model.Layout
	run    *search.Run
	grid   *condition.Grid
	agenda condition.Agenda
	peers  [][]board.Cell
	seen   int
	// housesOf has a bit for each house of a cell.
	housesOf  [256]uint64
	touched   uint64
	weight    [256]uint64
	increment uint64
	values    []uint8
	all       condition.Set
}

// Search explores a model that has a System.
func Search(run *search.Run, m model.Model) {
	if !m.Begin(run) {
		return
	}
	e := &engine{Layout: m.Layout, run: run, grid: m.NewGrid(), agenda: m.System.NewAgenda(), peers: m.Peers(), values: make([]uint8, m.Size), all: condition.Set(m.All), increment: 1 << 16}
	for h, house := range m.Houses {
		for _, cell := range house.Cells {
			e.housesOf[cell] |= 1 << (h % 64)
		}
	}
	for _, c := range m.System.Conditions {
		for _, cell := range c.Cells {
			e.weight[cell] += e.increment / uint64(len(c.Cells)*len(c.Cells))
		}
	}
	for cell := range board.Cell(m.Size) {
		if e.grid.At(cell) == 0 {
			return
		}
		e.weight[cell] += e.increment / 16
		e.grid.Log = append(e.grid.Log, condition.Strike{Cell: cell})
	}
	if e.propagate() {
		e.explore(0)
	}
}

func (e *engine) explore(depth int) {
	for {
		cell, values := e.pick()
		if values == 0 {
			for i := range e.values {
				e.values[i] = uint8(e.grid.At(board.Cell(i)).Min())
			}
			e.run.Solved(e.values, depth)
			return
		}
		e.run.Guess(depth + 1)
		if e.run.Stopped() {
			return
		}
		mark := len(e.grid.Log)
		e.grid.Keep(cell, values)
		if e.propagate() {
			e.explore(depth + 1)
		} else if bumpMode&1 != 0 {
			e.weight[cell] += e.increment
		}
		if e.run.Stopped() {
			return
		}
		e.run.Backtracks++
		e.grid.Undo(mark)
		e.seen, e.touched = mark, 0
		e.agenda.Clear()
		e.grid.Keep(cell, ^values)
		if !e.propagate() {
			if bumpMode&1 != 0 {
				e.weight[cell] += e.increment
			}
			return
		}
	}
}

func (e *engine) pick() (board.Cell, condition.Set) {
	e.increment += e.increment / uint64(decay)
	if e.increment > 1<<40 {
		e.increment >>= 20
		for i := range e.weight {
			e.weight[i] = e.weight[i]>>20 + 1
		}
	}
	e.run.Work(3 * e.Size)
	best, bestWeight, bestLen := board.Cell(0), uint64(0), uint64(1)
	for cell := range board.Cell(e.Size) {
		n := uint64(e.grid.At(cell).Len())
		if n < 2 {
			continue
		}
		if power == 1 {
			n--
		} else if power == 2 {
			n *= n
		}
		if w := e.weight[uint8(cell)]; w*bestLen > bestWeight*n {
			best, bestWeight, bestLen = cell, w, n
		}
	}
	if bestWeight == 0 {
		return 0, 0
	}
	values := e.grid.At(best)
	if bilocal > 0 && values.Len() > 2 {
		var bv condition.Set
		for _, house := range e.Houses {
			var once, twice, thrice condition.Set
			for _, cell := range house.Cells {
				v := e.grid.At(cell)
				thrice |= twice & v
				twice |= once & v
				once |= v
			}
			for rest := twice &^ thrice; rest != 0; rest &= rest - 1 {
				var w uint64
				var at board.Cell
				for _, cell := range house.Cells {
					if e.grid.At(cell)&rest.First() != 0 && e.weight[cell] > w {
						w, at = e.weight[cell], cell
					}
				}
				if w*bestLen > bestWeight*uint64(1+bilocal) {
					best, bestWeight, bestLen, bv = at, w, uint64(1+bilocal), rest.First()
				}
			}
		}
		if bv != 0 {
			return best, bv
		}
	}
	if split > 0 {
		half := values
		for range values.Len() / 2 {
			half &= half - 1
		}
		return best, values &^ half
	}
	return best, values.First()
}

func (e *engine) blame(cells []board.Cell, bit int) {
	if bumpMode&bit != 0 {
		for _, cell := range cells {
			e.weight[cell] += e.increment / uint64(len(cells))
		}
	}
}

func (e *engine) propagate() bool {
	g := e.grid
	for !e.run.Stopped() {
		for ; e.seen < len(g.Log); e.seen++ {
			cell := g.Log[e.seen].Cell
			e.agenda.Touch(cell)
			e.touched |= e.housesOf[uint8(cell)]
			if value := g.At(cell); !value.HasSeveral() {
				e.run.Work(30)
				for _, peer := range e.peers[cell] {
					if g.At(peer)&value != 0 && !g.Keep(peer, ^value) {
						e.blame([]board.Cell{cell, peer}, 4)
						return false
					}
				}
			}
		}
		if e.touched != 0 {
			for h := bits.TrailingZeros64(e.touched); h < len(e.Houses); h += 64 {
				if !e.hiddenSingles(e.Houses[h].Cells) {
					e.blame(e.Houses[h].Cells, 4)
					return false
				}
			}
			e.touched &= e.touched - 1
			e.run.Work(15)
			continue
		}
		c := e.agenda.Next()
		if c == nil {
			return true
		}
		holds := g.Apply(c)
		e.run.Work(g.TakeWork())
		if !holds {
			e.blame(c.Cells, 2)
			return false
		}
	}
	return false
}

func (e *engine) hiddenSingles(cells []board.Cell) bool {
	var once, twice condition.Set
	var placed condition.Set
	for _, cell := range cells {
		values := e.grid.At(cell)
		twice |= once & values
		once |= values
		if values.HasSeveral() {
			values = 0
		}
		placed |= values
	}
	if once != e.all {
		return false
	}
	if hidden := once &^ twice &^ placed; hidden != 0 {
		for _, cell := range cells {
			if own := e.grid.At(cell) & hidden; own.HasSeveral() {
				return false
			} else if own != 0 {
				e.grid.Keep(cell, own)
			}
		}
	}
	return true
}
