package admit

import (
	"sync/atomic"
	"time"

	"google.golang.org/grpc"
)

// A streamGuard bounds the number of open streams, and ends those that sit
// unread or outlast the server.
type streamGuard struct {
	maxOpen  int
	maxStall time.Duration
	stop     <-chan struct{}

	open atomic.Int64
	// taken is how much of maxOpen is in use: large boards count several times.
	taken atomic.Int64
}

// cellsPerPlace is how large a board may be, and its stream still count once.
// A search's memory grows with the board, by as much as 8 KB a cell.
const cellsPerPlace = 256

// take claims places for a stream, unless that would be too many.
func (g *streamGuard) take(places int) (release func(), err error) {
	release = func() { g.taken.Add(-int64(places)) }
	if g.taken.Add(int64(places)) > int64(g.maxOpen) && places > 0 {
		release()
		return nil, errStreamsFull
	}
	return release, nil
}

// takeFor claims what an open stream needs for its board, beyond its first
// place. An idle server has room for any board.
func (g *streamGuard) takeFor(cells int) (release func(), err error) {
	return g.take(min((cells-1)/cellsPerPlace, g.maxOpen-1))
}

// intercept runs the handler on a goroutine of its own. Nothing frees a send to
// a client that does not read, except that the call returns without it.
func (g *streamGuard) intercept(srv any, stream grpc.ServerStream, info *grpc.StreamServerInfo, handler grpc.StreamHandler) error {
	// grpcurl needs a reflection stream even for a unary call.
	if !IsHealthCheck(info.FullMethod) && !isReflection(info.FullMethod) {
		release, err := g.take(1)
		if err != nil {
			return err
		}
		g.open.Add(1)
		defer g.open.Add(-1)
		defer release()
	}
	watched, done := &watchedStream{ServerStream: stream, opened: time.Now()}, make(chan error, 1)
	go func() { done <- handler(srv, watched) }()

	check := time.NewTimer(g.maxStall)
	defer check.Stop()
	for {
		select {
		case err := <-done:
			return err
		case <-g.stop:
			return errShuttingDown
		case <-check.C:
			left := g.maxStall - watched.stalledFor()
			if left <= 0 {
				return errStalled
			}
			check.Reset(left)
		}
	}
}

// A watchedStream knows how long it has been waiting for its client.
type watchedStream struct {
	grpc.ServerStream
	opened time.Time
	// waitingSince is the stream's age when the wait began, or 0 if there is none.
	waitingSince atomic.Int64
}

func (s *watchedStream) SendMsg(m any) error {
	s.beginWait()
	defer s.waitingSince.Store(0)
	return s.ServerStream.SendMsg(m)
}

func (s *watchedStream) RecvMsg(m any) error {
	s.beginWait()
	defer s.waitingSince.Store(0)
	return s.ServerStream.RecvMsg(m)
}

func (s *watchedStream) beginWait() { s.waitingSince.Store(max(int64(time.Since(s.opened)), 1)) }

func (s *watchedStream) stalledFor() time.Duration {
	if since := s.waitingSince.Load(); since != 0 {
		return time.Since(s.opened) - time.Duration(since)
	}
	return 0
}
