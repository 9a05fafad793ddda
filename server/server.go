// Package server serves sudoku.v1.SudokuService over gRPC, with reflection and
// the standard health service. It keeps no state between calls.
package server

import (
	"context"
	"net"
	"runtime"
	"sync"

	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/health"
	"google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/reflection"
	"google.golang.org/grpc/test/bufconn"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// A Server is a gRPC server for the Sudoku service.
type Server struct {
	config Config
	grpc   *grpc.Server
	health *health.Server

	pipe      *bufconn.Listener
	servePipe sync.Once
}

// New returns a server that is not yet listening.
func New(config Config) *Server {
	config = config.withDefaults()
	// Workers keep their grown stacks; a fresh goroutine grows one on each call.
	workers := grpc.NumStreamWorkers(uint32(16 * runtime.GOMAXPROCS(0)))
	options := append(middleware(config), workers, grpc.MaxRecvMsgSize(config.MaxRequestBytes))
	if config.TLS != nil {
		options = append(options, grpc.Creds(exceptPipes{credentials.NewTLS(config.TLS)}))
	}
	s := &Server{config: config, grpc: grpc.NewServer(options...), health: health.NewServer(), pipe: bufconn.Listen(pipeBytes)}
	sudokuv1.RegisterSudokuServiceServer(s.grpc, &service{config: config})
	grpc_health_v1.RegisterHealthServer(s.grpc, s.health)
	reflection.Register(s.grpc)
	s.health.SetServingStatus(sudokuv1.SudokuService_ServiceDesc.ServiceName, grpc_health_v1.HealthCheckResponse_SERVING)
	return s
}

// Config returns the server's settings, with the defaults filled in.
func (s *Server) Config() Config { return s.config }

// Serve answers calls on a listener until [Server.Shutdown], and then returns nil.
func (s *Server) Serve(listener net.Listener) error { return s.grpc.Serve(listener) }

// Shutdown turns health to NOT_SERVING and lets calls finish until the context
// ends. Those still open then fail with UNAVAILABLE.
func (s *Server) Shutdown(ctx context.Context) {
	s.health.Shutdown()
	defer context.AfterFunc(ctx, s.grpc.Stop)()
	s.grpc.GracefulStop()
}
