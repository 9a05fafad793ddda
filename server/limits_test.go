package server_test

import (
	"context"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
)

func batchOf(n int, puzzle string, options *sudokuv1.Options) *sudokuv1.SolveBatchRequest {
	return &sudokuv1.SolveBatchRequest{Puzzles: slices.Repeat([]string{puzzle}, n), Options: options}
}

func TestBatchLimits(t *testing.T) {
	tooLarge := verdict{codes.ResourceExhausted, "BATCH_TOO_LARGE", false}
	for name, tc := range map[string]struct {
		config server.Config
		batch  *sudokuv1.SolveBatchRequest
		want   verdict
	}{
		"at the limit":    {server.Config{MaxBatch: 3}, batchOf(3, testboard.Easy, nil), verdict{}},
		"puzzles":         {server.Config{MaxBatch: 3}, batchOf(4, testboard.Easy, nil), tooLarge},
		"unlimited":       {server.Config{Unlimited: true}, batchOf(10_001, "1", nil), verdict{}},
		"bytes":           {server.Config{MaxRequestBytes: 200}, batchOf(3, testboard.Easy, nil), verdict{code: codes.ResourceExhausted}},
		"bytes of answer": {server.Config{MaxBatch: 200_000}, batchOf(130_000, "", nil), tooLarge},
		"time": {server.Config{MaxBatchTime: 5 * time.Millisecond}, batchOf(1000, testboard.Empty, testserver.Endless().GetOptions()),
			verdict{codes.ResourceExhausted, "BATCH_TOO_SLOW", false}},
	} {
		t.Run(name, func(t *testing.T) {
			f := newFixture(t, tc.config)
			_, err := f.SolveBatch(t.Context(), tc.batch)
			f.wantRefusal(err, tc.want)
			f.metrics.Await(0, "sudoku_searches_running")
		})
	}
}

func TestDefaultsTakeAPipelineOfBatches(t *testing.T) {
	f := newFixture(t, server.Config{})
	batch := batchOf(2048, testboard.Easy+strings.Repeat(" ", 256-81), nil)
	var inFlight sync.WaitGroup
	for range 16 {
		inFlight.Go(func() {
			if response, err := f.SolveBatch(t.Context(), batch); err != nil || response.GetItems()[2047].GetSolution() != testboard.EasySolution {
				t.Errorf("batch failed: %v", err)
			}
		})
	}
	inFlight.Wait()
}

func TestFullQueueRefusesOnlyCostlyCalls(t *testing.T) {
	f := newFixture(t, server.Config{MaxSearches: 1, MaxQueue: 1, MaxQueueTime: time.Hour})
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	// Of three, one runs, one waits, and whichever comes last is refused.
	full := verdict{codes.ResourceExhausted, "QUEUE_FULL", true}
	f.wantRefusal(<-f.hog(ctx, 3), full)
	_, err := f.SolveBatch(ctx, batchOf(2, testboard.Empty, testserver.Endless().GetOptions()))
	f.wantRefusal(err, full)
	longText := strings.Repeat("# a comment\n", 2000) + testboard.Easy
	_, err = f.Solve(ctx, &sudokuv1.SolveRequest{Input: &sudokuv1.SolveRequest_Puzzle{Puzzle: longText}})
	f.wantRefusal(err, full)
	_, err = f.SolveBatch(ctx, batchOf(1, longText, nil))
	f.wantRefusal(err, full)
	f.metrics.Await(1, "sudoku_searches_queued")

	f.wantAnswer(testserver.Cheap())
	f.wantHealth(grpc_health_v1.HealthCheckResponse_SERVING)
	trace := testserver.EndlessStream(0)
	trace.Options = costly().GetOptions()
	trace.AfterSequence = 1 << 40
	f.wantRefusal(f.follow(ctx, trace), verdict{})

	cancel()
	f.metrics.Await(2, "grpc_server_handled_total", "Canceled")
	f.wantAnswer(costly())
}

func TestFloodIsShedUntried(t *testing.T) {
	f := newFixture(t, server.Config{MaxSearches: 1, MaxQueue: 1, MaxQueueTime: time.Hour})
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	full := verdict{codes.ResourceExhausted, "QUEUE_FULL", true}
	f.wantRefusal(<-f.hog(ctx, 3), full)
	// This would be answered if it were tried, but it looks like the flood.
	lookalike := testserver.Cheap()
	lookalike.Options = testserver.Endless().GetOptions()
	f.wantAnswer(lookalike)
	testserver.Await(t, "a call is refused untried", func() bool {
		flood := f.hog(ctx, 50)
		for range 50 {
			f.wantRefusal(<-flood, full)
		}
		_, err := f.Solve(ctx, lookalike)
		return status.Code(err) == codes.ResourceExhausted
	})
	f.wantAnswer(testserver.Cheap())

	cancel()
	f.metrics.Await(2, "grpc_server_handled_total", "Canceled")
	f.wantAnswer(lookalike)
}

func TestWaitInTheQueueIsBounded(t *testing.T) {
	f := newFixture(t, server.Config{MaxSearches: 1, MaxQueueTime: 5 * time.Millisecond})
	f.wantRefusal(<-f.hog(t.Context(), 2), verdict{codes.ResourceExhausted, "QUEUE_TIMEOUT", true})
}

func TestOpenStreamsAreBounded(t *testing.T) {
	f := newFixture(t, server.Config{MaxStreams: 1})
	ctx, cancel := context.WithCancel(t.Context())
	f.open(ctx, testserver.EndlessStream(1))
	f.wantRefusal(f.follow(t.Context(), cheapStream()), verdict{codes.ResourceExhausted, "TOO_MANY_STREAMS", true})
	f.wantAnswer(testserver.Cheap())
	f.watchHealth()

	cancel()
	f.metrics.Await(0, "sudoku_streams_open")
	f.wantRefusal(f.follow(t.Context(), cheapStream()), verdict{})
}

func TestLargeBoardCountsAsSeveralStreams(t *testing.T) {
	f := newFixture(t, server.Config{MaxStreams: 2})
	f.open(t.Context(), blankStream(25, 0.01))
	f.wantRefusal(f.follow(t.Context(), cheapStream()), verdict{codes.ResourceExhausted, "TOO_MANY_STREAMS", true})
}

func TestPacedStreamNeitherStallsNorHoldsASlot(t *testing.T) {
	f := newFixture(t, server.Config{MaxSearches: 1, MaxStall: 200 * time.Millisecond})
	// Skipping events makes the search costly enough to need a slot.
	paced := testserver.EndlessStream(0.01)
	paced.AfterSequence = 200_000
	f.open(t.Context(), paced)
	f.metrics.Await(1, "sudoku_events_sent_total")
	f.wantAnswer(costly())

	// Once a stream opened later has been found to stall, this one would have been.
	f.open(t.Context(), testserver.EndlessStream(0))
	f.metrics.Await(1, "sudoku_refusals_total", "STREAM_STALLED")
	if open := f.metrics.Sum("sudoku_streams_open"); open != 1 {
		t.Errorf("%d streams are open, want the paced one", open)
	}
}

func TestRateCannotBeDodged(t *testing.T) {
	f := newFixture(t, server.Config{Rate: 0.0001, Burst: 2})
	f.wantAnswer(testserver.Cheap())
	f.wantAnswer(testserver.Cheap())
	tooFast := verdict{codes.ResourceExhausted, "RATE_LIMITED", true}
	disguised := metadata.AppendToOutgoingContext(t.Context(), "x-forwarded-for", "192.0.2.1")
	_, err := sudokuv1.NewSudokuServiceClient(testserver.Conn(t, f.address)).Solve(disguised, testserver.Cheap())
	f.wantRefusal(err, tooFast)
	f.wantRefusal(f.follow(t.Context(), cheapStream()), tooFast)
	f.wantHealth(grpc_health_v1.HealthCheckResponse_SERVING)
}

func TestTokensAdmit(t *testing.T) {
	f := newFixture(t, server.Config{Tokens: []string{"first-secret", "second-secret"}})
	refused := verdict{codes.Unauthenticated, "BAD_TOKEN", false}
	for header, want := range map[string]verdict{
		"Bearer first-secret": {}, "bearer second-secret": {},
		"": refused, "Bearer ": refused, "Bearer first-secre": refused, "Basic first-secret": refused, "first-secret": refused,
	} {
		ctx := metadata.AppendToOutgoingContext(t.Context(), "authorization", header)
		_, err := f.Solve(ctx, testserver.Cheap())
		f.wantRefusal(err, want)
		f.wantRefusal(f.follow(ctx, cheapStream()), want)
	}
	f.wantHealth(grpc_health_v1.HealthCheckResponse_SERVING)
	f.watchHealth()
	if log := f.log.String(); strings.Contains(log, "secre") || !strings.Contains(log, "code=Unauthenticated") {
		t.Errorf("the log should have the refusals, and no token:\n%s", log)
	}
}
