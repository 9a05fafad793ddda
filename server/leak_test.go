package server_test

import (
	"context"
	"runtime"
	"runtime/pprof"
	"strings"
	"testing"
	"time"

	"go.opentelemetry.io/otel/attribute"
	"go.opentelemetry.io/otel/trace"
	"go.opentelemetry.io/otel/trace/noop"
	"go.uber.org/goleak"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
)

// Fewer streams are left to stall, since filling their buffers takes time.
const manyStreams, streamsToStall = 1000, 200

func liveHeap() int64 {
	runtime.GC()
	runtime.GC() // The second collection empties the pools.
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

// markBaseline returns a function that closes the fixture's connection, and
// wants the server, still running, to be back where it is now.
func (f *fixture) markBaseline() (wantNothingLeft func()) {
	// A server's goroutines start in their own time.
	ignored := []goleak.Option{goleak.IgnoreCurrent(), goleak.IgnoreAnyFunction("google.golang.org/grpc.(*Server).Serve")}
	before := liveHeap()
	return func() {
		f.t.Helper()
		_ = f.conn.Close()
		f.metrics.Await(0, "sudoku_streams_open")
		f.metrics.Await(0, "sudoku_searches_running")
		f.metrics.Await(0, reserved)
		testserver.Await(f.t, "no goroutine is left", func() bool { return goleak.Find(ignored...) == nil })
		// The runtime keeps a record of each goroutine. A stream holds 100 KB.
		if grown := liveHeap() - before; grown > manyStreams*4<<10 {
			f.t.Errorf("the heap has grown by %d bytes", grown)
		}
	}
}

func TestStalledStreamsLeaveNothingBehind(t *testing.T) {
	f := newFixture(t, server.Config{MaxSearches: 1, MaxStall: 200 * time.Millisecond})
	wantNothingLeft := f.markBaseline()
	var last stream
	for i := range streamsToStall {
		last = f.open(t.Context(), testserver.EndlessStream(0))
		if i%100 == 0 {
			f.wantAnswer(testserver.Cheap())
		}
	}
	f.wantAnswer(costly())
	f.metrics.Await(streamsToStall, "sudoku_refusals_total", "STREAM_STALLED")
	testserver.Await(t, "the searches end while their client is still there", func() bool {
		var stacks strings.Builder
		return pprof.Lookup("goroutine").WriteTo(&stacks, 1) == nil && !strings.Contains(stacks.String(), "(*service).SolveStream")
	})
	f.wantRefusal(readToEnd(last), verdict{codes.ResourceExhausted, "STREAM_STALLED", true})
	wantNothingLeft()
}

func TestAbandonedStreamsLeaveNothingBehind(t *testing.T) {
	f := newFixture(t, server.Config{MaxSearches: 1})
	wantNothingLeft := f.markBaseline()
	// Half are cancelled, and the others lose their connection.
	cancelled, cancel := context.WithCancel(t.Context())
	for range manyStreams / 2 {
		f.open(cancelled, testserver.EndlessStream(0.01))
		f.open(t.Context(), testserver.EndlessStream(0.01))
	}
	f.wantAnswer(testserver.Cheap())
	f.wantAnswer(costly())
	cancel()
	f.metrics.Await(manyStreams/2, "sudoku_streams_open")
	wantNothingLeft()
}

// faultyTracing panics when a handler describes a solved puzzle. That is the one
// place at which a test can reach into a call that holds a slot.
type (
	faultyTracing struct{ noop.TracerProvider }
	faultyTracer  struct{ noop.Tracer }
	faultySpan    struct{ noop.Span }
)

func (faultyTracing) Tracer(string, ...trace.TracerOption) trace.Tracer { return faultyTracer{} }

func (faultyTracer) Start(ctx context.Context, _ string, _ ...trace.SpanStartOption) (context.Context, trace.Span) {
	return trace.ContextWithSpan(ctx, faultySpan{}), faultySpan{}
}

func (faultySpan) IsRecording() bool { return true }

func (faultySpan) SetAttributes(attributes ...attribute.KeyValue) {
	for _, a := range attributes {
		if a.Key == "sudoku.solved" {
			panic("our insides")
		}
	}
}

func TestPanicCostsOneCall(t *testing.T) {
	f := newFixture(t, server.Config{Tracing: faultyTracing{}, MaxSearches: 1, MaxQueue: 1, MaxStreams: 1})
	wantNothingLeft := f.markBaseline()
	streamed := testserver.EndlessStream(0)
	streamed.Options, streamed.Detail = costly().GetOptions(), sudokuv1.Detail_DETAIL_GUESSES
	// A slot or a place that leaked would hang or refuse the second round.
	for range 2 {
		_, unaryErr := f.Solve(t.Context(), costly())
		_, batchErr := f.SolveBatch(t.Context(), batchOf(2, testboard.Empty, costly().GetOptions()))
		for _, err := range []error{unaryErr, batchErr, f.follow(t.Context(), streamed)} {
			if s := status.Convert(err); s.Code() != codes.Internal || s.Message() != "internal error" || len(s.Details()) > 0 {
				t.Errorf("the client was told: %v", err)
			}
		}
		_, err := f.SolveBatch(t.Context(), batchOf(1, testboard.Impossible, nil))
		f.wantRefusal(err, verdict{})
	}
	if log := f.log.String(); strings.Count(log, `cause="our insides"`) != 6 || !strings.Contains(log, "annotateSpan") {
		t.Errorf("the log should have each panic, with its stack:\n%s", log)
	}
	wantNothingLeft()
}
