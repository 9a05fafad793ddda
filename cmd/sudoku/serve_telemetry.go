package main

import (
	"cmp"
	"context"
	"log/slog"
	"net/http"
	"net/http/pprof"
	"os"
	"strings"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promhttp"
	"go.opentelemetry.io/otel"
	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/exporters/otlp/otlptrace/otlptracegrpc"
	"go.opentelemetry.io/otel/exporters/otlp/otlptrace/otlptracehttp"
	"go.opentelemetry.io/otel/sdk/resource"
	sdktrace "go.opentelemetry.io/otel/sdk/trace"

	"github.com/sudokutrace/sudokutrace/server"
)

// flushTimeout is how long a collector that is down may delay the exit.
const flushTimeout = 2 * time.Second

func newLogger(level slog.Level, asJSON bool) *slog.Logger {
	options := &slog.HandlerOptions{Level: level}
	if asJSON {
		return slog.New(slog.NewJSONHandler(os.Stderr, options))
	}
	return slog.New(slog.NewTextHandler(os.Stderr, options))
}

// newAdmin returns a registry, and the handler that shows it at /metrics.
func newAdmin(withPprof bool) (prometheus.Registerer, http.Handler) {
	registry, mux := prometheus.NewRegistry(), http.NewServeMux()
	registry.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	mux.Handle("/metrics", promhttp.HandlerFor(registry, promhttp.HandlerOpts{}))
	if withPprof {
		mux.HandleFunc("/debug/pprof/", pprof.Index)
		mux.HandleFunc("/debug/pprof/profile", pprof.Profile)
		mux.HandleFunc("/debug/pprof/trace", pprof.Trace)
	}
	return registry, mux
}

// exportSpans turns tracing on if OpenTelemetry's variables ask for it. The
// function that it returns sends the spans that are still waiting.
func exportSpans(ctx context.Context, config *server.Config) (flush func(), err error) {
	if !wantsOTLP() {
		return func() {}, nil
	}
	logger := config.Logger
	otel.SetErrorHandler(otel.ErrorHandlerFunc(func(err error) { logger.Warn("cannot export spans", "error", err) }))
	exporter, err := newSpanExporter(ctx, logger)
	if err != nil {
		return nil, err
	}
	// OTEL_SERVICE_NAME comes later, and so prevails.
	origin, err := resource.New(ctx, resource.WithAttributes(attribute.String("service.name", "sudokutrace")), resource.WithFromEnv(), resource.WithTelemetrySDK())
	if err != nil {
		// What could be read still applies, and labels are not worth refusing to serve.
		logger.Warn("part of OTEL_RESOURCE_ATTRIBUTES is ignored", "error", err)
	}
	provider := sdktrace.NewTracerProvider(sdktrace.WithBatcher(exporter), sdktrace.WithResource(origin))
	config.Tracing = provider
	return func() {
		ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), flushTimeout)
		defer cancel()
		if err := provider.Shutdown(ctx); err != nil {
			otel.Handle(err)
		}
	}, nil
}

func wantsOTLP() bool {
	if strings.EqualFold(os.Getenv("OTEL_SDK_DISABLED"), "true") {
		return false
	}
	if exporters := os.Getenv("OTEL_TRACES_EXPORTER"); exporters != "" {
		return strings.Contains(strings.ToLower(exporters), "otlp")
	}
	return otlpSetting("ENDPOINT") != ""
}

// newSpanExporter reads the protocol as OpenTelemetry's specification says to read
// any choice: in either case, and with a warning and the default if it is unknown.
func newSpanExporter(ctx context.Context, logger *slog.Logger) (sdktrace.SpanExporter, error) {
	encoding := otlptracehttp.EncodingProtobuf
	switch protocol := strings.ToLower(otlpSetting("PROTOCOL")); protocol {
	case "grpc":
		return otlptracegrpc.New(ctx)
	case "http/json":
		encoding = otlptracehttp.EncodingJSON
	case "", "http/protobuf":
	default:
		logger.Warn("the OTLP protocol is not grpc, http/json or http/protobuf, so the last is used", "protocol", protocol)
	}
	return otlptracehttp.New(ctx, otlptracehttp.WithEncoding(encoding))
}

func otlpSetting(name string) string {
	return cmp.Or(os.Getenv("OTEL_EXPORTER_OTLP_TRACES_"+name), os.Getenv("OTEL_EXPORTER_OTLP_"+name))
}
