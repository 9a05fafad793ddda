package admit

import (
	"hash/maphash"
	"math/bits"
	"sync/atomic"
	"time"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/server/internal/admit/caller"
)

// A call computes for its first millisecond without waiting for a turn, so that
// cheap calls stay quick. A flood of calls could use up the cores a millisecond at
// a time, though. So a call is expected to cost what recent calls of its kind did:
const (
	// From this cost on, it waits for a turn before it starts.
	needsTurn = 250 * time.Microsecond
	// Above this, which only calls that yield can reach, it also needs its place in
	// the queue before it starts. If the queue is full, it is refused untried.
	firstTurn = time.Millisecond
	// A call that yields is recorded with this cost, however long it goes on.
	yieldingCost = 2 * firstTurn
)

// A callKind is who calls, and what can be seen of the cost without doing the work.
// It is coarse, since each new kind starts out as cheap.
type callKind struct {
	client caller.Client
	method string
	// magnitude is the number of bits in the size of the request.
	magnitude                 int
	namesStrategy, countsMany bool
}

func kindOf(client caller.Client, method string, req any, bytes int) callKind {
	const provesUniqueness = 2
	kind := callKind{client: client, method: method, magnitude: bits.Len(uint(bytes))}
	if search, ok := req.(interface{ GetOptions() *sudokuv1.Options }); ok {
		kind.namesStrategy = search.GetOptions().GetStrategy() != sudokuv1.Strategy_STRATEGY_UNSPECIFIED
		kind.countsMany = search.GetOptions().GetMaxSolutions() > provesUniqueness
	}
	return kind
}

// A costTable finds a kind's cost by its hash, so it needs no lock and never
// grows. Two kinds rarely collide, and the cheaper then merely takes turns.
type costTable [1 << 14]cost

var costSeed = maphash.MakeSeed()

func (t *costTable) of(kind callKind) *cost {
	return &t[maphash.Comparable(costSeed, kind)%uint64(len(t))]
}

// A cost is a moving average.
type cost struct{ nanoseconds atomic.Int32 }

func (c *cost) expected() time.Duration { return time.Duration(c.nanoseconds.Load()) }

// record may lose a sample to one that is recorded at the same moment, which does
// an average no harm.
func (c *cost) record(sample time.Duration) {
	const samplesAveraged = 8
	old := c.expected()
	c.nanoseconds.Store(int32(old + (sample-old)/samplesAveraged))
}
