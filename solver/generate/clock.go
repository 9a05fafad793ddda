package generate

import (
	"context"
	"errors"
	"math"
	"time"

	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/internal/search"
)

var errTime = errors.New("out of time")

// A clock keeps the time limit and the turns of one goroutine, across many
// searches that are each too short to do so themselves.
type clock struct {
	ctx   context.Context
	yield func() error
	// left is the time that was left when the current turn began.
	left      time.Duration
	turnBegan time.Time
}

func startClock(ctx context.Context, limit time.Duration, yield func() error) *clock {
	if limit == 0 {
		limit = math.MaxInt64
	}
	return &clock{ctx: ctx, yield: yield, left: limit, turnBegan: time.Now()}
}

func (c *clock) timeLeft() time.Duration { return c.left - time.Since(c.turnBegan) }

// check yields once a turn has lasted a millisecond. Its error says why the work must end.
func (c *clock) check() error {
	turn := time.Since(c.turnBegan)
	switch {
	case c.ctx.Err() != nil:
		return c.ctx.Err()
	case turn >= c.left:
		return errTime
	case turn < time.Millisecond:
		return nil
	}
	return c.endTurn()
}

func (c *clock) endTurn() error {
	if c.yield == nil {
		return nil
	}
	return c.stopFor(c.yield)
}

// stopFor makes a call that may block, with the clock stopped.
func (c *clock) stopFor(call func() error) error {
	c.left = c.timeLeft()
	err := call()
	c.turnBegan = time.Now()
	return err
}

// run gives an engine a run of its own, so that the step at which its work runs
// out does not depend on what the goroutine did before.
func (c *clock) run(workLimit int64, engine func(*search.Run)) (cutShort bool, err error) {
	run := search.NewRun(c.ctx, search.Goal{MaxSolutions: 1, Yield: c.check}, nil)
	cutShort = run.Attempt(workLimit, func() { engine(run) })
	if err := run.Finish(); err != nil {
		return false, err
	}
	return cutShort, c.check()
}

func (c *clock) solve(b board.Board, opts solver.Options) (solver.Result, error) {
	opts.Yield = c.check
	result, err := solver.Solve(c.ctx, b, opts)
	if err != nil {
		return result, err
	}
	return result, c.check()
}
