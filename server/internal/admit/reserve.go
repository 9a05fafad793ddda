package admit

import "github.com/sudokutrace/sudokutrace/server/internal/admit/shares"

const (
	// smallWork is the memory that a unary call may use without reserving it. Only
	// the calls in the queue compute for long, so the queue's length bounds the sum.
	// It is also the step by which a reservation grows.
	smallWork = 256 << 10
	// cellsPerStream is how large a board may be, and its stream still count once.
	cellsPerStream = 256
	// A search that learns clauses gathers memory for as long as it computes, until
	// its store of them is full. Any search may turn to learning, so each is taken to
	// grow by this much a second for each cell of its board, up to maxGrowth.
	growthPerCell = 2 << 10
	maxGrowth     = 16 << 20
)

// work is the memory of what a call computes.
type work struct {
	// bytes and cells are what the handler gave to Reserve.
	bytes int64
	cells int
	// held is what the call has in the pool.
	held int64
}

// Reserve claims the memory that the call's work needs in all, for boards of up to
// so many cells. A handler calls it before it allocates much. The claim then grows
// with the time that the call computes.
func (c *Call) Reserve(bytes int64, cells int) error {
	c.work.bytes, c.work.cells = bytes, cells
	if !c.isStream {
		return c.holdWork()
	}
	if err := c.hold(shares.Streams, int64(1+(cells-1)/cellsPerStream)); err != nil {
		return err
	}
	c.work.held = bytes
	return c.hold(shares.WorkBytes, bytes)
}

// holdWork brings the call's claim up to date, once it has fallen behind by smallWork.
func (c *Call) holdWork() error {
	needed := c.work.bytes
	if c.turns != nil {
		needed += int64(min(c.turns.Ran().Seconds()*growthPerCell*float64(c.work.cells), maxGrowth))
	}
	if needed <= c.work.held+smallWork {
		return nil
	}
	c.work.held = needed
	return c.hold(shares.WorkBytes, needed)
}
