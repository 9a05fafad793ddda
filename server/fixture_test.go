package server_test

import (
	"cmp"
	"context"
	"log/slog"
	"testing"
	"time"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/status"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
)

// A fixture is a running server, a plain client of it, and what the server reports.
type fixture struct {
	sudokuv1.SudokuServiceClient
	t       *testing.T
	server  *server.Server
	address string
	conn    *grpc.ClientConn
	health  grpc_health_v1.HealthClient
	metrics testserver.Metrics
	log     *testserver.Log
}

// newFixture lifts the time limit, unless the test sets one.
func newFixture(t *testing.T, config server.Config) *fixture {
	t.Helper()
	f := &fixture{t: t, metrics: testserver.NewMetrics(t), log: new(testserver.Log)}
	config.Metrics, config.Logger = f.metrics, slog.New(slog.NewTextHandler(f.log, nil))
	config.MaxSearchTime = cmp.Or(config.MaxSearchTime, time.Hour)
	f.server = testserver.New(t, config)
	f.address = testserver.Serve(t, f.server)
	return f.another()
}

// another returns a fixture for the same server, on a connection of its own.
func (f *fixture) another(options ...grpc.DialOption) *fixture {
	other := *f
	other.conn = testserver.Conn(f.t, f.address, options...)
	other.SudokuServiceClient, other.health = sudokuv1.NewSudokuServiceClient(other.conn), grpc_health_v1.NewHealthClient(other.conn)
	return &other
}

// hog starts n searches that last until their context ends, and delivers their errors.
func (f *fixture) hog(ctx context.Context, n int) <-chan error {
	ended := make(chan error, n)
	for range n {
		go func() {
			_, err := f.Solve(ctx, testserver.Endless())
			ended <- err
		}()
	}
	return ended
}

type stream = sudokuv1.SudokuService_SolveStreamClient

// open returns a stream whose first message has been read.
func (f *fixture) open(ctx context.Context, req *sudokuv1.SolveStreamRequest) stream {
	f.t.Helper()
	opened, err := f.SolveStream(ctx, req)
	if err == nil {
		_, err = opened.Recv()
	}
	if err != nil {
		f.t.Fatal(err)
	}
	return opened
}

// follow makes a streaming call, and returns nil if it reaches its result.
func (f *fixture) follow(ctx context.Context, req *sudokuv1.SolveStreamRequest) error {
	opened, err := f.SolveStream(ctx, req)
	if err != nil {
		return err
	}
	return readToEnd(opened)
}

func readToEnd(s stream) error {
	for {
		if response, err := s.Recv(); err != nil {
			return err
		} else if response.GetResult() != nil {
			_, _ = s.Recv() // The server sends the status once it has let go of the stream.
			return nil
		}
	}
}

func cheapStream() *sudokuv1.SolveStreamRequest {
	return &sudokuv1.SolveStreamRequest{Input: &sudokuv1.SolveStreamRequest_Puzzle{Puzzle: testboard.Easy}}
}

// blankStream is an endless stream on an empty board.
func blankStream(side int, eventsPerSecond float64) *sudokuv1.SolveStreamRequest {
	req := testserver.EndlessStream(eventsPerSecond)
	req.Input = &sudokuv1.SolveStreamRequest_Grid{Grid: &sudokuv1.Grid{Cells: make([]uint32, side*side)}}
	return req
}

// costly returns a request that needs turns at a slot, and ends by itself.
func costly() *sudokuv1.SolveRequest {
	req := testserver.Endless()
	req.Options = &sudokuv1.Options{Strategy: sudokuv1.Strategy_STRATEGY_HIDDEN_SINGLES, MaxSolutions: 5000}
	return req
}

func (f *fixture) wantAnswer(req *sudokuv1.SolveRequest) {
	f.t.Helper()
	if response, err := f.Solve(f.t.Context(), req); response.GetResult().GetOutcome() != sudokuv1.Outcome_OUTCOME_SOLVED {
		f.t.Errorf("Solve: %v, %v", response, err)
	}
}

func (f *fixture) wantHealth(want grpc_health_v1.HealthCheckResponse_ServingStatus) {
	f.t.Helper()
	if response, err := f.health.Check(f.t.Context(), &grpc_health_v1.HealthCheckRequest{}); response.GetStatus() != want {
		f.t.Errorf("health is %v, %v; want %v", response, err, want)
	}
}

// A verdict is what a program can read from a refusal.
type verdict struct {
	code      codes.Code
	reason    string
	retryable bool
}

func (f *fixture) wantRefusal(err error, want verdict) {
	f.t.Helper()
	got := verdict{code: status.Code(err)}
	for _, detail := range status.Convert(err).Details() {
		switch detail := detail.(type) {
		case *errdetails.ErrorInfo:
			got.reason = detail.GetReason()
		case *errdetails.RetryInfo:
			got.retryable = true
		}
	}
	if got != want {
		f.t.Errorf("got %+v (%v), want %+v", got, err, want)
	}
	if got == want && want.reason != "" {
		// A call that is cut short gets its status before its handler returns.
		testserver.Await(f.t, "the refusal is counted", func() bool { return f.metrics.Sum("sudoku_refusals_total", want.reason) > 0 })
	}
}
