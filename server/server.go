// Package server serves sudoku.v1.SudokuService over gRPC, with reflection and
// the standard health service. It keeps no state between calls.
package server

import (
	"context"
	"errors"
	"net"
	"sync"
	"sync/atomic"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/reflection"
	"google.golang.org/grpc/test/bufconn"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/server/internal/admit"
	"github.com/sudokutrace/sudokutrace/server/internal/inside"
)

const (
	// linger is the time allowed, after the grace period, for the statuses of the
	// calls that were cut short to reach their clients.
	linger = 500 * time.Millisecond
	// pipeBytes is the buffer of an in-process connection, in each direction.
	pipeBytes = 256 << 10
)

// A Server is a gRPC server for the Sudoku service.
type Server struct {
	config atomic.Pointer[Config]
	gate   *admit.Gate
	grpc   admit.Server
	health healthService
	log    *callLog

	pipe      *bufconn.Listener
	servePipe sync.Once
}

func init() {
	inside.Of = func(server any) inside.Parts {
		s := server.(*Server)
		return inside.Parts{Gate: s.gate, Logger: s.log.logger, Record: s.log.record, IsServing: s.health.isServing}
	}
}

// New returns a server that is not yet listening. It fails on settings with
// which the server could admit nobody, and on metrics that cannot be registered.
func New(config Config) (*Server, error) {
	if err := config.validate(); err != nil {
		return nil, err
	}
	config = config.WithDefaults()
	gate := admit.New(config.admission())
	gate.SetTokens(config.Tokens)
	metrics, err := newMetrics(config.Metrics, gate)
	if err != nil {
		return nil, err
	}
	log := &callLog{logger: throttled(config.Logger), metrics: metrics}
	s := &Server{
		gate:   gate,
		grpc:   gate.NewServer(append(transport(config, gate), middleware(config, log, metrics)...)...),
		health: newHealthService(),
		log:    log,
		pipe:   bufconn.Listen(pipeBytes),
	}
	s.config.Store(&config)
	sudokuv1.RegisterSudokuServiceServer(s.grpc, newService(config, metrics))
	grpc_health_v1.RegisterHealthServer(s.grpc, s.health)
	reflection.Register(s.grpc)
	return s, nil
}

// Config returns the server's settings, with the defaults filled in.
func (s *Server) Config() Config { return *s.config.Load() }

// SetTokens replaces [Config.Tokens], on both ports. Calls that are open go on. It
// refuses an empty list, which would admit everyone, and then changes nothing.
func (s *Server) SetTokens(tokens []string) error {
	if len(tokens) == 0 {
		return errors.New("the list of tokens is empty")
	}
	config := s.Config()
	config.Tokens = tokens
	if err := config.validate(); err != nil {
		return err
	}
	s.gate.SetTokens(tokens)
	s.config.Store(&config)
	return nil
}

// Serve answers calls on a listener until [Server.Shutdown], and then returns nil.
func (s *Server) Serve(listener net.Listener) error {
	if err := s.grpc.Serve(listener); !errors.Is(err, grpc.ErrServerStopped) {
		return err
	}
	return nil
}

// Dial connects to the server from within its process, whether or not it is
// listening. Such a connection has no TLS and no maximum age, and is believed when
// it names a call's client in x-forwarded-for. Tokens and the limits on calls apply
// as on any other.
//
// Give it to grpc.WithContextDialer, with a target such as "passthrough:///sudoku".
// Package client cannot tell that this is local, so a token needs its WithInsecureToken.
func (s *Server) Dial(ctx context.Context) (net.Conn, error) {
	s.servePipe.Do(func() {
		go s.grpc.Serve(s.pipe) //nolint:errcheck // It fails only after Shutdown, and then so does the dial.
	})
	return s.pipe.DialContext(ctx)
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
	cancelCutOff := context.AfterFunc(ctx, func() {
		s.gate.EndCalls()
		select {
		case <-stopped:
		case <-time.After(linger): // A client that does not read never gets its status.
			s.grpc.Stop()
		}
	})
	defer cancelCutOff()
	s.grpc.GracefulStop()
}
