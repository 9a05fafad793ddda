package condition

import "github.com/sudokutrace/sudokutrace/solver/board"

// workPerCell is what a condition is charged for each of its cells, beside what it
// counts itself.
const workPerCell = 15

// A Grid is the candidates that conditions work on. An assigned cell has one.
type Grid struct {
	sets [maxCells]Set
	// Log lists the strikes, oldest first. None leaves a cell empty.
	Log   []Strike
	peers *Peers
	// probing is set while strikes are only tested, and not made.
	probing bool
	work    int

	// groups and open are scratch for a sum.
	groups []openGroup
	open   [maxCells]board.Cell
	// places is scratch for [Grid.Having].
	places [maxCells]board.Cell
}

// A Strike is a cell and the candidates that it lost.
type Strike struct {
	Cell board.Cell
	Lost Set
}

// NewGrid returns a grid whose cells have no candidates yet.
func (s *System) NewGrid() *Grid { return &Grid{peers: s.Peers} }

// At returns a cell's candidates.
func (g *Grid) At(cell board.Cell) Set { return g.sets[uint8(cell)] }

// Put sets a cell's candidates, and logs nothing.
func (g *Grid) Put(cell board.Cell, values Set) { g.sets[uint8(cell)] = values }

// Apply makes and logs a condition's strikes. It returns false if the condition
// cannot hold on the grid that they leave.
func (g *Grid) Apply(c *Condition) bool {
	g.work += workPerCell * len(c.Cells)
	return c.narrow(g)
}

// Refutes reports whether a condition is seen to fail without any strike.
func (g *Grid) Refutes(c *Condition) bool {
	g.probing = true
	holds := g.Apply(c)
	g.probing = false
	return !holds
}

// TakeWork returns the work done since the last call, in the unit of a search's.
func (g *Grid) TakeWork() int {
	work := g.work
	g.work = 0
	return work
}

// Keep strikes all but some values from a cell. If that would leave it none, it
// changes nothing and returns false.
func (g *Grid) Keep(cell board.Cell, values Set) bool {
	had := g.sets[uint8(cell)]
	if had&values == 0 {
		return false
	}
	if had&^values != 0 && !g.probing {
		g.sets[uint8(cell)] = had & values
		g.Log = append(g.Log, Strike{cell, had &^ values})
	}
	return true
}

// StrikeFrom strikes one value from those of some cells that have it. It returns false
// if one has no other.
func (g *Grid) StrikeFrom(cells []board.Cell, value Set) bool {
	for _, cell := range g.Having(cells, value) {
		if g.At(cell) == value {
			return false
		}
		g.sets[uint8(cell)] &^= value
		g.Log = append(g.Log, Strike{cell, value})
	}
	return true
}

// Having returns those of some cells that have a value, in a list that the next call
// overwrites. The processor cannot predict which do, so they are listed without a branch.
func (g *Grid) Having(cells []board.Cell, value Set) []board.Cell {
	n := uint8(0)
	for _, cell := range cells {
		g.places[n] = cell
		n += uint8(oneIf(g.At(cell)&value != 0))
	}
	return g.places[:n]
}

// oneIf compiles to code without a branch.
func oneIf(b bool) int {
	if b {
		return 1
	}
	return 0
}

// Undo takes back all but the first n strikes of the log.
func (g *Grid) Undo(n int) {
	for _, s := range g.Log[n:] {
		g.sets[uint8(s.Cell)] |= s.Lost
	}
	g.Log = g.Log[:n]
}

// keepEach is Keep for each cell, with the set at the same index.
func (g *Grid) keepEach(cells []board.Cell, values []Set) bool {
	for i, cell := range cells {
		if !g.Keep(cell, values[i]) {
			return false
		}
	}
	return true
}

// Require takes values that some of the cells must hold, and strikes each from the
// cells that see all its places.
func (g *Grid) Require(cells []board.Cell, values Set) {
	if g.probing {
		return
	}
	for ; values != 0; values &= values - 1 {
		value := values.First()
		// With one place, the cell is a single, whose peers the engine sees to.
		if places := g.Having(cells, value); len(places) > 1 {
			seeing := g.peers[uint8(places[0])]
			for _, cell := range places[1:] {
				seeing.Keep(&g.peers[uint8(cell)])
			}
			for cell := range seeing.All() {
				// A cell that has only this value is left alone. It is a single too.
				g.Keep(cell, ^value)
			}
		}
		g.work += workPerCell * len(cells)
	}
}
