package client_test

import (
	"testing"

	"github.com/sudokutrace/sudokutrace/client"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
)

// BenchmarkFailover shows what balancing and retries add to a call that succeeds.
func BenchmarkFailover(b *testing.B) {
	address := testserver.Start(b, server.Config{})
	run := func(c *client.Client) func(*testing.B) {
		return func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := c.Solve(b.Context(), testboard.Easy, nil); err != nil {
					b.Fatal(err)
				}
			}
		}
	}
	b.Run("off", run(testserver.Dial(b, address, client.WithoutFailover())))
	b.Run("on", run(testserver.Dial(b, address)))
}
