package web_test

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
)

func (c caller) dial() net.Conn {
	c.t.Helper()
	conn, err := net.Dial("tcp", strings.TrimPrefix(c.url, "http://"))
	if err != nil {
		c.t.Fatal(err)
	}
	c.t.Cleanup(func() { _ = conn.Close() })
	return conn
}

const announced = 1 << 20

// announce sends the headers of a large call on a new connection, and never its body.
func (c caller) announce(path string) net.Conn {
	c.t.Helper()
	conn := c.dial()
	_, err := fmt.Fprintf(conn, "POST %s HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: %d\r\n\r\n", path, announced)
	if err != nil {
		c.t.Fatal(err)
	}
	return conn
}

func replyOn(conn net.Conn) reply {
	response, err := http.ReadResponse(bufio.NewReader(conn), nil)
	if err != nil {
		return reply{body: err.Error()}
	}
	defer response.Body.Close()
	text, _ := io.ReadAll(response.Body) // A body that is cut short fails the comparison.
	return reply{response.StatusCode, response.Header, string(text)}
}

func TestRequestIsRefusedUnread(t *testing.T) {
	metrics := testserver.NewMetrics(t)
	c := start(t, server.Config{Tokens: []string{"secret"}, Metrics: metrics}, site)
	replyOn(c.announce(solvePath)).want(t, http.StatusUnauthorized, "BAD_TOKEN")
	replyOn(c.announce(healthPath)).want(t, http.StatusTooManyRequests, "limit of 4096 bytes")
	metrics.Await(1, "sudoku_refusals_total", "BAD_TOKEN")
}

func TestRequestsInFlightAreBounded(t *testing.T) {
	// Requests get a quarter of the memory, and on this port each counts four times.
	metrics := testserver.NewMetrics(t)
	c := start(t, server.Config{MaxMemoryBytes: 16 * announced, Metrics: metrics}, site)
	first := c.announce(solvePath)
	metrics.Await(4*announced, "sudoku_memory_reserved_bytes")
	refused := replyOn(c.announce(solvePath))
	refused.want(t, http.StatusTooManyRequests, "MEMORY_FULL")
	if wait := refused.header.Get("Retry-After"); wait != "1" {
		t.Errorf("Retry-After is %q", wait)
	}
	// A smaller request takes the place of the larger.
	c.send("POST "+solvePath, easyJSON+strings.Repeat(" ", announced/10)).want(t, http.StatusOK, testboard.EasySolution)
	replyOn(first).want(t, http.StatusTooManyRequests, "MEMORY_FULL")
	metrics.Await(0, "sudoku_memory_reserved_bytes")
}

func TestIdleConnectionMakesRoomForANewOne(t *testing.T) {
	metrics := testserver.NewMetrics(t)
	c := start(t, server.Config{MaxConnections: 2, Metrics: metrics}, site)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	c.open(ctx, testserver.EndlessStream(0.01))
	idle := c.dial()
	metrics.Await(2, "sudoku_connections_open")
	c.solve().want(t, http.StatusOK, testboard.EasySolution)
	if _, err := idle.Read(make([]byte, 1)); err == nil || metrics.Sum("sudoku_connections_open") != 2 || metrics.Sum("sudoku_streams_open") != 1 {
		t.Errorf("the idle connection should have been closed, and no other; reading it gave %v", err)
	}
}

func TestConnectionAgeFailsNoCall(t *testing.T) {
	c := start(t, server.Config{MaxConnectionAge: time.Millisecond}, site)
	var callers sync.WaitGroup
	for range 8 {
		callers.Go(func() {
			for range 50 {
				c.solve().want(t, http.StatusOK, testboard.EasySolution)
			}
		})
	}
	callers.Wait()
}
