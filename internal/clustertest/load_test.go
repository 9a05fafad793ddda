package clustertest

import (
	"bytes"
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/encoding/gzip"
	"google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	"github.com/sudokutrace/sudokutrace/client"
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/solver/board"
)

// A load is many callers that each repeat one call.
type load struct {
	name                 string
	flags                []string
	callers, connections int
	method               string
	request              proto.Message
	// pause is how long a caller waits after a refusal.
	pause time.Duration
	// unread callers never read what they are sent, and web callers use the web port.
	unread, web bool
	options     []grpc.CallOption
}

func loads(b *testing.B) []load {
	const (
		solve  = sudokuv1.SudokuService_Solve_FullMethodName
		batch  = sudokuv1.SudokuService_SolveBatch_FullMethodName
		stream = sudokuv1.SudokuService_SolveStream_FullMethodName
		rate   = sudokuv1.SudokuService_Rate_FullMethodName
		series = sudokuv1.SudokuService_Generate_FullMethodName
		watch  = grpc_health_v1.Health_Watch_FullMethodName
		second = time.Second
	)
	huge, endless := strings.Repeat(". ", 64*64), testserver.Endless().GetOptions()
	hugeBatch := &sudokuv1.SolveBatchRequest{Puzzles: slices.Repeat([]string{huge}, 250)}
	slowBatch := &sudokuv1.SolveBatchRequest{Puzzles: slices.Repeat([]string{testboard.Empty}, 10), Options: endless}
	hugeStream := testserver.EndlessStream(0.01)
	hugeStream.Input = &sudokuv1.SolveStreamRequest_Puzzle{Puzzle: huge}
	commas := &sudokuv1.SolveRequest{Input: &sudokuv1.SolveRequest_Puzzle{Puzzle: strings.Repeat(",", 16_000)}}
	list := testserver.Endless()
	list.Options = &sudokuv1.Options{MaxSolutions: 10_000, ListSolutions: true}
	packed := testserver.EndlessStream(0)
	packed.Packed = true
	hardRating := &sudokuv1.RateRequest{Input: &sudokuv1.RateRequest_Puzzle{Puzzle: testboard.Hard}}
	sparse := testboard.Solvable(testboard.Rand(1), board.Squarest(25), 0.4)
	learning := &sudokuv1.SolveRequest{Input: &sudokuv1.SolveRequest_Grid{Grid: testserver.Grid(sparse)}, Options: endless}
	needsToken := []string{"--token-file", writeFile(b, token)}
	return []load{
		{name: "none"},
		{name: "batches", callers: 400, connections: 1, method: batch, request: hugeBatch, pause: second},
		{name: "batches-apart", callers: 400, connections: 400, method: batch, request: hugeBatch, pause: second},
		{name: "batches-web", callers: 400, method: batch, request: hugeBatch, pause: second, web: true},
		{name: "batches-no-token", flags: needsToken, callers: 1000, connections: 1, method: batch, request: hugeBatch, pause: second},
		{name: "watches", callers: 1000, connections: 1, method: watch, request: &grpc_health_v1.HealthCheckRequest{Service: strings.Repeat("x", 2_000_000)}, pause: second},
		{name: "slow-batches", callers: 2, connections: 1, method: batch, request: slowBatch},
		{name: "huge-streams", callers: 64, connections: 1, method: stream, request: hugeStream, pause: second},
		{name: "unread-streams", callers: 1024, connections: 1, method: stream, request: testserver.EndlessStream(0), unread: true},
		{name: "unread-packed", callers: 1024, connections: 1, method: stream, request: packed, unread: true},
		{name: "gzip-streams", callers: 1024, connections: 1, method: stream, request: testserver.EndlessStream(0), pause: second, options: []grpc.CallOption{grpc.UseCompressor(gzip.Name)}},
		{name: "connections", callers: 3000, connections: 3000, method: watch, request: new(grpc_health_v1.HealthCheckRequest), pause: second},
		{name: "ratings", callers: 200, connections: 1, method: rate, request: hardRating, pause: second},
		{name: "unread-web", callers: 1024, method: stream, request: testserver.EndlessStream(0), unread: true, web: true},
		{name: "learning", callers: 200, connections: 200, method: solve, request: learning, pause: second},
		{name: "unread-series", callers: 1024, connections: 1, method: series, request: &sudokuv1.GenerateRequest{Count: 10_000}, unread: true},
		{name: "unread-lists", callers: 1000, connections: 1, method: solve, request: list, unread: true},
		{name: "commas", callers: 200, connections: 1, method: solve, request: commas},
	}
}

// BenchmarkLoad puts each load on a server with default limits, which is the
// program in $SUDOKU_PROGRAM if that is set. Meanwhile a bystander makes a probe,
// an easy call, a stream and a search, over and over. Each probe has a new
// connection, as in Kubernetes.
func BenchmarkLoad(b *testing.B) {
	all := loads(b)
	for _, l := range all {
		b.Run(l.name, func(b *testing.B) { measure(b, l.flags, l) })
	}
	b.Run("all-at-once", func(b *testing.B) { measure(b, nil, all...) })
}

func measure(b *testing.B, flags []string, loads ...load) {
	const warmUp = 1500 * time.Millisecond
	r := startProgram(b, benchmarked(b), flags...)
	ctx, stop := context.WithCancel(b.Context())
	var callers sync.WaitGroup
	defer callers.Wait()
	defer stop()
	for _, l := range loads {
		l.start(ctx, b, r, &callers)
	}
	time.Sleep(warmUp)
	// Beside a load on one connection, the bystander has the same address, as it would
	// behind a proxy. Beside hundreds, it would be just one more of that client's.
	var dialer net.Dialer
	if loads[0].connections != 1 {
		dialer.LocalAddr = testserver.SecondLoopback(b)
	}
	standBy(b, r, grpc.WithContextDialer(func(ctx context.Context, address string) (net.Conn, error) {
		return dialer.DialContext(ctx, "tcp", address)
	}))
	b.ReportMetric(r.peakMegabytes(b), "peak-MB")
	b.ReportMetric(0, "ns/op")
}

func benchmarked(b *testing.B) string {
	if path := os.Getenv("SUDOKU_PROGRAM"); path != "" {
		return path
	}
	return program(b)
}

// encodedAlready sends the same bytes for every request and decodes nothing, so
// that a load leaves the cores to the server.
type encodedAlready []byte

func (e encodedAlready) Marshal(any) ([]byte, error) { return e, nil }
func (encodedAlready) Unmarshal([]byte, any) error   { return nil }
func (encodedAlready) Name() string                  { return "proto" }

func (l load) start(ctx context.Context, b *testing.B, r *replica, callers *sync.WaitGroup) {
	request, err := proto.Marshal(l.request)
	check(b, err)
	if l.web && l.unread { // A stream is asked for in JSON, whose responses are the largest.
		text, err := protojson.Marshal(l.request)
		check(b, err)
		request = append(binary.BigEndian.AppendUint32([]byte{0}, uint32(len(text))), text...)
	}
	conns := make([]*grpc.ClientConn, l.connections)
	for i := range conns {
		conns[i] = testserver.Conn(b, r.address, grpc.WithDefaultCallOptions(grpc.ForceCodec(encodedAlready(request))))
	}
	for i := range l.callers {
		callers.Go(func() {
			for ctx.Err() == nil {
				if l.web {
					l.post(ctx, r.web, request)
				} else {
					l.call(ctx, conns[i%len(conns)])
				}
				time.Sleep(l.pause)
			}
		})
	}
}

func (l load) call(ctx context.Context, conn *grpc.ClientConn) {
	stream, err := conn.NewStream(ctx, &grpc.StreamDesc{ServerStreams: true}, l.method, l.options...)
	if err != nil {
		return
	}
	_ = stream.SendMsg(l.request) // RecvMsg reports a failure.
	if l.unread {
		<-ctx.Done()
	}
	for err == nil {
		err = stream.RecvMsg(nil)
	}
}

func (l load) post(ctx context.Context, url string, body []byte) {
	request, _ := http.NewRequestWithContext(ctx, http.MethodPost, url+l.method, bytes.NewReader(body)) // The URL is the server's own.
	request.Header.Set("Content-Type", "application/proto")
	if l.unread {
		request.Header.Set("Content-Type", "application/connect+json")
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return
	}
	defer response.Body.Close()
	if l.unread {
		<-ctx.Done()
	}
	_, _ = io.Copy(io.Discard, response.Body)
}

// standBy reports how a well-behaved client fares.
func standBy(b *testing.B, r *replica, dial grpc.DialOption) {
	const giveUp = 5 * time.Second
	service := testserver.Dial(b, r.address, client.WithoutFailover(), client.WithToken(token), client.WithDialOptions(dial))
	search := &sudokuv1.Options{Strategy: sudokuv1.Strategy_STRATEGY_HIDDEN_SINGLES, MaxSolutions: 80_000}
	calls := map[string]func(context.Context) error{
		"probe": func(ctx context.Context) error {
			conn := testserver.Conn(b, r.address, dial)
			defer conn.Close()
			_, err := grpc_health_v1.NewHealthClient(conn).Check(ctx, new(grpc_health_v1.HealthCheckRequest))
			return err
		},
		"easy": func(ctx context.Context) error {
			_, err := service.Solve(ctx, testboard.Easy, nil)
			return err
		},
		"search": func(ctx context.Context) error {
			_, err := service.Solve(ctx, testboard.Empty, search)
			return err
		},
		"stream": func(ctx context.Context) error {
			easy := &sudokuv1.SolveStreamRequest{Input: &sudokuv1.SolveStreamRequest_Puzzle{Puzzle: testboard.Easy}}
			for _, err := range service.SolveStream(ctx, easy) {
				if err != nil {
					return err
				}
			}
			return nil
		},
	}
	ctx, stop := context.WithCancel(b.Context())
	var all sync.WaitGroup
	var failed atomic.Int64
	var firstFailure sync.Once
	var reporting sync.Mutex
	for name, call := range calls {
		all.Go(func() {
			var times []time.Duration
			for ; ctx.Err() == nil; time.Sleep(20 * time.Millisecond) {
				patient, cancel := context.WithTimeout(b.Context(), giveUp)
				began := time.Now()
				if err := call(patient); err != nil {
					failed.Add(1)
					firstFailure.Do(func() { b.Logf("%s: %v", name, err) })
				}
				times = append(times, time.Since(began))
				cancel()
			}
			slices.Sort(times)
			reporting.Lock()
			defer reporting.Unlock()
			if name == "probe" {
				b.ReportMetric(times[len(times)-1].Seconds()*1000, "slowest-probe-ms")
			} else {
				b.ReportMetric(times[len(times)/2].Seconds()*1000, name+"-ms")
			}
		})
	}
	for b.Loop() { // So -benchtime says how long the load lasts.
		time.Sleep(100 * time.Millisecond)
	}
	stop()
	all.Wait()
	b.ReportMetric(float64(failed.Load()), "failed")
}

func (r *replica) peakMegabytes(b *testing.B) float64 {
	report, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", r.Process.Pid)) // Only Linux has it.
	found := regexp.MustCompile(`VmHWM:\s*(\d+) kB`).FindSubmatch(report)
	if found == nil {
		b.Skip("this system does not say how much memory a process has had")
	}
	kibibytes, err := strconv.Atoi(string(found[1]))
	check(b, err)
	return float64(kibibytes) * 1024 / 1e6
}
