package condition

import (
	"sync"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

const maxSum = maxSide * (maxSide + 1) / 2

// combinations has every set of a board's values, in order of size and then of sum.
type combinations struct {
	sets []Set
	// start has the index of the first set of each size with at least each sum.
	start [maxSide + 1][maxSum + 2]int32
}

var combinationsOf = func() (bySide [maxSide + 1]func() *combinations) {
	for side := range bySide {
		bySide[side] = sync.OnceValue(func() *combinations { return newCombinations(side) })
	}
	return bySide
}()

func newCombinations(side int) *combinations {
	c := &combinations{sets: make([]Set, 1<<side)}
	for s := range c.sets {
		c.start[Set(s).Len()][Set(s).sum()]++
	}
	// Each entry becomes the end of its run, and then steps back to its start.
	var end int32
	for size := range c.start {
		for sum, count := range c.start[size] {
			end += count
			c.start[size][sum] = end
		}
	}
	for s := range c.sets {
		at := &c.start[Set(s).Len()][Set(s).sum()]
		*at--
		c.sets[*at] = Set(s)
	}
	return c
}

// summingTo returns the sets of a size whose sums are from least to most.
func (c *combinations) summingTo(size, least, most int) []Set {
	least, most = max(least, 0), min(most, maxSum)
	if least > most {
		return nil
	}
	return c.sets[c.start[size][least]:c.start[size][most+1]]
}

// A filling is scratch for the candidates of cells that all differ.
type filling [maxSide]Set

// fit narrows candidates by singles, for cells that are to hold exactly the given
// values, one each. It returns false if it finds that they cannot.
func fit(candidates []Set, values Set) bool {
	var once, twice, taken Set
	for i, c := range candidates {
		c &= values
		candidates[i] = c
		twice |= once & c
		once |= c
		if !c.HasSeveral() {
			if c == 0 || taken&c != 0 {
				return false
			}
			taken |= c
		}
	}
	if once != values {
		return false
	}
	hidden := once &^ twice &^ taken
	if taken|hidden == 0 {
		return true
	}
	for i, c := range candidates {
		switch {
		case !c.HasSeveral():
		case (c & hidden).HasSeveral(), c&^taken == 0:
			return false
		case c&hidden != 0:
			candidates[i] = c & hidden
		default:
			candidates[i] = c &^ taken
		}
	}
	return true
}

func (f *filling) load(g *Grid, cells []board.Cell) (union Set) {
	for i, cell := range cells {
		f[i] = g.At(cell)
		union |= f[i]
	}
	return union
}

func (f *filling) add(other []Set) {
	for i, values := range other {
		f[i] |= values
	}
}

// keepCombinations narrows cells that hold exactly one of some sets of values.
func (g *Grid) keepCombinations(cells []board.Cell, sets []Set) bool {
	var candidates, used filling
	union, required, n := candidates.load(g, cells), ^Set(0), len(cells)
	g.work += len(sets)
	for _, values := range sets {
		if values&^union != 0 {
			continue
		}
		g.work += 5 * n
		if trial := candidates; fit(trial[:n], values) {
			if g.probing {
				return true
			}
			used.add(trial[:n])
			required &= values
		}
	}
	if !g.keepEach(cells, used[:]) {
		return false
	}
	g.Require(cells, required)
	return true
}

// A Choice says that cells, which are peers, hold exactly one of some sets of values.
type Choice struct {
	Cells []board.Cell
	Sets  []Set
}

func (c *Choice) narrow(g *Grid) bool { return g.keepCombinations(c.Cells, c.Sets) }
