// Package testserver runs the real service on loopback for tests.
package testserver

import (
	"context"
	"net"
	"testing"

	"github.com/sudokutrace/sudokutrace/client"
	"github.com/sudokutrace/sudokutrace/server"
)

// Start runs a server until the test ends, and returns its address.
func Start(tb testing.TB, config server.Config) string {
	tb.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		tb.Fatal(err)
	}
	s, served := server.New(config), make(chan struct{})
	go func() {
		defer close(served)
		_ = s.Serve(listener) // fails only if the test ends before it starts
	}()
	tb.Cleanup(func() {
		noGrace, cancel := context.WithCancel(context.Background())
		cancel()
		s.Shutdown(noGrace)
		<-served
	})
	return listener.Addr().String()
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
