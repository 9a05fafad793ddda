package server

import (
	"context"
	"log/slog"
	"sync/atomic"

	"golang.org/x/time/rate"
)

const (
	linesPerSecond = 10
	linesAtOnce    = 100
)

// A throttle keeps a flood of failures from becoming a flood of lines. Whatever a
// client can cause to be logged passes through it, at any level.
type throttle struct {
	slog.Handler
	lines   *rate.Limiter
	omitted *atomic.Int64
}

func throttled(logger *slog.Logger) *slog.Logger {
	return slog.New(throttle{logger.Handler(), rate.NewLimiter(linesPerSecond, linesAtOnce), new(atomic.Int64)})
}

func (t throttle) Handle(ctx context.Context, record slog.Record) error {
	wantsEveryLine := t.Enabled(ctx, slog.LevelDebug)
	allowed := wantsEveryLine || t.lines.Allow()
	if !allowed {
		t.omitted.Add(1)
		return nil
	}
	if omitted := t.omitted.Swap(0); omitted > 0 {
		record.AddAttrs(slog.Int64("omitted", omitted))
	}
	return t.Handler.Handle(ctx, record)
}
