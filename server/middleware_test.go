package server

import (
	"io"
	"log/slog"
	"net"
	"testing"

	"github.com/prometheus/client_golang/prometheus"
	sdktrace "go.opentelemetry.io/otel/sdk/trace"
	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/metadata"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
)

// BenchmarkMiddleware shows what each feature adds to a quick Solve, over
// loopback and with the client's work included. "zero" has the zero Config, and
// "serve" has what "sudoku serve" turns on by default.
func BenchmarkMiddleware(b *testing.B) {
	features := map[string]func(*Config){
		"log":     func(c *Config) { c.Logger = slog.New(slog.NewTextHandler(io.Discard, nil)) },
		"metrics": func(c *Config) { c.Metrics = prometheus.NewRegistry() },
		"token":   func(c *Config) { c.Tokens = []string{"secret"} },
		"rate":    func(c *Config) { c.Rate = 1e9 },
		"spans":   func(c *Config) { c.Tracing = sdktrace.NewTracerProvider() },
	}
	for _, setup := range [][]string{
		{"zero"}, {"log", "log"}, {"serve", "log", "metrics"},
		{"guarded", "log", "metrics", "token", "rate"}, {"traced", "log", "metrics", "spans"},
	} {
		b.Run(setup[0], func(b *testing.B) {
			var config Config
			for _, name := range setup[1:] {
				features[name](&config)
			}
			s, err := New(config)
			if err != nil {
				b.Fatal(err)
			}
			benchmarkQuickCalls(b, s.grpc.Server)
		})
	}
}

func benchmarkQuickCalls(b *testing.B, s *grpc.Server) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		b.Fatal(err)
	}
	go s.Serve(listener) //nolint:errcheck // The calls would fail too.
	defer s.Stop()
	conn, err := grpc.NewClient(listener.Addr().String(), grpc.WithTransportCredentials(insecure.NewCredentials()))
	if err != nil {
		b.Fatal(err)
	}
	defer conn.Close()
	rpc, req := sudokuv1.NewSudokuServiceClient(conn), &sudokuv1.SolveRequest{Input: &sudokuv1.SolveRequest_Puzzle{Puzzle: testboard.Easy}}
	ctx := metadata.AppendToOutgoingContext(b.Context(), "authorization", "Bearer secret")
	b.ReportAllocs()
	b.SetParallelism(16)
	b.ResetTimer()
	b.RunParallel(func(pb *testing.PB) {
		for pb.Next() {
			if _, err := rpc.Solve(ctx, req); err != nil {
				b.Error(err)
				return
			}
		}
	})
}
