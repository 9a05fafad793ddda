package lanes

import "github.com/sudokutrace/sudokutrace/solver/internal/search"

// A Prober asks a series of questions, each of which may depend on the answers
// so far: do these givens have a solution in which this cell differs?
type Prober interface {
	// Next returns the givens, and the cell that must not keep its value. The
	// givens are nil after the last question.
	Next() (givens []uint8, cell int)
	Answer(solvable bool)
}

// Probe answers every question of the probers, unless the run stops. A lane
// stays with one prober until that has no more to ask.
func Probe[P Prober](run *search.Run, probers []P) {
	e := acquire()
	defer engines.Put(e)
	var served [width]P
	// ask loads the next question of a lane's prober, or else leaves the lane idle.
	ask := func(lane int) {
		givens, cell := served[lane].Next()
		if givens == nil {
			e.live &^= 1 << lane
			return
		}
		e.cellsOf(lane).restoreThrough(&candidatesOf, (*[81]uint8)(givens))
		e.cells[cell][lane] ^= allDigits
		e.start(lane)
	}
	for !run.Stopped() && (e.live != 0 || len(probers) > 0) {
		for idle := ^e.live; idle != 0 && len(probers) > 0; probers = probers[1:] {
			lane := idle.take()
			served[lane] = probers[0]
			ask(lane)
		}
		solved, failed, stuck := e.round()
		for stuck != 0 {
			e.guess(stuck.take())
		}
		for spent := solved | failed; spent != 0; {
			lane := spent.take()
			solvable := solved&(1<<lane) != 0
			if !solvable && e.hasUntriedBranch(lane) {
				e.backtrack(lane)
				continue
			}
			served[lane].Answer(solvable)
			ask(lane)
		}
		run.Work(roundWork)
	}
}
