// Package inside lets the web port use parts of a server that are no part of its
// promised API.
package inside

import (
	"context"
	"log/slog"
	"net/netip"
	"time"

	"github.com/sudokutrace/sudokutrace/server/internal/admit"
)

// Parts are what the two ports of a server share.
type Parts struct {
	Gate *admit.Gate
	// Logger is throttled, and so fit for lines that a client can cause.
	Logger *slog.Logger
	// Record logs and counts a call that ended before it reached the gRPC server.
	Record func(ctx context.Context, method string, from netip.AddrPort, err error, duration time.Duration)
	// IsServing is false once the server drains.
	IsServing func() bool
}

// Of returns the parts of a *server.Server. Package server sets it.
var Of func(server any) Parts
