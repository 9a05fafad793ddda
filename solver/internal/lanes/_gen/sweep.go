package main

// This file and mirror.go are the one description of the kernels. They reason about
// triads, the three cells where a line meets a box; the idea is from Tom Dillon's
// account of tdoku. A chute is a band or a stack: three lines by three boxes.

var (
	cells = newArea("cells", 81, "each cell's candidates, row by row")
	// Row triads are indexed by row, then stack; column triads by band, then column.
	rowTriads    = newTriads("row")
	columnTriads = newTriads("column")

	moved    = newArea("moved", 1, "not 0 if the stacks' half of the sweep changed a cell")
	failed   = newArea("failed", 1, "not 0 if a cell has no digit, or a digit no place in a unit")
	open     = newArea("open", 1, "not 0 if a cell has several candidates")
	best     = newArea("best", 1, "the cell to branch on, in its low 7 bits")
	unpaired = newArea("unpaired", 1, "0 if mirror found that the solutions come in pairs")
	total    = newArea("total", 1, "the number of candidates, by mirror")

	columnParity = newArea("columnParity", 9, "room for mirror")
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
	// A set of digits has 1 to 4 in its low byte and 5 to 9 in its high one, since
	// AVX2 can count the low four bits of every byte at once.
	allDigits     = 0x1F0F
	ninthDigitBit = 12
	// Adding occupiedBit − 1 to a set takes one from it, and leaves this bit set
	// unless it was empty.
	occupiedBit = 2 << ninthDigitBit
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

// cellsOf reads the three cells of a triad.
func (c chute) cellsOf(read func(place) value, line, box int) (three [3]value) {
	for k := range three {
		three[k] = read(c.cell(line, box, k))
	}
	return three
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
// naked and hidden singles, locked candidates, and triples within a triad. It
// only strikes candidates, so a contradiction is still there for check to find.
func sweep(m machine) {
	s := sweeper{machine: m, lessOne: m.Often(m.Const(occupiedBit - 1))}
	s.Thrice(func() { s.sweepChute(band) })
	s.Store(moved.at(0, 0), m.Const(0))
	s.Thrice(func() {
		s.moved = s.Peek(moved.at(0, 0))
		s.sweepChute(stack)
		s.Store(moved.at(0, 0), s.moved)
	})
}

type sweeper struct {
	machine
	lessOne value
	// may and must are the digits that each triad of the chute may and must hold.
	may, must [3][3]value
	// moved gathers the changes to cells. It is nil until the stacks' turn.
	moved value
}

func (s *sweeper) sweepChute(c chute) {
	eachTriad(func(line, box int) { s.gather(c, line, box) })
	eachTriad(func(line, box int) { s.pin(c, line, box) })
	all := s.Often(s.Const(allDigits))
	eachTriad(func(line, box int) { s.narrow(c, line, box, all) })
}

func eachTriad(do func(line, box int)) {
	for i := range 9 {
		do(i/3, i%3)
	}
}

// gather works out what a triad's own cells say: it must hold the digits of its
// solved cells, and all that it may hold if those are only three.
func (s *sweeper) gather(c chute, line, box int) {
	candidates := c.cellsOf(s.Load, line, box)
	may := s.Bits("a | b | c", candidates[:]...)
	var solved [3]value
	for k, cell := range candidates {
		solved[k] = s.Keep(s.Disjoint(cell, s.Add(cell, s.lessOne)), cell)
	}
	anySolved, count := s.Bits("a | b | c", solved[:]...), s.Count(may)
	s.Store(c.triad(c.cost, line, box), count) // until narrow has the rest
	s.may[line][box] = may
	s.must[line][box] = s.Hold(c.triad(c.must, line, box), s.Pick(s.Greater(count, s.Const(3)), anySolved, may))
}

// pin adds the digits that have no other triad in the line, or none in the box.
func (s *sweeper) pin(c chute, line, box int) {
	inLine := s.Bits("a | b", s.may[line][(box+1)%3], s.may[line][(box+2)%3])
	elsewhere := s.Bits("a & (b | c)", inLine, s.may[(line+1)%3][box], s.may[(line+2)%3][box])
	must := s.Bits("a | (b &^ c)", s.must[line][box], s.may[line][box], elsewhere)
	s.must[line][box] = s.Hold(c.triad(c.must, line, box), must)
}

// narrow strikes from a triad's cells the digits that its neighbours must hold,
// and all others once it must hold three. A digit that it must hold and that
// fits one cell is a hidden single.
func (s *sweeper) narrow(c chute, line, box int, all value) {
	must := s.Often(s.must[line][box])
	count := s.Count(must)
	taken := s.Bits("a | b | c", s.must[line][(box+1)%3], s.must[line][(box+2)%3], s.must[(line+1)%3][box])
	allowed := s.Bits("a &^ (b | c)", s.Pick(s.Greater(count, s.Const(2)), must, all), taken, s.must[(line+2)%3][box])

	before := c.cellsOf(s.Load, line, box)
	for k := range 3 {
		hidden := s.Bits("a &^ (b | c)", must, before[(k+1)%3], before[(k+2)%3])
		after := s.Bits("a & b", s.Pick(s.Empty(hidden), before[k], hidden), allowed)
		s.Store(c.cell(line, box, k), after)
		if s.moved != nil {
			s.moved = s.Bits("a | (b ^ c)", s.moved, before[k], after)
		}
	}

	cost := c.triad(c.cost, line, box)
	worth := s.Add(s.Add(count, count), s.Peek(cost))
	s.Store(cost, s.Sub(s.Load(c.triad(c.base, line, box)), s.Times(worth, 1<<indexBits)))
}

// check looks for contradictions and open cells. A lane with neither holds a solution.
func check(m machine) {
	all, lessOne := m.Const(allDigits), m.Often(m.Const(occupiedBit-1))
	union := func(three [3]value) value { return m.Bits("a | b | c", three[:]...) }
	failUnless := func(v, expected value) {
		m.Store(failed.at(0, 0), m.Bits("a | (b &^ c)", m.Load(failed.at(0, 0)), expected, v))
	}
	m.Store(failed.at(0, 0), m.Const(0))
	m.Store(open.at(0, 0), m.Const(0))
	// The bands answer for rows and boxes.
	m.Thrice(func() {
		var rows, boxes [3][3]value
		eachTriad(func(row, box int) {
			rows[row][box] = union(band.cellsOf(m.Peek, row, box))
			boxes[box][row] = rows[row][box]
		})
		everywhere := all
		for i := range 3 {
			everywhere = m.Bits("a & b & c", union(rows[i]), union(boxes[i]), everywhere)
		}
		failUnless(everywhere, all)
	})
	// The stacks answer for columns and cells.
	m.Thrice(func() {
		everywhere, occupied, several := all, m.Const(occupiedBit), m.Load(open.at(0, 0))
		for column := range 3 {
			var triads [3]value
			for box := range 3 {
				candidates := stack.cellsOf(m.Load, column, box)
				triads[box] = union(candidates)
				for _, cell := range candidates {
					below := m.Add(cell, lessOne)
					occupied, several = m.Bits("a & b", occupied, below), m.Bits("a | (b & c)", several, cell, below)
				}
			}
			everywhere = m.Bits("a & b", union(triads), everywhere)
		}
		failUnless(m.Bits("a | b", everywhere, occupied), m.Const(allDigits|occupiedBit))
		m.Store(open.at(0, 0), several)
	})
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
	none, one := m.Often(m.Const(noBranch)), m.Often(m.Const(1))
	m.Store(best.at(0, 0), none)
	m.Thrice(func() {
		least := m.Load(best.at(0, 0))
		eachTriad(func(row, box int) {
			rowMust, rowCost := m.Load(band.triad(rowTriads.must, row, box)), m.Load(band.triad(rowTriads.cost, row, box))
			for k := range 3 {
				column := 3*box + k
				candidates := m.Load(band.cell(row, box, k))
				count := m.Count(candidates)
				pinned := m.Count(m.Bits("a & (b | c)", candidates, rowMust, m.Peek(columnTriads.must.at(column, 9))))
				cost := m.Add(m.Times(count, 3<<indexBits), m.Times(pinned, 4<<indexBits))
				key := m.Add(m.Add(cost, rowCost), m.Peek(columnTriads.cost.at(column, 9)))
				least = m.Min(least, m.Pick(m.Greater(count, one), key, none))
			}
		})
		m.Store(best.at(0, 0), least)
	})
}
