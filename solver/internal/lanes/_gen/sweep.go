package main

// This file is the one description of the kernels. It reasons about triads, the
// three cells where a line meets a box; the idea is from Tom Dillon's account
// of tdoku. A chute is a band or a stack: three lines by three boxes.

var (
	cells = newArea("cells", 81, "each cell's candidates, row by row")
	// Row triads are indexed by row, then stack; column triads by band, then column.
	rowTriads    = newTriads("row")
	columnTriads = newTriads("column")

	failed = newArea("failed", 1, "not 0 if the sweep met a contradiction")
	moved  = newArea("moved", 1, "not 0 if the stacks' half of the sweep changed a cell")
	best   = newArea("best", 1, "the cell to branch on in its low 7 bits, or noBranch")
	gaps   = newArea("gaps", 1, "the digits that some row lacks")
)

type triads struct{ must, base, cost area }

func newTriads(line string) triads {
	return triads{
		must: newArea(line+"Must", 27, "the digits that each "+line+" triad must hold"),
		base: newArea(line+"Base", 27, "constant: baseCost, and the triad's share of its cells' indexes"),
		cost: newArea(line+"Cost", 27, "the base, less what the triad adds to the worth of a guess"),
	}
}

const (
	allDigits = 0x1FF
	// A branching key is a cost above a cell's index, so that the least key names
	// the cheapest cell.
	indexBits = 7
	baseCost  = 27 << indexBits
	noBranch  = 0x7FFF
)

// A chute says where the cells and triads of a band or a stack are.
type chute struct {
	cell  func(line, box, k int) place
	triad func(a area, line, box int) place
	triads
}

var (
	band = chute{
		cell:   func(line, box, k int) place { return cells.at(9*line+3*box+k, 27) },
		triad:  func(a area, line, box int) place { return a.at(3*line+box, 9) },
		triads: rowTriads,
	}
	stack = chute{
		cell:   func(line, box, k int) place { return cells.at(9*(3*box+k)+line, 3) },
		triad:  func(a area, line, box int) place { return a.at(9*box+line, 3) },
		triads: columnTriads,
	}
)

// sweep draws one round of conclusions in every band, then in every stack:
// naked and hidden singles, locked candidates, and triples within a triad.
func sweep(m machine) {
	s := sweeper{machine: m, all: m.Const(allDigits)}
	s.Store(failed.at(0, 0), m.Const(0))
	s.Store(moved.at(0, 0), m.Const(0))
	s.Thrice(func() { s.sweepChute(band, false) })
	s.Thrice(func() { s.sweepChute(stack, true) })
}

type sweeper struct {
	machine
	all value
	// may and must are the digits that each triad of the chute may and must hold.
	may, must [3][3]value
	// failed, moved and occupied gather the chute's news. The last two are nil
	// until the stacks' turn.
	failed, moved, occupied value
}

// sweepChute looks for changes and empty cells only if it is last: both would
// still be there for the next sweep.
func (s *sweeper) sweepChute(c chute, last bool) {
	if last {
		s.occupied = s.Const(allDigits + 1)
	}
	eachTriad(func(line, box int) { s.gather(c, line, box) })

	s.failed = s.Load(failed.at(0, 0))
	if last {
		s.failed = s.Bits("a | (b &^ c)", s.failed, s.Const(allDigits+1), s.occupied)
	}
	eachTriad(s.pin)
	s.Store(failed.at(0, 0), s.failed)

	if last {
		s.moved = s.Load(moved.at(0, 0))
	}
	eachTriad(func(line, box int) { s.narrow(c, line, box) })
	if last {
		s.Store(moved.at(0, 0), s.moved)
	}
}

func eachTriad(do func(line, box int)) {
	for i := range 9 {
		do(i/3, i%3)
	}
}

// gather works out what a triad's own cells say: it must hold the digits of its
// solved cells, and all that it may hold if those are only three.
func (s *sweeper) gather(c chute, line, box int) {
	var candidates, solved, below [3]value
	for k := range 3 {
		candidates[k] = s.Load(c.cell(line, box, k))
		// This is one less in the low 9 bits, with bit 9 set unless the cell is empty.
		below[k] = s.Add(candidates[k], s.all)
		solved[k] = s.Keep(s.Disjoint(candidates[k], below[k]), candidates[k])
	}
	if s.occupied != nil {
		s.occupied = s.Bits("a & b", s.occupied, s.Bits("a & b & c", below[:]...))
	}
	may := s.Bits("a | b | c", candidates[:]...)
	count := s.Count(may)
	s.Store(c.triad(c.cost, line, box), count) // until narrow has the rest
	s.may[line][box] = s.Hold(may)
	s.must[line][box] = s.Hold(s.Pick(s.Greater(count, s.Const(3)), s.Bits("a | b | c", solved[:]...), may))
}

// pin adds the digits that have no other triad in the line, or none in the box.
func (s *sweeper) pin(line, box int) {
	inLine := s.Bits("a | b", s.may[line][(box+1)%3], s.may[line][(box+2)%3])
	elsewhere := s.Bits("a & (b | c)", inLine, s.may[(line+1)%3][box], s.may[(line+2)%3][box])
	must := s.Bits("a | (b &^ c)", s.must[line][box], s.all, elsewhere)
	s.failed = s.Bits("a | (b &^ c)", s.failed, must, s.may[line][box])
	s.must[line][box] = s.Hold(must)
}

// narrow strikes from a triad's cells the digits that its neighbours must hold,
// and all others once it must hold three. A digit that it must hold and that
// fits one cell is a hidden single.
func (s *sweeper) narrow(c chute, line, box int) {
	must := s.must[line][box]
	count := s.Count(must)
	allowed := s.Pick(s.Greater(count, s.Const(2)), must, s.all)
	allowed = s.Bits("a &^ (b | c)", allowed, s.must[line][(box+1)%3], s.must[line][(box+2)%3])
	allowed = s.Bits("a &^ (b | c)", allowed, s.must[(line+1)%3][box], s.must[(line+2)%3][box])

	var before [3]value
	for k := range 3 {
		before[k] = s.Load(c.cell(line, box, k))
	}
	for k := range 3 {
		hidden := s.Bits("a &^ (b | c)", must, before[(k+1)%3], before[(k+2)%3])
		after := s.Bits("a & b & c", s.Pick(s.Empty(hidden), before[k], hidden), before[k], allowed)
		s.Store(c.cell(line, box, k), after)
		if s.moved != nil {
			s.moved = s.Bits("a | (b ^ c)", s.moved, before[k], after)
		}
	}

	cost := c.triad(c.cost, line, box)
	worth := s.Add(s.Add(count, count), s.Load(cost))
	s.Store(cost, s.Sub(s.Load(c.triad(c.base, line, box)), s.ShiftLeft(worth, indexBits)))
	s.Store(c.triad(c.must, line, box), must)
}

// choose picks the cell to branch on after a sweep. A guess settles most where
// the cell has few candidates, none of them pinned to its triads yet, and where
// the triads are nearly full but have many digits contending for the rest. So a
// cell costs
//
//	3·candidates + 4·pinned candidates − (may + 2·must, of both triads)
//
// The weights were tuned on the public sets of hard puzzles.
func choose(m machine) {
	all, none := m.Const(allDigits), m.Const(noBranch)
	one := m.Const(1)
	m.Store(best.at(0, 0), none)
	m.Store(gaps.at(0, 0), m.Const(0))
	m.Thrice(func() {
		least, lacking := m.Load(best.at(0, 0)), m.Load(gaps.at(0, 0))
		for row := range 3 {
			missing := all
			for box := range 3 {
				rowMust, rowCost := m.Load(band.triad(rowTriads.must, row, box)), m.Load(band.triad(rowTriads.cost, row, box))
				var candidates [3]value
				for k := range 3 {
					column := 3*box + k
					candidates[k] = m.Load(band.cell(row, box, k))
					count := m.Count(candidates[k])
					pinned := m.Count(m.Bits("a & (b | c)", candidates[k], rowMust, m.Load(columnTriads.must.at(column, 9))))
					cost := m.ShiftLeft(m.Sub(m.ShiftLeft(m.Add(count, pinned), 2), count), indexBits)
					key := m.Add(m.Add(cost, rowCost), m.Load(columnTriads.cost.at(column, 9)))
					least = m.Min(least, m.Pick(m.Greater(count, one), key, none))
				}
				missing = m.Bits("a &^ b", missing, m.Bits("a | b | c", candidates[:]...))
			}
			lacking = m.Bits("a | b", lacking, missing)
		}
		m.Store(best.at(0, 0), least)
		m.Store(gaps.at(0, 0), lacking)
	})
}
