package server

import (
	"context"
	"log/slog"
	"sync/atomic"
	"time"

	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors"
	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/logging"
	"go.opentelemetry.io/otel/trace"
	"golang.org/x/time/rate"
	"google.golang.org/grpc/status"

	"github.com/sudokutrace/sudokutrace/server/internal/admit"
)

// A flood of refusals must not become a flood of lines.
const (
	failureLinesPerSecond = 10
	failureLinesAtOnce    = 100
)

// A callLog records how calls end. The logging interceptor builds its fields
// before each call, for a fifth of a quick one's cost; this builds them only for
// a line that will be written.
type callLog struct {
	logger  *slog.Logger
	metrics *metrics

	failureLines *rate.Limiter
	omitted      atomic.Int64
}

func newCallLog(logger *slog.Logger, metrics *metrics) *callLog {
	return &callLog{logger: logger, metrics: metrics, failureLines: rate.NewLimiter(failureLinesPerSecond, failureLinesAtOnce)}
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
	log, level := c.log, slog.LevelDebug
	if err != nil {
		level = slog.Level(logging.DefaultServerCodeToLevel(status.Code(err)))
		log.metrics.countRefusal(err)
	}
	if !log.logger.Enabled(c.ctx, level) {
		return
	}
	// Whoever asks for Debug wants every call, and nobody wants to miss an Error.
	if level < slog.LevelError && !log.logger.Enabled(c.ctx, slog.LevelDebug) && !log.failureLines.Allow() {
		log.omitted.Add(1)
		return
	}
	log.logger.LogAttrs(c.ctx, level, "call finished", c.attributes(status.Convert(err), duration)...)
}

func (c *loggedCall) attributes(ending *status.Status, duration time.Duration) []slog.Attr {
	list := []slog.Attr{slog.String("method", c.method), slog.String("code", ending.Code().String()), slog.Duration("duration", duration)}
	if address := admit.ClientAddress(c.ctx); address.IsValid() {
		list = append(list, slog.String("client", address.String()))
	}
	if ending.Message() != "" {
		list = append(list, slog.String("error", ending.Message()))
	}
	if span := trace.SpanContextFromContext(c.ctx); span.IsValid() {
		list = append(list, slog.String("trace_id", span.TraceID().String()))
	}
	if omitted := c.log.omitted.Swap(0); omitted > 0 {
		list = append(list, slog.Int64("omitted", omitted))
	}
	return list
}
