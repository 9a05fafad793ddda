package directed

import (
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/condition"
	"github.com/sudokutrace/sudokutrace/solver/internal/model"
)

const workPerStrike = 20

// A derived equation is never needed, and most strike nothing while many of their cells are
// open. So each has a credit for every number of open cells. It pays for each try, earns
// more if the try strikes, and sits out its turns while it is in debt, each of which pays 1.
const (
	costOfTry, rewardOfStrike = 16, 64
	firstCredit, maxCredit    = 100, 2000
)

const maxOpenCounted = 15

// state is the board as the search has left it.
type state struct {
	*model.Layout
	peers  [][]board.Cell
	grid   *condition.Grid
	agenda condition.Agenda
	// seen is the length of the grid's log that open, houses and the agenda have followed.
	seen int
	// open has the cells with several candidates.
	open   condition.CellSet
	houses []houseState
	// accounts has that of each condition, or nil for one that must always be applied.
	accounts []*account
	values   []uint8
}

type houseState struct {
	// otherPlaces has the number of each value's places, less one.
	otherPlaces tally
	// placed has a one for each value that some cell has as its only candidate.
	placed tally
}

type account struct {
	cells   condition.CellSet
	credits [maxOpenCounted + 1]int16
}

// load starts from an empty board, and logs what the givens and the pencil marks strike.
// It returns false if they leave a cell nothing.
func (s *state) load(m *model.Model) bool {
	*s = state{
		Layout: m.Layout, peers: m.Peers(), grid: m.System.NewGrid(), agenda: m.System.NewAgenda(),
		houses: make([]houseState, len(m.Houses)), accounts: make([]*account, len(m.System.Conditions)), values: make([]uint8, m.Size),
	}
	all := condition.Set(m.All)
	for h := range s.houses {
		s.houses[h].otherPlaces = tallyOf(all) * tally(m.Side-1)
	}
	for i, c := range m.System.Conditions {
		if c.Rule == 0 {
			s.accounts[i] = newAccount(c.Cells)
		}
	}
	for cell := range board.Cell(m.Size) {
		s.grid.Put(cell, all)
		if all.HasSeveral() {
			s.open.Add(cell)
		}
		if !s.grid.Keep(cell, condition.Set(m.Candidates(cell))) {
			return false
		}
	}
	return true
}

func newAccount(cells []board.Cell) *account {
	a := new(account)
	for _, cell := range cells {
		a.cells.Add(cell)
	}
	for i := range a.credits {
		a.credits[i] = firstCredit
	}
	return a
}

func (s *state) solution() []uint8 {
	for cell := range s.values {
		s.values[cell] = uint8(s.grid.At(board.Cell(cell)).Min())
	}
	return s.values
}

// propagate draws what follows from the strikes in the log, and returns false at a
// contradiction. If the run stops, it leaves the rest for the next call.
func (e *Engine) propagate() bool {
	for !e.run.Stopped() {
		e.run.Work(e.grid.TakeWork())
		if e.seen < len(e.grid.Log) && !e.followLog() {
			return false
		}
		if c := e.agenda.Next(); c != nil {
			if !e.apply(c) {
				return false
			}
			continue
		}
		for _, path := range e.nogoods {
			if !e.applyNogood(path) {
				return false
			}
		}
		if e.seen == len(e.grid.Log) {
			break
		}
	}
	return true
}

func (s *state) apply(c *condition.Condition) bool {
	a := s.accounts[c.Index]
	if a == nil {
		return s.grid.Apply(c)
	}
	credit := &a.credits[min(s.open.Shared(&a.cells), maxOpenCounted)]
	if *credit < 0 {
		*credit++
		return true
	}
	holds := s.grid.Apply(c)
	if holds && s.seen == len(s.grid.Log) {
		*credit -= costOfTry
	} else {
		*credit = min(*credit+rewardOfStrike, maxCredit)
	}
	return holds
}

// followLog finds the singles that the newest strikes leave, and strikes from their peers.
func (e *Engine) followLog() bool {
	g, from := e.grid, e.seen
	for i := from; i < len(g.Log); i++ {
		cell, lost := g.Log[i].Cell, tallyOf(g.Log[i].Lost)
		e.agenda.Touch(cell)
		if !g.At(cell).HasSeveral() && e.open.Has(cell) && !e.close(cell) {
			return false
		}
		for _, h := range e.HousesOf[cell] {
			house := &e.houses[h]
			house.otherPlaces -= lost
			for hidden := house.otherPlaces.zeros() & lost &^ house.placed; hidden != 0; hidden &= hidden - 1 {
				if !e.placeHidden(h, hidden.first()) {
					return false
				}
			}
		}
	}
	e.seen = len(g.Log)
	e.run.Work(workPerStrike * (e.seen - from))
	return true
}

// close strikes the one candidate of a cell from its peers.
func (s *state) close(cell board.Cell) bool {
	value := s.grid.At(cell)
	s.open.Remove(cell)
	for _, h := range s.HousesOf[cell] {
		s.houses[h].placed |= tallyOf(value)
	}
	return s.grid.StrikeFrom(s.peers[cell], value)
}

// placeHidden gives a value its last place in a house, unless it has lost that too.
func (s *state) placeHidden(house int, value condition.Set) bool {
	places := s.grid.Having(s.Houses[house].Cells, value)
	return len(places) > 0 && s.grid.Keep(places[0], value)
}
