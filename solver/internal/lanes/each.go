package lanes

import (
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

const (
	// MaxSoloWork is the most work that [SolveEach] gives one board. Within that
	// much work, a [Team] finds the same first solution and count.
	MaxSoloWork   = maxSoloRounds * roundWork
	maxSoloRounds = 4000
	// Once no boards are waiting and this few are left, each is solved sooner by
	// a Team of its own.
	fewBoards = 3
	// Jobs are given up only once in this many rounds, in which easy ones end anyway.
	roundsPerReview = 64
)

// A Job is one board of a batch, and what came of it.
type Job struct {
	Board *board.Board
	// Decided is set if Count is final: the goal's MaxSolutions, or all there are.
	Decided bool
	Count   uint64
	// First has the first solution, if Count is not 0.
	First   [81]uint8
	Guesses uint64

	// deadline is the round after which the job is given up.
	deadline int
}

// SolveEach works through the jobs that next returns until it returns nil, or
// the run stops. The boards must fit. It leaves undecided those that take long
// or exceed the run's MaxGuesses, so that none holds a lane for long.
func SolveEach(run *search.Run, next func() *Job) {
	b := batch{engine: acquire(), run: run, next: next}
	defer engines.Put(b.engine)
	for ; !run.Stopped(); b.rounds++ {
		b.refill()
		isReview := b.rounds%roundsPerReview == 0
		if b.next == nil && (b.live == 0 || isReview && b.live.len() <= fewBoards) {
			return
		}
		b.serve(b.round())
		run.Work(roundWork)
		if isReview {
			b.dropOverdue()
		}
	}
}

type batch struct {
	*engine
	run *search.Run
	// next is set to nil once it has returned nil.
	next   func() *Job
	jobs   [width]*Job
	rounds int
}

func (b *batch) refill() {
	for idle := ^b.live; idle != 0 && b.next != nil; {
		job := b.next()
		if job == nil {
			b.next = nil
			return
		}
		lane := idle.take()
		b.jobs[lane], job.deadline = job, b.rounds+maxSoloRounds
		b.load(lane, job.Board)
	}
}

func (b *batch) serve(solved, failed, stuck laneSet) {
	for stuck != 0 {
		lane := stuck.take()
		b.guess(lane)
		b.jobs[lane].Guesses++
	}
	for solved != 0 {
		lane := solved.take()
		job := b.jobs[lane]
		job.Count++
		if job.Count == 1 {
			b.cellsOf(lane).saveThrough(&valueOf, &job.First)
		}
		if job.Count < b.run.MaxSolutions {
			failed |= 1 << lane
		} else {
			b.finish(lane)
		}
	}
	for failed != 0 {
		lane := failed.take()
		if b.hasUntriedBranch(lane) {
			b.backtrack(lane)
			b.jobs[lane].Guesses++
		} else {
			b.finish(lane)
		}
	}
}

func (b *batch) finish(lane int) {
	job := b.jobs[lane]
	job.Decided = b.rounds < job.deadline && (b.run.MaxGuesses == 0 || job.Guesses <= b.run.MaxGuesses)
	b.live &^= 1 << lane
}

func (b *batch) dropOverdue() {
	for lanes := b.live; lanes != 0; {
		lane := lanes.take()
		if b.rounds >= b.jobs[lane].deadline {
			b.finish(lane)
		}
	}
}
