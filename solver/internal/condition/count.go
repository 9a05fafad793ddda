package condition

import (
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// A balance says, for each value, that the weights of the cells that hold it sum to
// a total. Each weight is 1 or -1.
type balance struct {
	terms []trace.Term
	total int
	all   Set
}

func (b *balance) narrow(g *Grid) bool {
	var least, most [maxSide + 1]int
	for _, term := range b.terms {
		values, low, high := g.At(term.Cell), term.Weight, term.Weight
		if values.HasSeveral() {
			low, high = min(low, 0), max(high, 0)
		}
		for ; values != 0; values &= values - 1 {
			least[values.Min()] += low
			most[values.Min()] += high
		}
	}
	var atLeast, atMost Set
	for value := 1; value <= b.all.Max(); value++ {
		if b.total < least[value] || b.total > most[value] {
			return false
		}
		atLeast |= Only(value) & allIf(b.total == least[value])
		atMost |= Only(value) & allIf(b.total == most[value])
	}
	for _, term := range b.terms {
		// A sum at its least needs every cell of negative weight, and has room for no other.
		needed, barred := atMost, atLeast
		if term.Weight < 0 {
			needed, barred = barred, needed
		}
		values := g.At(term.Cell)
		if !values.HasSeveral() {
			continue
		}
		if values&needed != 0 {
			barred = ^(values & needed).First()
		}
		if !g.Keep(term.Cell, ^barred) {
			// Strike all but one, which leaves a sum that is seen to be out of reach.
			g.Keep(term.Cell, values.First())
		}
	}
	return true
}

// AtLeast says that up to four cells hold some values, each as often as it is listed.
type AtLeast struct {
	Cells  []board.Cell
	Values []int
}

func (a *AtLeast) narrow(g *Grid) bool {
	var candidates, used filling
	candidates.load(g, a.Cells)
	a.place(g, a.Values, candidates, 0, &used)
	if !g.keepEach(a.Cells, used[:]) {
		return false
	}
	for _, value := range a.Values {
		g.Require(a.Cells, Only(value))
	}
	return true
}

// place tries each way to give values to the cells that are not taken, and adds the
// candidates that it leaves to used.
func (a *AtLeast) place(g *Grid, values []int, candidates filling, taken uint, used *filling) {
	g.work += workPerCell
	if len(values) == 0 {
		used.add(candidates[:len(a.Cells)])
		return
	}
	value := Only(values[0])
	for i, cell := range a.Cells {
		if taken>>i&1 != 0 || candidates[i]&value == 0 {
			continue
		}
		next, fits := candidates, true
		next[i] = value
		for j, other := range a.Cells {
			next[j] &^= value & allIf(g.peers.See(cell, other))
			fits = fits && next[j] != 0
		}
		if fits {
			a.place(g, values[1:], next, taken|1<<i, used)
		}
	}
}
