// Package server serves sudoku.v1.SudokuService over gRPC, with reflection and
// the standard health service. It keeps no state between calls.
package server

import (
	"context"
	"errors"
	"net"
	"sync"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/reflection"
	"google.golang.org/grpc/test/bufconn"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/server/internal/admit"
)

// linger is the time allowed, after the grace period, for the statuses of the
// calls that were cut short to reach their clients.
const linger = 500 * time.Millisecond

// A Server is a gRPC server for the Sudoku service.
type Server struct {
	config Config
	grpc   *grpc.Server
	health healthService
	// endCalls fails the calls that are still open with UNAVAILABLE.
	endCalls func()

	pipe      *bufconn.Listener
	servePipe sync.Once
}

// New returns a server that is not yet listening. It fails on settings with
// which the server could admit nobody, and on metrics that cannot be registered.
func New(config Config) (*Server, error) {
	if err := config.validate(); err != nil {
		return nil, err
	}
	config = config.WithDefaults()
	stop := make(chan struct{})
	gate := admit.New(admit.Limits{
		MaxSearches: config.MaxSearches, MaxQueue: config.MaxQueue, MaxStreams: config.MaxStreams,
		MaxQueueTime: config.MaxQueueTime, MaxBatchTime: config.MaxBatchTime, MaxStall: config.MaxStall,
	}, stop)
	metrics, err := newMetrics(config.Metrics, gate)
	if err != nil {
		return nil, err
	}

	s := &Server{
		config:   config,
		grpc:     grpc.NewServer(append(transport(config), middleware(config, gate, metrics)...)...),
		health:   newHealthService(),
		endCalls: sync.OnceFunc(func() { close(stop) }),
		pipe:     bufconn.Listen(pipeBytes),
	}
	sudokuv1.RegisterSudokuServiceServer(s.grpc, &service{config: config, metrics: metrics})
	grpc_health_v1.RegisterHealthServer(s.grpc, s.health)
	reflection.Register(s.grpc)
	return s, nil
}

// Config returns the server's settings, with the defaults filled in.
func (s *Server) Config() Config { return s.config }

// Serve answers calls on a listener until [Server.Shutdown], and then returns nil.
func (s *Server) Serve(listener net.Listener) error {
	if err := s.grpc.Serve(listener); !errors.Is(err, grpc.ErrServerStopped) {
		return err
	}
	return nil
}

// Drain turns health to NOT_SERVING for good. The server goes on taking calls,
// which gives balancers time to look elsewhere before [Server.Shutdown].
func (s *Server) Drain() { s.health.Shutdown() }

// Shutdown drains the server, stops listening, and lets calls finish until the
// context ends. Those still open then fail with UNAVAILABLE.
func (s *Server) Shutdown(ctx context.Context) {
	s.Drain()
	s.health.endWatches()
	stopped := make(chan struct{})
	defer close(stopped)
	defer context.AfterFunc(ctx, func() {
		s.endCalls()
		select {
		case <-stopped:
		case <-time.After(linger): // a client that does not read never gets its status
			s.grpc.Stop()
		}
	})()
	s.grpc.GracefulStop()
}
