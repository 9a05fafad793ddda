package clustertest

import (
	"context"
	"os"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"

	"google.golang.org/grpc"
	"google.golang.org/protobuf/proto"

	"github.com/sudokutrace/sudokutrace/client"
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
)

// startEndlessTrace runs a trace that no buffer can hold and no replica can finish.
func startEndlessTrace(t *testing.T, target string) *process {
	t.Helper()
	return start(t, program(t), "trace", "--server", target, "--max-solutions", "1000000000000", testboard.Empty)
}

// readPastResumption reads a broken trace until a replica has taken it up, and
// then more than a pipe holds, so that the join is in what it returns.
func readPastResumption(t *testing.T, trace *process, resumed func() bool) string {
	t.Helper()
	var text strings.Builder
	await(t, "the trace is resumed", func() bool {
		done := resumed()
		text.WriteString(trace.readLines(t, 10_000))
		return done
	})
	return text.String()
}

func wantUndisturbedTrace(t *testing.T, got string, r *replica) {
	t.Helper()
	wantSameLines(t, got, startEndlessTrace(t, r.address).readLines(t, strings.Count(got, "\n")))
}

func TestTraceAtFullSpeedSurvivesSIGKILL(t *testing.T) {
	eachBalancer(t, func(t *testing.T, balance func(*testing.T, cluster) string) {
		c := startCluster(t, "--max-search-time", "1h")
		trace := startEndlessTrace(t, balance(t, c))
		got := trace.readLines(t, 1000)
		victim := c.serving(t, "SolveStream")
		if victim == nil {
			t.Fatal("no replica is serving the trace")
		}
		check(t, victim.Process.Kill())
		survivors := c.without(victim)
		got += readPastResumption(t, trace, func() bool { return survivors.serving(t, "SolveStream") != nil })
		wantUndisturbedTrace(t, got, survivors[0])
	})
}

func TestTraceLeftUnreadGoesOn(t *testing.T) {
	r := startReplica(t, "--max-search-time", "1h", "--max-stall", "300ms")
	trace := startEndlessTrace(t, r.address)
	got := trace.readLines(t, 10)
	await(t, "the server ends the stream", func() bool { return cluster{r}.serving(t, "SolveStream") == nil })
	got += readPastResumption(t, trace, func() bool {
		begun, _ := r.calls(t, "SolveStream")
		return begun > 1
	})
	wantUndisturbedTrace(t, got, startReplica(t, "--max-search-time", "1h"))
}

func TestTraceIsHandedOverAndFinished(t *testing.T) {
	for name, signal := range map[string]os.Signal{"SIGKILL": os.Kill, "SIGTERM": syscall.SIGTERM} {
		t.Run(name, func(t *testing.T) {
			if signal != os.Kill && runtime.GOOS == "windows" {
				t.Skip("Windows has no SIGTERM")
			}
			eachBalancer(t, func(t *testing.T, balance func(*testing.T, cluster) string) {
				c := startCluster(t, "--shutdown-grace", "100ms")
				want := followHard(t, testserver.Dial(t, c[0].address), func() {})
				var victim *replica
				got := followHard(t, testserver.Dial(t, balance(t, c), slowFirstStream()), func() {
					await(t, "one replica serves the trace", func() bool {
						victim = c.serving(t, "SolveStream")
						return victim != nil
					})
					check(t, victim.Process.Signal(signal))
				})
				if !slices.EqualFunc(got, want, proto.Equal) {
					t.Errorf("the %d parts of the trace differ from the %d of an undisturbed one", len(got), len(want))
				}
				if ended := victim.finish(); signal != os.Kill && ended.status != 0 {
					t.Errorf("the replica's exit status is %d", ended.status)
				}
			})
		})
	}
}

// followHard returns a trace's start, events and result. It calls disturb at the
// third event.
func followHard(t *testing.T, c *client.Client, disturb func()) []proto.Message {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), hung)
	defer cancel()
	trace, err := c.Trace(ctx, &sudokuv1.SolveStreamRequest{Input: &sudokuv1.SolveStreamRequest_Puzzle{Puzzle: testboard.Hard}})
	check(t, err)
	defer trace.Close()
	parts := []proto.Message{trace.Started()}
	for event, err := range trace.Events() {
		check(t, err)
		parts = append(parts, event)
		if event.GetSequence() == 3 {
			disturb()
		}
	}
	trace.Result().GetStats().SearchTime = nil
	return append(parts, trace.Result())
}

// slowFirstStream paces a client's first stream, so that it cannot finish within
// a test, and its successor can.
func slowFirstStream() client.Option {
	first := true
	return client.WithDialOptions(grpc.WithChainStreamInterceptor(
		func(ctx context.Context, desc *grpc.StreamDesc, conn *grpc.ClientConn, method string, open grpc.Streamer, options ...grpc.CallOption) (grpc.ClientStream, error) {
			stream, err := open(ctx, desc, conn, method, options...)
			if err == nil && first {
				first, stream = false, slowStream{stream}
			}
			return stream, err
		}))
}

type slowStream struct{ grpc.ClientStream }

func (s slowStream) SendMsg(message any) error {
	req := proto.CloneOf(message.(*sudokuv1.SolveStreamRequest))
	req.EventsPerSecond = 20
	return s.ClientStream.SendMsg(req)
}
