package learning

import (
	"math/bits"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// The reward grows by one part in decay with each contradiction.
const decay = 20

// order decides what to guess next.
type order struct {
	blanks heap
	// reward is what one part in a contradiction adds to an activity. It grows,
	// so that recent contradictions count for most.
	reward uint64
	// favourite has the value that each cell is to be given, if it can be.
	favourite []uint8
}

func (e *engine) resetOrder() {
	size, side := len(e.values), e.shape.Side()
	e.seenAt = zeroed(e.run, e.seenAt, size+2)
	e.favourite = zeroed(e.run, e.favourite, size)
	h := &e.blanks
	h.activity, h.place = zeroed(e.run, h.activity, size), zeroed(e.run, h.place, size)
	h.items = append(h.items[:0], 0)
	if e.run.Stopped() {
		return
	}
	e.reward = 1 << 16
	for cell, values := range e.candidates {
		row, column := cell/side, cell%side
		e.favourite[cell] = uint8((row*e.shape.BoxWidth+row/e.shape.BoxHeight+column)%side + 1)
		if values != 0 {
			h.activity[cell] = uint64(board.MaxSide - values.Len())
			h.push(uint32(cell))
		}
	}
}

func (e *engine) bump(c choice) { e.blanks.raise(uint32(e.sites[c].cell()), e.reward) }

func (e *engine) age() {
	if e.reward += e.reward / decay; e.reward > 1<<46 {
		e.reward >>= 30
		for i := range e.blanks.activity {
			e.blanks.activity[i] >>= 30
		}
	}
}

// reopen makes the cells of facts that are taken back eligible again.
func (e *engine) reopen(facts []fact) {
	for _, f := range facts {
		if s := &e.sites[f.choice()]; !f.isStruck() {
			e.favourite[s.cell()] = s.value
			e.blanks.push(uint32(s.cell()))
		}
	}
}

// nextGuess picks a choice on a board that is not full.
func (e *engine) nextGuess() choice {
	for bits.OnesCount64(e.open[e.blanks.top()]) == 1 {
		e.blanks.pop()
	}
	cell := group(e.blanks.top())
	e.run.Work(200)
	wanted := e.run.ValueOrder
	if len(wanted) == 0 {
		wanted = e.favourite[cell : cell+1]
	}
	for _, value := range wanted {
		for rest := e.open[cell]; rest != 0; rest &= rest - 1 {
			if c := e.firstOf(cell, rest); e.sites[c].value == value {
				return c
			}
		}
	}
	return e.firstOf(cell, e.open[cell])
}
