// Package admit decides which calls the server takes, and when they may compute.
// It stands around every handler, which sees only its [Call].
package admit

import (
	"context"
	"strings"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"

	"github.com/sudokutrace/sudokutrace/internal/bearer"
	"github.com/sudokutrace/sudokutrace/server/internal/admit/scheduler"
	"github.com/sudokutrace/sudokutrace/server/internal/refusal"
)

// These are made once, since an overloaded server has no time to word them.
var (
	errBadToken = refusal.New(codes.Unauthenticated, refusal.BadToken, bearer.Refusal)

	errQueueFull = refusal.TryLater(refusal.QueueFull, 100*time.Millisecond,
		"the server is busy, and its queue of searches is full: try again shortly")
	errQueueTimeout = refusal.TryLater(refusal.QueueTimeout, time.Second,
		"the server is busy with long searches, and this one has waited too long for its turn: try again shortly")
	errStreamsFull = refusal.TryLater(refusal.TooManyStreams, time.Second,
		"the server has as many streams open as it allows: try again shortly")
	errStalled = refusal.TryLater(refusal.StreamStalled, 0,
		"the stream sat unread for too long: resume it with after_sequence")

	errShuttingDown = refusal.New(codes.Unavailable, refusal.ShuttingDown,
		"the server is shutting down: try again, and resume a stream with after_sequence", refusal.RetryAfter(0))
)

// Limits mean what the fields of the same names do in the server's Config.
type Limits struct {
	MaxSearches, MaxQueue, MaxStreams    int
	MaxQueueTime, MaxBatchTime, MaxStall time.Duration
}

// A Gate holds what all the calls of a server share.
type Gate struct {
	limits    Limits
	scheduler *scheduler.Scheduler
	shedder   shedder
	streams   *streamGuard
}

// New returns a gate that ends its calls once stop is closed.
func New(limits Limits, stop <-chan struct{}) *Gate {
	searches := scheduler.New(scheduler.Limits{Slots: limits.MaxSearches, Queue: limits.MaxQueue, Wait: limits.MaxQueueTime}, stop)
	streams := &streamGuard{maxOpen: limits.MaxStreams, maxStall: limits.MaxStall, stop: stop}
	return &Gate{limits: limits, scheduler: searches, shedder: newShedder(searches), streams: streams}
}

// Running returns the number of searches that hold a slot.
func (g *Gate) Running() int { return g.scheduler.Running() }

// Waiting returns the number of searches that wait for their turn.
func (g *Gate) Waiting() int { return g.scheduler.Waiting() }

// Streams returns the number of open streams, without health watches.
func (g *Gate) Streams() int { return int(g.streams.open.Load()) }

// Unary is the interceptor that schedules and sheds unary calls.
func (g *Gate) Unary(ctx context.Context, req any, info *grpc.UnaryServerInfo, handler grpc.UnaryHandler) (any, error) {
	if IsHealthCheck(info.FullMethod) {
		return handler(ctx, req)
	}
	work := workloadOf(req)
	if g.shedder.refuses(ctx, work) {
		return nil, errQueueFull
	}
	var budget time.Duration
	if _, isBatch := req.(interface{ GetPuzzles() []string }); isBatch {
		budget = g.limits.MaxBatchTime
	}
	search := g.scheduler.Search(ctx, budget)
	defer search.End()
	response, err := handler(context.WithValue(ctx, callKey{}, &Call{gate: g, yield: search.Yield}), req)
	g.shedder.learn(ctx, work, err)
	return response, g.toStatus(err)
}

// Stream is the interceptor that bounds and schedules streams.
func (g *Gate) Stream(srv any, stream grpc.ServerStream, info *grpc.StreamServerInfo, handler grpc.StreamHandler) error {
	return g.streams.intercept(srv, stream, info, func(srv any, stream grpc.ServerStream) error {
		call := &Call{gate: g, turns: g.scheduler.Stream(stream.Context())}
		call.yield = call.turns.Yield
		defer call.end()
		return g.toStatus(handler(srv, &scheduledStream{stream, context.WithValue(stream.Context(), callKey{}, call), call}))
	})
}

// A scheduledStream holds no slot while it sends, which may mean waiting for the reader.
type scheduledStream struct {
	grpc.ServerStream
	ctx  context.Context
	call *Call
}

func (s *scheduledStream) Context() context.Context { return s.ctx }

func (s *scheduledStream) SendMsg(m any) error {
	s.call.Pause()
	if err := s.ServerStream.SendMsg(m); err != nil {
		return err
	}
	return s.call.turns.Resume()
}

// IsHealthCheck reports whether a method belongs to the health service.
func IsHealthCheck(fullMethod string) bool {
	return strings.HasPrefix(fullMethod, "/grpc.health.v1.Health/")
}

func isReflection(fullMethod string) bool { return strings.HasPrefix(fullMethod, "/grpc.reflection.") }
