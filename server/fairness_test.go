package server_test

import (
	"context"
	"net"
	"testing"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/health/grpc_health_v1"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
)

// Package scheduler tests how long a call takes beside a load, on a fake clock.
func TestSlowBatchesShutNobodyOut(t *testing.T) {
	f := newFixture(t, server.Config{MaxSearches: 2, MaxBatchTime: time.Hour})
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	for range 2 {
		go f.SolveBatch(ctx, batchOf(4, testboard.Empty, testserver.Endless().GetOptions())) //nolint:errcheck // It ends with the test.
	}
	f.metrics.Await(2, "sudoku_searches_running")
	long := costly()
	long.Options.MaxSolutions = 50_000
	f.wantAnswer(long)
	f.another().wantAnswer(long)
	if ended := f.metrics.Sum("grpc_server_handled_total", "SolveBatch"); ended != 0 {
		t.Errorf("%d batches were ended to make room", ended)
	}
}

func TestLoneClientHasEveryStreamUntilAnotherComes(t *testing.T) {
	const placesEach = 3 // That is what a 25x25 board counts for.
	f := newFixture(t, server.Config{MaxStreams: 3 * placesEach})
	slow := blankStream(25, 0.01)
	f.open(t.Context(), slow)
	f.open(t.Context(), slow)
	newest := f.open(t.Context(), slow)
	tooMany := verdict{codes.ResourceExhausted, "TOO_MANY_STREAMS", true}
	f.wantRefusal(f.follow(t.Context(), cheapStream()), tooMany)

	f.another().open(t.Context(), slow)
	f.wantRefusal(readToEnd(newest), tooMany)
	// The client that gave way cannot take its place back.
	f.wantRefusal(f.follow(t.Context(), slow), tooMany)
	f.metrics.Await(3, "sudoku_streams_open")
}

// A proxy such as nginx makes each call on a connection of its own, from one address.
func TestClassBehindAProxyHasEveryStream(t *testing.T) {
	const pupils = 30
	f := newFixture(t, server.Config{MaxStreams: pupils})
	for range pupils {
		f.another().open(t.Context(), testserver.EndlessStream(0.01))
	}
	f.wantRefusal(f.another().follow(t.Context(), cheapStream()), verdict{codes.ResourceExhausted, "TOO_MANY_STREAMS", true})
	f.metrics.Await(pupils, "sudoku_streams_open")
}

func TestEveryMethodIsBehindTheGate(t *testing.T) {
	f := newFixture(t, server.Config{Tokens: []string{"secret"}})
	methods := sudokuv1.File_sudoku_v1_sudoku_proto.Services().Get(0).Methods()
	for i := range methods.Len() {
		// The request never comes, so the refusal cannot have waited for it.
		_, ended := f.announce("/sudoku.v1.SudokuService/"+string(methods.Get(i).Name()), 1<<20)
		f.wantRefusal(<-ended, verdict{codes.Unauthenticated, "BAD_TOKEN", false})
	}
}

func TestRatingsAndHintsWaitInTheSameQueue(t *testing.T) {
	f := newFixture(t, server.Config{MaxSearches: 1, MaxQueue: 1, MaxQueueTime: time.Hour})
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	full := verdict{codes.ResourceExhausted, "QUEUE_FULL", true}
	f.wantRefusal(<-f.hog(ctx, 3), full)
	_, err := f.Rate(ctx, &sudokuv1.RateRequest{Input: &sudokuv1.RateRequest_Puzzle{Puzzle: testboard.Hard}})
	f.wantRefusal(err, full)
	_, err = f.RateBatch(ctx, &sudokuv1.RateBatchRequest{Puzzles: []string{testboard.Hard}})
	f.wantRefusal(err, full)
	_, err = f.Hint(ctx, &sudokuv1.HintRequest{Input: &sudokuv1.HintRequest_Puzzle{Puzzle: testboard.Hard}})
	f.wantRefusal(err, full)
}

func TestBatchOfRatingsHasTheTimeLimitOfABatch(t *testing.T) {
	f := newFixture(t, server.Config{MaxBatchTime: 5 * time.Millisecond})
	_, err := f.RateBatch(t.Context(), &sudokuv1.RateBatchRequest{Puzzles: batchOf(100, testboard.Hard, nil).GetPuzzles()})
	f.wantRefusal(err, verdict{codes.ResourceExhausted, "BATCH_TOO_SLOW", false})
}

func TestHealthWatchesAreBoundedAndShared(t *testing.T) {
	f := newFixture(t, server.Config{MaxConnections: 2})
	f.watchHealth()
	f.watchHealth()
	third, err := f.health.Watch(t.Context(), new(grpc_health_v1.HealthCheckRequest))
	if err == nil {
		_, err = third.Recv()
	}
	f.wantRefusal(err, verdict{codes.ResourceExhausted, "TOO_MANY_STREAMS", true})
	f.wantHealth(grpc_health_v1.HealthCheckResponse_SERVING)
	f.another().watchHealth()
}

func TestLongestIdleConnectionMakesRoomForANewOne(t *testing.T) {
	f := newFixture(t, server.Config{MaxConnections: 3})
	f.open(t.Context(), testserver.EndlessStream(0.01))
	recent, stale := f.another(), f.another()
	keptWatch, lostWatch := recent.watchHealth(), stale.watchHealth()
	recent.wantAnswer(testserver.Cheap())

	f.another().wantHealth(grpc_health_v1.HealthCheckResponse_SERVING)
	_, err := lostWatch.Recv()
	f.wantRefusal(err, verdict{code: codes.Unavailable})
	f.server.Drain()
	if _, err := keptWatch.Recv(); err != nil {
		t.Errorf("the connection that was used last was closed: %v", err)
	}
	f.metrics.Await(3, "sudoku_connections_open")
	f.metrics.Await(1, "sudoku_streams_open")
}

func TestBusyConnectionsGiveWayOnlyToAnotherAddress(t *testing.T) {
	f := newFixture(t, server.Config{MaxConnections: 2})
	f.open(t.Context(), testserver.EndlessStream(0.01))
	f.another().open(t.Context(), testserver.EndlessStream(0.01))
	third := f.another()
	_, err := third.Solve(t.Context(), testserver.Cheap())
	f.wantRefusal(err, verdict{code: codes.Unavailable})
	_ = third.conn.Close()

	neighbour := net.Dialer{LocalAddr: testserver.SecondLoopback(t)}
	f.another(grpc.WithContextDialer(func(ctx context.Context, address string) (net.Conn, error) {
		return neighbour.DialContext(ctx, "tcp", address)
	})).wantAnswer(testserver.Cheap())
	f.metrics.Await(1, "sudoku_streams_open")
}
