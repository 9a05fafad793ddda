package testserver

import (
	"context"
	"net"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"google.golang.org/grpc"
)

// A Link is a network in memory, so a test can run a real server and client on the
// fake clock of package synctest.
type Link struct {
	delay    time.Duration
	accepted chan net.Conn
	closed   chan struct{}
	close    func()
	isCut    atomic.Bool
	dials    atomic.Int64
	pumps    sync.WaitGroup
}

// LinkTarget is the address to dial with [Link.Option].
const LinkTarget = "passthrough:///localhost:1"

// ServeLink runs a port until the test ends, at the far end of a link with the given
// round trip.
func ServeLink(tb testing.TB, port Port, roundTrip time.Duration) *Link {
	l := &Link{delay: roundTrip / 2, accepted: make(chan net.Conn), closed: make(chan struct{})}
	l.close = sync.OnceFunc(func() { close(l.closed) })
	tb.Cleanup(l.pumps.Wait)
	serveOn(tb, port, linkListener{l})
	return l
}

// Option makes a client connect over the link.
func (l *Link) Option() grpc.DialOption { return grpc.WithContextDialer(l.dial) }

// Cut loses all that is sent from now on, as if the other machine had frozen.
func (l *Link) Cut() { l.isCut.Store(true) }

// Dials returns how many connections have been made.
func (l *Link) Dials() int { return int(l.dials.Load()) }

func (l *Link) dial(context.Context, string) (net.Conn, error) {
	time.Sleep(2 * l.delay) // TCP's own handshake takes a round trip.
	client, near := net.Pipe()
	far, server := net.Pipe()
	select {
	case l.accepted <- server:
	case <-l.closed:
		return nil, net.ErrClosed
	}
	l.dials.Add(1)
	l.pump(near, far)
	l.pump(far, near)
	return client, nil
}

// pump carries bytes in one direction, until their sender closes its end.
func (l *Link) pump(from, to net.Conn) {
	type packet struct {
		bytes []byte
		due   time.Time
	}
	const packetBytes, packetsInFlight = 16 << 10, 1024
	inFlight := make(chan packet, packetsInFlight)
	l.pumps.Go(func() {
		defer close(inFlight)
		for {
			bytes := make([]byte, packetBytes)
			n, err := from.Read(bytes)
			if err != nil {
				return
			}
			if !l.isCut.Load() {
				inFlight <- packet{bytes[:n], time.Now().Add(l.delay)}
			}
		}
	})
	l.pumps.Go(func() {
		defer to.Close()
		for p := range inFlight {
			time.Sleep(time.Until(p.due))
			_, _ = to.Write(p.bytes) // It fails only if the receiver has gone.
		}
	})
}

type linkListener struct{ *Link }

func (l linkListener) Accept() (net.Conn, error) {
	select {
	case conn := <-l.accepted:
		return conn, nil
	case <-l.closed:
		return nil, net.ErrClosed
	}
}

func (l linkListener) Close() error {
	l.close()
	return nil
}

func (linkListener) Addr() net.Addr { return &net.TCPAddr{} }
