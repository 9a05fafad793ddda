// Package testserver runs the real service on loopback for tests.
package testserver

import (
	"context"
	"net"
	"sync"
	"testing"

	"github.com/sudokutrace/sudokutrace/client"
	"github.com/sudokutrace/sudokutrace/server"
	"github.com/sudokutrace/sudokutrace/server/web"
)

// New returns a server that is not yet listening.
func New(tb testing.TB, config server.Config) *server.Server {
	tb.Helper()
	s, err := server.New(config)
	if err != nil {
		tb.Fatal(err)
	}
	return s
}

// Start runs a server until the test ends, and returns its address.
func Start(tb testing.TB, config server.Config) string {
	tb.Helper()
	return Serve(tb, New(tb, config))
}

// StartWeb runs a server and its web port until the test ends. It returns the
// gRPC address and the web port's URL, which has no final slash.
func StartWeb(tb testing.TB, config server.Config, webConfig web.Config) (address, url string) {
	tb.Helper()
	backend := New(tb, config)
	front, err := web.New(backend, webConfig)
	if err != nil {
		tb.Fatal(err)
	}
	scheme := "http://"
	if config.TLS != nil {
		scheme = "https://"
	}
	address, url = Serve(tb, backend), scheme+Serve(tb, front)
	tb.Cleanup(func() { // Either port, stopped alone, would linger for the other.
		var both sync.WaitGroup
		both.Go(func() { front.Shutdown(tb.Context()) })
		both.Go(func() { backend.Shutdown(tb.Context()) })
		both.Wait()
	})
	return address, url
}

// A Port is a [server.Server] or a [web.Server].
type Port interface {
	Serve(net.Listener) error
	Shutdown(context.Context)
}

// Serve runs a port until the test ends, and returns its address.
func Serve(tb testing.TB, port Port) string {
	tb.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		tb.Fatal(err)
	}
	serveOn(tb, port, listener)
	return listener.Addr().String()
}

func serveOn(tb testing.TB, port Port, listener net.Listener) {
	served := make(chan struct{})
	go func() {
		defer close(served)
		_ = port.Serve(listener) // It fails only if the test ends before it starts.
	}()
	tb.Cleanup(func() {
		port.Shutdown(tb.Context()) // The context has ended, so there is no grace.
		<-served
	})
}

// SecondLoopback returns an address from which to call as another client. It skips
// the test on a system that has none.
func SecondLoopback(tb testing.TB) *net.TCPAddr {
	tb.Helper()
	second := &net.TCPAddr{IP: net.IPv4(127, 0, 0, 2)}
	listener, err := net.ListenTCP("tcp", second)
	if err != nil {
		tb.Skip("this system has one loopback address only")
	}
	_ = listener.Close()
	return second
}

// Client starts a server with default settings, and returns a client of it.
func Client(tb testing.TB) *client.Client {
	tb.Helper()
	return Dial(tb, Start(tb, server.Config{}))
}

// Dial returns a client that is closed when the test ends.
func Dial(tb testing.TB, address string, options ...client.Option) *client.Client {
	tb.Helper()
	c, err := client.New(address, options...)
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { _ = c.Close() })
	return c
}
