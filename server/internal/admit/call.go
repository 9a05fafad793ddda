package admit

import (
	"context"
	"errors"
	"time"

	"google.golang.org/grpc/status"

	"github.com/sudokutrace/sudokutrace/server/internal/admit/scheduler"
	"github.com/sudokutrace/sudokutrace/server/internal/refusal"
)

// longText is more than any plain board needs. Odd text is slow to read, so this
// much of it has to take turns at the cores, as a search does.
const longText = 16 << 10

// A Call is what a handler sees of admission. A handler returns the errors of its
// methods as they are, and need not give anything back.
type Call struct {
	gate  *Gate
	yield func() error
	// turns and release are those of a stream, and nil in a unary call.
	turns   *scheduler.Stream
	release func()

	unclockedBytes int
	turnBegan      time.Time
}

type callKey struct{}

// CallOf returns the call to which a handler's context belongs.
func CallOf(ctx context.Context) *Call { return ctx.Value(callKey{}).(*Call) }

// Yield ends the call's turn at a core, and returns when its next one begins.
// Whatever computes must call it about once a millisecond.
func (c *Call) Yield() error { return c.yield() }

// BeforeText is the Yield of a handler that is about to read so many bytes of
// text. It is cheap enough to call for each puzzle of a batch.
func (c *Call) BeforeText(bytes int) error {
	c.unclockedBytes += bytes
	if c.unclockedBytes <= longText {
		return nil
	}
	c.unclockedBytes = 0
	if c.turnBegan.IsZero() {
		c.turnBegan = time.Now()
	}
	if bytes <= longText && time.Since(c.turnBegan) < time.Millisecond {
		return nil
	}
	err := c.Yield()
	c.turnBegan = time.Now()
	return err
}

// ReserveBoard claims the room that work on a board of so many cells needs.
func (c *Call) ReserveBoard(cells int) (err error) {
	if c.turns != nil {
		c.release, err = c.gate.streams.takeFor(cells)
	}
	return err
}

// Pause gives up a stream's turn before it sleeps. Its next Send takes a new one.
func (c *Call) Pause() { c.turns.Pause() }

func (c *Call) end() {
	c.Pause()
	if c.release != nil {
		c.release()
	}
}

// toStatus words the scheduler's errors, gives a context's error its code, and
// passes on a status.
func (g *Gate) toStatus(err error) error {
	if _, ok := status.FromError(err); ok {
		return err
	}
	switch {
	case errors.Is(err, scheduler.ErrQueueFull):
		return errQueueFull
	case errors.Is(err, scheduler.ErrQueueSlow):
		return errQueueTimeout
	case errors.Is(err, scheduler.ErrStopped):
		return errShuttingDown
	case errors.Is(err, scheduler.ErrBudget):
		return refusal.TooMuch(refusal.BatchTooSlow,
			"the batch has searched for longer than the limit of %v: send fewer puzzles at a time, or lower time_limit", g.limits.MaxBatchTime)
	}
	return status.FromContextError(err).Err()
}
