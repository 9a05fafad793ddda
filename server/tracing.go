package server

import (
	"context"

	"go.opentelemetry.io/contrib/instrumentation/google.golang.org/grpc/otelgrpc"
	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/metric/noop"
	"go.opentelemetry.io/otel/propagation"
	"go.opentelemetry.io/otel/trace"
	"google.golang.org/grpc"
	"google.golang.org/grpc/stats"

	"github.com/sudokutrace/sudokutrace/server/internal/admit"
)

// tracing gives each call but a health check a span, under the one in its
// traceparent header.
func tracing(provider trace.TracerProvider) grpc.ServerOption {
	return grpc.StatsHandler(otelgrpc.NewServerHandler(
		otelgrpc.WithTracerProvider(provider),
		otelgrpc.WithPropagators(propagation.TraceContext{}),
		otelgrpc.WithMeterProvider(noop.NewMeterProvider()),
		otelgrpc.WithFilter(func(info *stats.RPCTagInfo) bool { return !admit.IsHealthCheck(info.FullMethodName) }),
	))
}

func annotateSpan(ctx context.Context, t *tally) {
	span := trace.SpanFromContext(ctx)
	if !span.IsRecording() {
		return
	}
	span.SetAttributes(attribute.Int64("sudoku.guesses", int64(t.guesses)), attribute.Float64("sudoku.search_seconds", t.time.Seconds()))
	for outcome, n := range t.outcomes {
		if n > 0 {
			span.SetAttributes(attribute.Int("sudoku."+outcomeLabels[outcome], n))
		}
	}
}
