package server

import (
	"context"
	"log/slog"
	"net/netip"
	"time"

	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors"
	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/logging"
	"go.opentelemetry.io/otel/trace"
	"google.golang.org/grpc/status"

	"github.com/sudokutrace/sudokutrace/server/internal/admit"
)

// A callLog records how calls end. The logging interceptor of go-grpc-middleware
// builds its fields before each call, for a fifth of a quick one's cost. This one
// builds them only if their level is on.
type callLog struct {
	logger  *slog.Logger
	metrics *metrics
}

func (l *callLog) ServerReporter(ctx context.Context, meta interceptors.CallMeta) (interceptors.Reporter, context.Context) {
	return &loggedCall{log: l, ctx: ctx, method: meta.Method}, ctx
}

type loggedCall struct {
	interceptors.NoopReporter
	log    *callLog
	ctx    context.Context
	method string
}

func (c *loggedCall) PostCall(err error, duration time.Duration) {
	if err != nil || c.log.logger.Enabled(c.ctx, slog.LevelDebug) {
		c.log.record(c.ctx, c.method, admit.ClientAddress(c.ctx), err, duration)
	}
}

func (l *callLog) record(ctx context.Context, method string, from netip.AddrPort, err error, duration time.Duration) {
	ending, level := status.Convert(err), slog.LevelDebug
	if err != nil {
		level = slog.Level(logging.DefaultServerCodeToLevel(ending.Code()))
		l.metrics.countRefusal(err)
	}
	if !l.logger.Enabled(ctx, level) {
		return
	}
	list := []slog.Attr{slog.String("method", method), slog.String("code", ending.Code().String()), slog.Duration("duration", duration)}
	if address := from.Addr(); address.IsValid() {
		list = append(list, slog.String("client", address.Unmap().String()))
	}
	if ending.Message() != "" {
		list = append(list, slog.String("error", ending.Message()))
	}
	if span := trace.SpanContextFromContext(ctx); span.IsValid() {
		list = append(list, slog.String("trace_id", span.TraceID().String()))
	}
	l.logger.LogAttrs(ctx, level, "call finished", list...)
}
