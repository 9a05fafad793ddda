package pattern

import (
	"iter"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/technique"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

// Rectangles yields once each [Loop] of four cells that has a cell without extras.
// Its Cells go round from that one.
//
// With worn it yields those instead whose cells have lost some of the pair. They
// are as deadly, since a second solution need only fit the puzzle, whose own
// pencil marks must therefore allow the whole pair.
func Rectangles(p *Position, puzzle board.Board, worn bool) iter.Seq[Loop] {
	return func(yield func(Loop) bool) {
		for _, corner := range p.bivalueCells() {
			pair := p.Candidates(corner)
			row, column := p.Homes[corner][InRow], p.Homes[corner][InColumn]
			for i := range (p.spotsOfAny(row.House, pair) &^ (1 << row.Index)).All() {
				p.Run.Work(10 * p.Side)
				for j := range (p.spotsOfAny(column.House, pair) &^ (1 << column.Index)).All() {
					cells := [4]board.Cell{corner, p.Houses[row.House][i], board.Cell(j*p.Side + i), p.Houses[column.House][j]}
					if p.isDeadly(cells, puzzle, worn) && !yield(p.loopOf(cells[:], pair)) {
						return
					}
				}
			}
			if p.Run.Stopped() {
				return
			}
		}
	}
}

// isDeadly reports whether a rectangle lies in two boxes, could be filled with
// the pair of its first cell, and has no earlier cell with just that pair.
func (p *Position) isDeadly(cells [4]board.Cell, puzzle board.Board, worn bool) bool {
	box := func(i int) House { return p.Homes[cells[i]][InBox].House }
	if (box(0) == box(1)) == (box(0) == box(3)) {
		return false
	}
	pair := p.Candidates(cells[0])
	diagonal, other := pair&p.Candidates(cells[2]), pair&p.Candidates(cells[1])&p.Candidates(cells[3])
	fillable, whole := diagonal != 0 && other != 0 && diagonal|other == pair, diagonal&other == pair
	return fillable && whole != worn && !slices.ContainsFunc(cells[:], func(c board.Cell) bool {
		return puzzle.Candidates(c)&pair != pair || c < cells[0] && p.Candidates(c) == pair
	})
}

// A Confined rectangle has one Value of its pair nowhere else in two of its Lines.
//
// In a hidden rectangle those are the row and the column of the Corner opposite a
// cell without extras. If the corner took the pair's other value, the rectangle
// would be deadly. In a unique rectangle of type 6 the lines are parallel and the
// roofs diagonal, and it would be deadly if either roof took the value itself.
type Confined struct {
	Loop
	Value  uint8
	Lines  [2]House
	Hidden bool
	Corner board.Cell
}

// HiddenRectangles yields the hidden rectangles of a loop from [Rectangles].
func HiddenRectangles(p *Position, loop Loop) iter.Seq[Confined] {
	return func(yield func(Confined) bool) {
		for i, corner := range loop.Cells {
			if len(loop.Roofs) < 2 || slices.Contains(loop.Roofs, loop.Cells[(i+2)%4]) {
				continue
			}
			lines := [2]House{p.Homes[corner][InRow].House, p.Homes[corner][InColumn].House}
			if !p.offerConfined(Confined{Loop: loop, Lines: lines, Hidden: true, Corner: corner}, yield) {
				return
			}
		}
	}
}

// DiagonalRectangles yields the unique rectangles of type 6 of a loop from [Rectangles].
func DiagonalRectangles(p *Position, loop Loop) iter.Seq[Confined] {
	return func(yield func(Confined) bool) {
		if !slices.Equal(loop.Roofs, []board.Cell{loop.Cells[1], loop.Cells[3]}) {
			return
		}
		for _, kind := range [...]int{InRow, InColumn} {
			lines := [2]House{p.Homes[loop.Roofs[0]][kind].House, p.Homes[loop.Roofs[1]][kind].House}
			if !p.offerConfined(Confined{Loop: loop, Lines: lines}, yield) {
				return
			}
		}
	}
}

// offerConfined tries each value of the pair, and reports whether to search on.
func (p *Position) offerConfined(step Confined, yield func(Confined) bool) bool {
	confinedIn := func(line House) bool {
		spots := p.Spots(line, step.Value)
		return spots != 0 && spots&^p.indexesIn(line, step.Cells...) == 0
	}
	for step.Value = range step.Pair.All() {
		if confinedIn(step.Lines[0]) && confinedIn(step.Lines[1]) && changes(p, step) && !yield(step) {
			return false
		}
	}
	return true
}

// Technique implements [Step].
func (s Confined) Technique() trace.Technique {
	if s.Hidden {
		return technique.HiddenRectangle
	}
	return technique.UniqueRectangle
}

// Conclude implements [Step].
func (s Confined) Conclude(p *Position, facts []trace.Fact) []trace.Fact {
	if s.Hidden {
		return p.strikeValues(facts, s.Corner, s.Pair&^board.Only(s.Value))
	}
	for _, roof := range s.Roofs {
		facts = p.strikeValues(facts, roof, board.Only(s.Value))
	}
	return facts
}

// Describe implements [Step].
func (s Confined) Describe(p *Position, d *trace.Deduction) {
	Unique{Loop: s.Loop, Type: 1}.Describe(p, d)
	for _, line := range s.Lines {
		p.restOnHouse(d, line, board.Only(s.Value))
	}
}
