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

// fit narrows candidates by singles, for cells that are to hold exactly the given values,
// one each, and adds what is left to used. It adds nothing, and returns false, if it finds
// that they cannot. It uses masks in place of branches, which the processor could not predict.
func fit(candidates []Set, values Set, used *filling) bool {
	var once, twice, taken, clash Set
	for _, c := range candidates {
		c &= values
		only := c & allIf(!c.HasSeveral())
		twice, once = twice|once&c, once|c
		clash, taken = clash|taken&only|allIf(c == 0), taken|only
	}
	if clash|(once^values) != 0 {
		return false
	}
	hidden := once &^ twice &^ taken
	for i, c := range candidates {
		c &= values
		c &^= taken & allIf(c.HasSeveral())
		used[i%maxSide] |= c & (hidden | allIf(c&hidden == 0))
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
		if fit(candidates[:n], values, &used) {
			if g.probing {
				return true
			}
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
