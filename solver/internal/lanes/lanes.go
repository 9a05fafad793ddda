// Package lanes is the vector engine, the fastest for 9x9 boards. A lane is what
// it is in SIMD: one of the 32 elements of a vector. Each lane holds the board of
// one depth-first search. A kernel draws conclusions in all lanes at once, without
// a branch; plain Go then serves only those that must guess, backtrack or take
// new work.
//
// [SolveEach] gives each lane a puzzle, and a [Team] a part of one puzzle's
// tree. The engine cannot be traced. Its memory is fixed, at under 0.5 MB.
package lanes

import (
	"math/bits"
	"sync"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// Side is that of the boards that the engine takes.
const Side = 9

// roundWork is what one round is charged, whatever the kernel.
const roundWork = 400

// A position is one lane's state, set aside.
type position struct {
	cells    [81]uint16
	halvings uint8
}

type engine struct {
	*memory
	kernel
	// live has the lanes that are searching.
	live laneSet
	// stacks has each lane's untried branches, oldest first. A branch is set
	// aside only as a cell is solved, so there are never more than 81.
	stacks [width][]position
	// halvings counts the guesses of each lane whose other branch was left out:
	// see countingRound. Each doubles what a solution counts for.
	halvings [width]uint8
	store    *[width][81]position
}

var engines = sync.Pool{New: func() any { return &engine{memory: newMemory(), store: new([width][81]position)} }}

func acquire() *engine {
	e := engines.Get().(*engine)
	e.kernel, e.live = active, 0
	return e
}

// Fits reports whether the engine takes a board. It need not be valid: one
// whose values repeat or are out of range comes out unsolvable.
func Fits(b *board.Board) bool {
	return b.Shape == board.Shape{BoxHeight: 3, BoxWidth: 3} && len(b.Cells) == 81 && (b.Marks == nil || len(b.Marks) == 81) &&
		len(b.Rules) == 0
}

// load starts a lane on a board that fits.
func (e *engine) load(lane int, b *board.Board) {
	e.cellsOf(lane).restoreThrough(&candidatesOf, (*[81]uint8)(b.Cells))
	for i, marks := range b.Marks {
		if marks > board.UpTo(Side) {
			marks = 0 // out of range, so the board must come out unsolvable
		}
		if b.Cells[i] == 0 {
			e.cells[i][lane] = digitsOf(marks)
		}
	}
	e.start(lane)
}

// start makes a lane live, with no untried branches.
func (e *engine) start(lane int) {
	e.stacks[lane], e.halvings[lane] = e.store[lane][:0], 0
	e.live |= 1 << lane
}

// round sweeps every live lane once, and chooses a cell in those that are stuck.
func (e *engine) round() (solved, failed, stuck laneSet) {
	solved, failed, stuck = e.infer()
	e.apply(e.choose, e.memory, stuck)
	return solved, failed, stuck
}

// infer sweeps every live lane once. It returns those that hold a solution,
// those that met a contradiction, and those where nothing more follows.
func (e *engine) infer() (solved, failed, stuck laneSet) {
	e.apply(e.sweep, e.memory, e.live)
	consistent := e.live & e.failed.equal(0)
	solved = consistent & e.open.equal(0)
	return solved, e.live &^ consistent, consistent &^ solved & e.moved.equal(0)
}

// guess gives a stuck lane's best cell its lowest candidate, and sets the
// others aside.
func (e *engine) guess(lane int) {
	stack := e.stacks[lane][:len(e.stacks[lane])+1]
	e.stacks[lane] = stack
	aside, cell := &stack[len(stack)-1], e.bestCell(lane)
	e.cellsOf(lane).save(&aside.cells)
	aside.halvings = e.halvings[lane]
	lowest := aside.cells[cell] & -aside.cells[cell]
	aside.cells[cell] ^= lowest
	e.cells[cell][lane] = lowest
}

func (e *engine) bestCell(lane int) uint16 { return e.best[lane] % (1 << indexBits) }

func (e *engine) hasUntriedBranch(lane int) bool { return len(e.stacks[lane]) > 0 }

// backtrack moves a lane to its latest untried branch.
func (e *engine) backtrack(lane int) {
	last := len(e.stacks[lane]) - 1
	e.resume(lane, &e.stacks[lane][last])
	e.stacks[lane] = e.stacks[lane][:last]
}

func (e *engine) resume(lane int, p *position) {
	e.cellsOf(lane).restore(&p.cells)
	e.halvings[lane] = p.halvings
}

// take removes the lowest lane from a set that is not empty, and returns it.
func (s *laneSet) take() int {
	lane := bits.TrailingZeros32(uint32(*s))
	*s &= *s - 1
	return lane % width
}

func (s laneSet) len() int { return bits.OnesCount32(uint32(s)) }
