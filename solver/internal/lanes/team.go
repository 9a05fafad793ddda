package lanes

import (
	"slices"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

// A Team explores one board. Idle lanes take over the untried branches of busy
// ones, yet the first solution is the one that a single lane would find.
type Team struct {
	*engine
	run *search.Run
	// order has the live lanes in the order in which a single depth-first search
	// would come to their parts of the tree.
	order      []uint8
	orderStore [width]uint8
	// early has the lanes whose work comes before the first solution so far.
	early laneSet
	// depths counts, for each lane, the open guesses that have no branch on its stack.
	depths [width]int
}

// NewTeam sets up the search of a board that fits. It must be closed.
func NewTeam(run *search.Run, b *board.Board) *Team {
	t := &Team{engine: acquire(), run: run, early: 1}
	t.load(0, b)
	t.order = t.orderStore[:1]
	return t
}

// Search goes on until nothing is left or the run stops.
func (t *Team) Search() {
	run := t.run
	// The order of a list of solutions, and the effect of a budget of guesses,
	// must be those of a single depth-first search.
	alone := run.List || run.MaxGuesses > 0
	for t.live != 0 && !run.Stopped() {
		// Once no lane can find an earlier solution, the order no longer matters.
		if !alone && run.Count >= manySolutions && t.live&t.early == 0 {
			t.serve(t.countingRound())
		} else {
			t.serve(t.round())
		}
		// Most boards that have not yet backtracked twice are quicker in one lane.
		if !alone && run.Backtracks > 1 {
			t.share()
		}
		run.Work(roundWork)
	}
	if t.live == 0 && run.Count >= run.MaxSolutions {
		run.StopWithEnough()
	}
}

// Close gives up the team's memory.
func (t *Team) Close() { engines.Put(t.engine) }

func (t *Team) serve(solved, failed, stuck laneSet) {
	for lanes := solved; lanes != 0; {
		t.record(lanes.take())
	}
	if t.run.Count >= t.run.MaxSolutions {
		for late := t.live &^ t.early; late != 0; {
			t.retire(late.take())
		}
	}
	for stuck &= t.live; stuck != 0; {
		lane := stuck.take()
		t.run.Guess(t.depths[lane] + len(t.stacks[lane]) + 1)
		if !t.run.Stopped() {
			t.guess(lane)
		}
	}
	for spent := (solved | failed) & t.live; spent != 0; {
		lane := spent.take()
		if !t.hasUntriedBranch(lane) {
			t.retire(lane)
			continue
		}
		t.backtrack(lane)
		t.run.Guess(0) // the branch is no deeper than the guess that set it aside
		if !t.run.Stopped() {
			t.run.Backtracks++
		}
	}
}

// record counts a lane's solution, and keeps it if it is the earliest so far.
func (t *Team) record(lane int) {
	t.run.Count += min(1<<t.halvings[lane], t.run.MaxSolutions-t.run.Count)
	earliest := t.early&(1<<lane) != 0
	if !earliest && !t.run.List {
		return
	}
	solution := new([81]uint8)
	t.cellsOf(lane).saveThrough(&valueOf, solution)
	if earliest {
		t.run.Solutions = t.run.Solutions[:0]
		for _, later := range t.order[t.rank(lane):] {
			t.early &^= 1 << later
		}
	}
	t.run.Solutions = append(t.run.Solutions, solution[:])
}

// share gives idle lanes the oldest untried branches of the earliest lanes.
func (t *Team) share() {
	for i := 0; i < len(t.order) && len(t.order) < width; i++ {
		giver := int(t.order[i])
		if !t.hasUntriedBranch(giver) {
			continue
		}
		idle := ^t.live
		taker := idle.take()
		t.start(taker)
		t.resume(taker, &t.stacks[giver][0])
		t.stacks[giver] = t.stacks[giver][1:]
		t.depths[giver]++
		t.depths[taker] = t.depths[giver]
		giverIsEarly := t.early >> giver & 1
		t.early = t.early&^(1<<taker) | giverIsEarly<<taker
		t.order = slices.Insert(t.order, i+1, uint8(taker))
		t.run.Guess(t.depths[taker])
	}
}

func (t *Team) retire(lane int) {
	rank := t.rank(lane)
	t.order = slices.Delete(t.order, rank, rank+1)
	t.live &^= 1 << lane
}

func (t *Team) rank(lane int) int { return slices.Index(t.order, uint8(lane)) }
