// Package admit decides which calls the server takes, and when they may compute.
// It stands around every handler, which sees only its [Call].
//
// Two rules keep any one client from starving the others. Package shares has the
// one for memory and places, and package scheduler the one for time.
package admit

import (
	"sync/atomic"
	"time"

	"google.golang.org/grpc/codes"

	"github.com/sudokutrace/sudokutrace/internal/bearer"
	"github.com/sudokutrace/sudokutrace/server/internal/admit/scheduler"
	"github.com/sudokutrace/sudokutrace/server/internal/admit/shares"
	"github.com/sudokutrace/sudokutrace/server/internal/refusal"
)

// These are made once, since an overloaded server has no time to word them.
var (
	errBadToken = refusal.New(codes.Unauthenticated, refusal.BadToken, bearer.Refusal)

	errQueueTimeout = refusal.TryLater(refusal.QueueTimeout, time.Second,
		"the server is busy with long searches, and this one has waited too long for its turn: try again shortly")
	errStalled = refusal.TryLater(refusal.StreamStalled, 0,
		"the call waited too long for its client to send or to read: try again, and resume a stream with after_sequence")
	errShuttingDown = refusal.New(codes.Unavailable, refusal.ShuttingDown,
		"the server is shutting down: try again, and resume a stream with after_sequence", refusal.RetryAfter(0))

	errMemoryFull = refusal.TryLater(refusal.MemoryFull, 250*time.Millisecond,
		"the server's memory is full, and this client has its share: try again shortly, and resume a stream with after_sequence")

	// errOutOf has the error of a call that is refused a resource, or evicted for it.
	errOutOf = map[shares.Resource]error{
		shares.Calls:        errMemoryFull,
		shares.RequestBytes: errMemoryFull,
		shares.WorkBytes:    errMemoryFull,
		shares.Queue: refusal.TryLater(refusal.QueueFull, 100*time.Millisecond,
			"the server is busy, and its queue of searches is full: try again shortly"),
		shares.Streams: refusal.TryLater(refusal.TooManyStreams, time.Second,
			"the server has as many streams open as it allows: try again shortly, and resume a stream with after_sequence"),
		shares.Watches: refusal.TryLater(refusal.TooManyStreams, time.Second,
			"the server has as many health watches and reflection streams open as it allows: try again shortly"),
	}
)

// Limits mean what the fields of the same names do in the server's Config.
type Limits struct {
	Rate                              float64
	Burst                             int
	MaxSearches, MaxQueue, MaxStreams int
	MaxRequestBytes, MaxConnections   int
	MaxMemoryBytes                    int64
	MaxQueueTime, MaxStall            time.Duration
}

const (
	// Requests get one of requestParts parts of the memory, and work on them the rest.
	requestParts = 4
	// callsPerConnection is how many calls may be open, on average, when the
	// server has all the connections that it allows.
	callsPerConnection = 2
)

// A Gate holds what all the calls of a server share.
type Gate struct {
	limits      Limits
	tokens      atomic.Pointer[bearer.Tokens]
	rates       *buckets
	pool        *shares.Pool
	scheduler   *scheduler.Scheduler
	costs       costTable
	connections connections
	streams     atomic.Int64
	// isLookPlanned is set while a timer is due to call lookForStalls.
	isLookPlanned atomic.Bool
}

// New returns a gate that asks for no token.
func New(limits Limits) *Gate {
	requestBytes := limits.MaxMemoryBytes / requestParts
	g := &Gate{
		limits: limits,
		rates:  newBuckets(limits.Rate, limits.Burst),
		pool: shares.New(shares.Amounts{
			shares.Calls:        callsPerConnection * max(int64(limits.MaxConnections), int64(limits.MaxStreams)+int64(limits.MaxQueue)),
			shares.Watches:      int64(limits.MaxConnections),
			shares.Streams:      int64(limits.MaxStreams),
			shares.Queue:        int64(limits.MaxSearches) + int64(limits.MaxQueue),
			shares.RequestBytes: requestBytes,
			shares.WorkBytes:    limits.MaxMemoryBytes - requestBytes,
		}),
		scheduler: scheduler.New(scheduler.Limits{Slots: limits.MaxSearches, Wait: limits.MaxQueueTime}),
	}
	g.SetTokens(nil)
	return g
}

// EndCalls fails the calls that are open with UNAVAILABLE.
func (g *Gate) EndCalls() {
	for _, call := range g.calls() {
		call.abort(errShuttingDown)
	}
}

// calls returns the calls that are open, without the web port's relays.
func (g *Gate) calls() (open []*Call) {
	for _, owner := range g.pool.Owners() {
		if call, ok := owner.(*Call); ok {
			open = append(open, call)
		}
	}
	return open
}

// Running returns the number of searches that hold a slot.
func (g *Gate) Running() int { return g.scheduler.Running() }

// Waiting returns the number of searches that wait for their turn.
func (g *Gate) Waiting() int { return g.scheduler.Waiting() }

// Streams returns the number of open streams, without health watches.
func (g *Gate) Streams() int { return int(g.streams.Load()) }

// Connections returns the number of open connections from outside the process.
func (g *Gate) Connections() int { return g.connections.count() }

// ReservedBytes returns how much of MaxMemoryBytes is taken.
func (g *Gate) ReservedBytes() int {
	return int(g.pool.Held(shares.RequestBytes) + g.pool.Held(shares.WorkBytes))
}
