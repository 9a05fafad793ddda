package admit

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"google.golang.org/grpc"

	"github.com/sudokutrace/sudokutrace/server/internal/admit/caller"
	"github.com/sudokutrace/sudokutrace/server/internal/admit/scheduler"
	"github.com/sudokutrace/sudokutrace/server/internal/admit/shares"
)

const (
	// longText is more than any plain 64x64 board needs. Odd text is slow to read,
	// so this much of it has to take turns at the cores, as a search does.
	longText = 16 << 10
	// longSilence is when a unary call sends its headers ahead of its response.
	// Until it has seen headers, nginx does not take pings for a sign of life.
	longSilence = 15 * time.Second
)

// A Call is what a handler sees of admission. A handler returns the errors of its
// methods as they are, and need not give anything back. Workers may call Yield
// at the same time as each other, and as the stream's Send.
type Call struct {
	// The context is that of the handler.
	context.Context
	gate     *Gate
	method   string
	isStream bool
	conn     *Conn
	wire     wire
	id       caller.ID
	holder   shares.Holder
	ending   ending
	work     work
	unsent   unsent
	// looksLeft counts down while the call waits for its client, and is 0 otherwise.
	looksLeft atomic.Int32

	// mu lets one worker at a time wait, for a turn or for the client.
	mu sync.Mutex
	// turns is nil for as long as the call computes without a slot.
	turns *scheduler.Turns
	// cost is where to record what the call cost, and nil once that is done.
	cost                  *cost
	isQueued, sentHeaders bool
	opened, turnBegan     time.Time
	// computed is the time that the call has used, which tells whether it was cheap.
	computed time.Duration
	// budget and errOverBudget are set by Limit.
	budget        time.Duration
	errOverBudget error
	// err is the error with which Yield has failed.
	err error
	// unclockedBytes is the text that was read since BeforeText last looked at the clock.
	unclockedBytes int
}

type callKey struct{}

// Value makes the call findable from any context that derives from it.
func (c *Call) Value(key any) any {
	if key == (callKey{}) {
		return c
	}
	return c.Context.Value(key)
}

// CallOf returns the call to which a handler's context belongs.
func CallOf(ctx context.Context) *Call { return ctx.Value(callKey{}).(*Call) }

// Yield ends the call's turn at a core, and returns when its next one begins.
// Whatever computes must call it about once a millisecond. Once it has failed it
// keeps failing. Workers that share a call all run while a slot is to spare, and
// one at a time otherwise.
func (c *Call) Yield() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.err == nil {
		c.recordCost(yieldingCost)
		c.err = c.joinQueue()
	}
	if c.err == nil {
		c.err = c.nextTurn()
	}
	if c.err == nil {
		c.err = c.holdWork()
	}
	return c.err
}

// BeforeText is the Yield of a handler that is about to read so many bytes of
// text. It is cheap enough to call for each puzzle of a batch.
func (c *Call) BeforeText(bytes int) error {
	c.unclockedBytes += bytes
	if c.unclockedBytes <= longText {
		return nil
	}
	c.unclockedBytes = 0
	if bytes <= longText && time.Since(c.turnBegan) < firstTurn {
		return nil
	}
	return c.Yield()
}

// Pause gives up a stream's turn before it sleeps. Its next Send takes a new one.
func (c *Call) Pause() {
	if !c.turnBegan.IsZero() {
		c.computed += time.Since(c.turnBegan)
		c.turnBegan = time.Time{}
	}
	if c.turns != nil {
		c.turns.Pause()
	}
}

// Limit makes Yield fail with err once the call has computed for longer than
// budget. Waiting does not count.
func (c *Call) Limit(budget time.Duration, err error) { c.budget, c.errOverBudget = budget, err }

func (c *Call) hold(r shares.Resource, amount int64) error {
	if !c.holder.Hold(r, amount) {
		return errOutOf[r]
	}
	return nil
}

// start lets the call begin to compute, at once if calls of its kind are cheap.
func (c *Call) start(req any, bytes int) error {
	c.cost = c.gate.costs.of(kindOf(c.id.Client, c.method, req, bytes))
	expected := c.cost.expected()
	if expected > firstTurn {
		if err := c.joinQueue(); err != nil {
			c.cost = nil // The call was not tried, so it says nothing about its kind.
			return err
		}
	}
	if expected >= needsTurn && c.turns == nil {
		return c.nextTurn()
	}
	return nil
}

// joinQueue takes a unary call's place in the queue. Streams have a limit of their own.
func (c *Call) joinQueue() error {
	if c.isStream || c.isQueued {
		return nil
	}
	c.isQueued = true
	return c.hold(shares.Queue, 1)
}

// resume undoes Pause.
func (c *Call) resume() error {
	if c.turns != nil {
		return c.nextTurn()
	}
	c.turnBegan = time.Now()
	return nil
}

func (c *Call) nextTurn() error {
	if c.turns == nil {
		c.turns = c.gate.scheduler.Join(c.id, c.isStream)
	}
	err := c.turns.Next(c)
	c.turnBegan = time.Now()
	switch {
	case errors.Is(err, scheduler.ErrWaitedTooLong):
		return errQueueTimeout
	case err != nil:
		return err
	case c.budget > 0 && c.turns.Ran() > c.budget:
		return c.errOverBudget
	case !c.isStream && !c.sentHeaders && c.turnBegan.Sub(c.opened) > longSilence:
		c.sentHeaders = true
		return grpc.SendHeader(c, nil)
	}
	return nil
}

func (c *Call) recordCost(sample time.Duration) {
	if c.cost != nil {
		c.cost.record(sample)
		c.cost = nil
	}
}
