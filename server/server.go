// Package server serves sudoku.v1.SudokuService over gRPC, with reflection and
// the standard health service. It keeps no state between calls.
package server

import (
	"cmp"
	"context"
	"log/slog"
	"net"
	"runtime"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/health"
	"google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/reflection"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// The limits that apply where a [Config] leaves them 0.
const (
	DefaultMaxSearchTime = 10 * time.Second
	DefaultMaxListed     = 10_000
)

// Config sets up a [Server]. The zero value is ready to use.
type Config struct {
	// Logger gets a line for each call, at a level that follows its status.
	// Nil logs nothing.
	Logger *slog.Logger
	// MaxSearchTime is the time limit of a search whose request sets none, or
	// a longer one.
	MaxSearchTime time.Duration
	// MaxListed is the most solutions that one response lists. On large boards
	// it is fewer, so that the response fits a default client.
	MaxListed int
}

// A Server is a gRPC server for the Sudoku service.
type Server struct {
	grpc   *grpc.Server
	health *health.Server
}

// New returns a server that is not yet listening.
func New(config Config) *Server {
	config.Logger = cmp.Or(config.Logger, slog.New(slog.DiscardHandler))
	config.MaxSearchTime = cmp.Or(config.MaxSearchTime, DefaultMaxSearchTime)
	config.MaxListed = cmp.Or(config.MaxListed, DefaultMaxListed)

	// Workers keep their grown stacks; a fresh goroutine grows one on each call.
	workers := grpc.NumStreamWorkers(uint32(16 * runtime.GOMAXPROCS(0)))
	s := &Server{grpc: grpc.NewServer(append(middleware(config.Logger), workers)...), health: health.NewServer()}
	sudokuv1.RegisterSudokuServiceServer(s.grpc, &service{config: config})
	grpc_health_v1.RegisterHealthServer(s.grpc, s.health)
	reflection.Register(s.grpc)
	s.health.SetServingStatus(sudokuv1.SudokuService_ServiceDesc.ServiceName, grpc_health_v1.HealthCheckResponse_SERVING)
	return s
}

// Serve answers calls on a listener until [Server.Shutdown], and then returns nil.
func (s *Server) Serve(listener net.Listener) error { return s.grpc.Serve(listener) }

// Shutdown turns health to NOT_SERVING and lets calls finish until the context
// ends. Those still open then fail with UNAVAILABLE.
func (s *Server) Shutdown(ctx context.Context) {
	s.health.Shutdown()
	defer context.AfterFunc(ctx, s.grpc.Stop)()
	s.grpc.GracefulStop()
}
