// Package generate makes puzzles that have exactly one solution, and removes
// redundant givens from others.
//
// A seed stands for an endless series of numbered drafts, each a random solution
// from which givens are taken in random order. A request gets those drafts that
// fit it, in order. So its puzzles do not depend on the processor, the number of
// cores, the count or the time limit, and a series can be taken up at any draft.
// See docs/generating.md for what a seed promises across versions.
package generate

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"slices"
	"time"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/human"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

// Revision changes whenever some request comes to get other puzzles for its seed.
const Revision = 1

const (
	// Batches grow or shrink until they take about this long. Longer ones keep
	// the lanes fuller, but make the caller wait for their first puzzle.
	batchTime    = 50 * time.Millisecond
	maxBatchSize = 512
)

// A Puzzle is a draft that fits its request.
type Puzzle struct {
	// Board shares all but its Cells with the request's Pattern.
	Board    board.Board
	Solution []uint8
	// Draft is the puzzle's number among the drafts of its seed, from 1.
	Draft uint64
	// Minimal is set if it was proved that no given can go, or under a symmetry no
	// set of matching givens. Those of the Pattern do not count.
	Minimal bool
	// Rating is nil unless the request asked for one, or for a difficulty.
	Rating *human.Rating
}

// Givens returns the number of cells that are not blank.
func (p Puzzle) Givens() int { return countGivens(p.Board.Cells) }

// A Summary says how a series ended.
type Summary struct {
	// Found is less than the request's Count only if the time ran out.
	Found int
	// LastDraft is the last that was judged. The series goes on from there with
	// [Request.AfterDraft].
	LastDraft uint64
}

// Puzzles makes puzzles on all cores, and hands them to deliver in order, one or more
// at a time. It does so from the caller's goroutine, and with the clock stopped.
//
// The error is a [*RequestError], a [*board.Error] for the pattern, the context's,
// or that of deliver or Yield. A spent time limit is none.
func Puzzles(ctx context.Context, req Request, deliver func([]Puzzle) error) (Summary, error) {
	p, err := newPlan(req)
	if err != nil {
		return Summary{}, err
	}
	s := series{plan: p, clock: startClock(ctx, req.TimeLimit, req.Yield), batchSize: 1}
	s.LastDraft = req.AfterDraft
	err = p.solvePattern(s.clock)
	for err == nil && s.Found < p.Count {
		err = s.advance(deliver)
	}
	if errors.Is(err, errTime) {
		err = nil
	}
	return s.Summary, err
}

// A series is a request in progress.
type series struct {
	*plan
	Summary
	clock     *clock
	batchSize int
}

// advance has each core work on one batch, and delivers the puzzles that come
// before the first unfinished draft.
func (s *series) advance(deliver func([]Puzzle) error) error {
	batches := s.nextBatches()
	timeLeft := make([]time.Duration, len(batches))
	before := s.clock.timeLeft()
	err := search.RunWorkers(s.clock.ctx, len(batches), len(batches), func(ctx context.Context, next func() (int, bool)) error {
		c := *s.clock
		c.ctx = ctx
		for i, ok := next(); ok; i, ok = next() {
			err := s.work(&c, &batches[i], s.Count-s.Found)
			timeLeft[i] = c.timeLeft()
			if err != nil && !errors.Is(err, errTime) {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	s.clock.left, s.clock.turnBegan = slices.Min(timeLeft), time.Now()
	if before-s.clock.left < batchTime {
		s.batchSize = min(2*s.batchSize, maxBatchSize)
	} else {
		s.batchSize = max(s.batchSize/2, 1)
	}
	if err := s.clock.stopFor(func() error { return s.deliverAll(batches, deliver) }); err != nil || s.Found == s.Count {
		return err
	}
	// The workers' last turns were too short to yield, but many such would add up.
	return cmp.Or(s.clock.check(), s.clock.endTurn())
}

// nextBatches shares out as many drafts as should give the missing puzzles, at the
// rate so far, or as many as the cores can finish in good time.
func (s *series) nextBatches() (batches []batch) {
	cores := runtime.GOMAXPROCS(0)
	draftsPerPuzzle := float64(s.LastDraft-s.AfterDraft+1) / float64(s.Found+1)
	drafts := int(min(float64(s.Count-s.Found)*draftsPerPuzzle, float64(cores*s.batchSize)))
	size := (drafts + cores - 1) / cores
	for i := 0; i < drafts; i += size {
		batches = append(batches, batch{after: s.LastDraft + uint64(i), size: size})
	}
	return batches
}

func (s *series) deliverAll(batches []batch, deliver func([]Puzzle) error) error {
	for _, b := range batches {
		puzzles := b.puzzles[:min(len(b.puzzles), s.Count-s.Found)]
		if len(puzzles) > 0 {
			s.Found, s.LastDraft = s.Found+len(puzzles), puzzles[len(puzzles)-1].Draft
			if err := deliver(puzzles); err != nil || s.Found == s.Count {
				return err
			}
		}
		s.LastDraft = b.after + uint64(b.judged)
		if b.judged < b.size {
			break
		}
	}
	return nil
}
