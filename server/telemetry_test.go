package server_test

import (
	"slices"
	"strings"
	"testing"

	"go.opentelemetry.io/otel/attribute"
	sdktrace "go.opentelemetry.io/otel/sdk/trace"
	"go.opentelemetry.io/otel/sdk/trace/tracetest"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
)

func (f *fixture) callBadly() {
	f.t.Helper()
	if _, err := f.Solve(f.t.Context(), &sudokuv1.SolveRequest{}); status.Code(err) != codes.InvalidArgument {
		f.t.Fatal(err)
	}
}

func TestOnlyFailuresAreLogged(t *testing.T) {
	f := newFixture(t, server.Config{MaxBatch: 1})
	f.wantAnswer(testserver.Cheap())
	f.callBadly()
	_, _ = f.SolveBatch(t.Context(), batchOf(2, testboard.Easy, nil))
	lines := slices.Collect(strings.Lines(f.log.String()))
	if len(lines) != 2 ||
		!strings.Contains(lines[0], `level=INFO msg="call finished" method=Solve code=InvalidArgument`) ||
		!strings.Contains(lines[1], `level=WARN msg="call finished" method=SolveBatch code=ResourceExhausted`) ||
		!strings.Contains(lines[1], `client=127.0.0.1 error="the batch has 2 puzzles`) {
		t.Errorf("logged:\n%s", f.log.String())
	}
}

func TestFloodOfFailuresIsSummedUp(t *testing.T) {
	f := newFixture(t, server.Config{})
	testserver.Await(t, "a line says how many were left out", func() bool {
		f.callBadly()
		return strings.Contains(f.log.String(), " omitted=")
	})
}

func TestMetricsCountSearches(t *testing.T) {
	f := newFixture(t, server.Config{})
	options := &sudokuv1.Options{Strategy: sudokuv1.Strategy_STRATEGY_NAKED_SINGLES, MaxGuesses: 3}
	if _, err := f.SolveBatch(t.Context(), &sudokuv1.SolveBatchRequest{
		Puzzles: []string{testboard.Easy, testboard.Impossible, "no puzzle"}, Options: options,
	}); err != nil {
		t.Fatal(err)
	}
	f.wantAnswer(testserver.Cheap())
	f.callBadly()
	if _, err := f.Solve(t.Context(), &sudokuv1.SolveRequest{Input: &sudokuv1.SolveRequest_Puzzle{Puzzle: testboard.Hard}, Options: options}); err != nil {
		t.Fatal(err)
	}
	if guesses := f.metrics.Sum("sudoku_guesses_total"); guesses != 3 {
		t.Errorf("%d guesses, want the 3 at the hard puzzle", guesses)
	}
	page := testserver.EndlessStream(0)
	page.MaxEvents = 7
	f.wantRefusal(f.follow(t.Context(), page), verdict{})

	for sample, want := range map[string]int{
		"sudoku_searches_total solved":                    2,
		"sudoku_searches_total unsolvable":                1,
		"sudoku_searches_total undecided":                 2,
		"sudoku_events_sent_total":                        7,
		"grpc_server_handled_total OK":                    4,
		"grpc_server_handled_total Solve InvalidArgument": 1,
	} {
		words := strings.Fields(sample)
		if got := f.metrics.Sum(words[0], words[1:]...); got != want {
			t.Errorf("%s is %d, want %d", sample, got, want)
		}
	}
}

func TestSpanContinuesTheCallersTrace(t *testing.T) {
	const traceID, parentID = "0123456789abcdef0123456789abcdef", "0123456789abcdef"
	spans := tracetest.NewSpanRecorder()
	f := newFixture(t, server.Config{Tracing: sdktrace.NewTracerProvider(sdktrace.WithSpanProcessor(spans))})
	f.wantHealth(grpc_health_v1.HealthCheckResponse_SERVING)
	ctx := metadata.AppendToOutgoingContext(t.Context(), "traceparent", "00-"+traceID+"-"+parentID+"-01")
	f.wantRefusal(f.follow(ctx, cheapStream()), verdict{})
	testserver.Await(t, "a span has ended", func() bool { return len(spans.Ended()) > 0 })

	span := spans.Ended()[0]
	if span.Name() != "sudoku.v1.SudokuService/SolveStream" || span.Parent().SpanID().String() != parentID ||
		span.SpanContext().TraceID().String() != traceID || !slices.Contains(span.Attributes(), attribute.Int("sudoku.solved", 1)) {
		t.Errorf("span %s under %v has %v", span.Name(), span.Parent().SpanID(), span.Attributes())
	}
	if _, _ = f.Solve(ctx, &sudokuv1.SolveRequest{}); !strings.Contains(f.log.String(), "trace_id="+traceID) {
		t.Errorf("the log lacks the trace:\n%s", f.log.String())
	}
}
