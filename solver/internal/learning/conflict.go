package learning

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

// Conflict returns, in ascending order, givens of an unsolvable board that
// cannot all hold, though they can once any one is dropped. Pencil marks stay
// in force, and a dropped given is a blank that may hold any value. It returns
// nil if the run stops first, if the marks alone cannot hold, or if the board
// has a solution. The run must not be traced.
//
// It drops one given at a time and searches again, keeping its nogoods. Each
// refutation also clears all the givens that it made no use of.
func Conflict(run *search.Run, b board.Board) []board.Cell {
	e := acquire(run)
	var cells []board.Cell
	if e.load(withoutGivens(b)) {
		e.explaining = true
		cells = e.shrink(e.choicesOf(b.Cells))
	}
	e.release()
	return cells
}

func withoutGivens(b board.Board) board.Board {
	blank := board.Board{Shape: b.Shape, Cells: make([]uint8, len(b.Cells)), Marks: slices.Clone(b.Marks)}
	for cell := range blank.Marks {
		if b.Cells[cell] != 0 {
			blank.Marks[cell] = board.UpTo(b.Shape.Side())
		}
	}
	return blank
}

// choicesOf finds the givens among the choices of cells that have every value.
func (e *engine) choicesOf(givens []uint8) []choice {
	var choices []choice
	for cell, value := range givens {
		if value != 0 {
			choices = append(choices, e.members(group(cell))[value-1].choice())
		}
	}
	return choices
}

// shrink returns the cells of a minimal conflict among the suspects.
func (e *engine) shrink(suspects []choice) []board.Cell {
	suspects, result := e.try(suspects)
	if result != refuted {
		return nil
	}
	var guilty []board.Cell
	for len(suspects) > 0 {
		first := suspects[0]
		switch suspects, result = e.try(suspects[1:]); result {
		case stopped:
			return nil
		case solved:
			// Every conflict that is left has it, so it is a given from now on.
			guilty = append(guilty, e.sites[first].cell())
			if e.holds[first.struck()] {
				return guilty
			}
			e.place(first, noReason)
		}
	}
	return guilty
}

// try searches with the suspects placed, and takes them back. It returns those
// that are still suspect: if it refutes them, only those that it used.
func (e *engine) try(suspects []choice) ([]choice, outcome) {
	if e.propagate(); e.run.Stopped() {
		return nil, stopped
	}
	if e.failure != noReason {
		return nil, refuted
	}
	// The suspects share one depth, as if they were a single guess.
	e.guesses, e.floor, e.loose = append(e.guesses, len(e.trail)), 1, e.loose[:0]
	e.schedule = schedule{}
	defer e.backjump(0)
	for _, c := range suspects {
		if e.holds[c.struck()] {
			return []choice{c}, refuted // by the guilty and the marks alone
		}
		if e.isOpen(c) && e.failure == noReason && !e.run.Stopped() {
			e.place(c, noReason)
		}
	}
	result := e.solve()
	if result == refuted {
		suspects = e.behindFailure(suspects)
	}
	return suspects, result
}

// behindFailure returns those of the suspects from which the failure follows.
func (e *engine) behindFailure(suspects []choice) []choice {
	defer e.clearMarks()
	markGrounds := func(why reason) {
		grounds := e.grounds(why)
		e.run.Work(5 * len(grounds))
		for _, f := range grounds {
			if o := e.origins[f.choice()]; o.mark == unmarked && o.depth > 0 {
				e.setMark(f.choice(), implied)
			}
		}
	}
	markGrounds(e.failure)
	for i := 0; i < len(e.marked); i++ {
		why := e.origins[e.marked[i]].reason
		if why == bySet {
			return suspects
		}
		markGrounds(why)
	}
	return slices.DeleteFunc(suspects, func(c choice) bool {
		return !e.holds[c.placed()] || e.origins[c].mark == unmarked
	})
}
