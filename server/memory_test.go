package server_test

import (
	"context"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"io"
	"net/http"
	"strconv"
	"strings"
	"testing"
	"time"

	statuspb "google.golang.org/genproto/googleapis/rpc/status"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
)

const (
	reserved    = "sudoku_memory_reserved_bytes"
	batchMethod = sudokuv1.SudokuService_SolveBatch_FullMethodName
)

var memoryFull = verdict{codes.ResourceExhausted, "MEMORY_FULL", true}

// announce begins a call on a new connection. It says how long its request is, and
// never sends it. The channel delivers the call's status.
func (f *fixture) announce(method string, length uint32) (hangUp func(), ended <-chan error) {
	f.t.Helper()
	transport := &http.Transport{Protocols: new(http.Protocols)}
	transport.Protocols.SetUnencryptedHTTP2(true)
	body, writer := io.Pipe()
	ctx, cancel := context.WithCancel(f.t.Context())
	f.t.Cleanup(func() {
		cancel()
		_ = body.Close()
		transport.CloseIdleConnections()
	})
	req, err := http.NewRequestWithContext(ctx, http.MethodPost, "http://"+f.address+method, body)
	if err != nil {
		f.t.Fatal(err)
	}
	req.Header.Set("Content-Type", "application/grpc")
	go writer.Write(binary.BigEndian.AppendUint32([]byte{0}, length)) //nolint:errcheck // The call may be refused first.
	result := make(chan error, 1)
	go func() {
		response, err := transport.RoundTrip(req)
		if err == nil {
			err = errors.Join(body.Close(), response.Body.Close())
		}
		if err == nil {
			err = statusIn(response.Header)
		}
		result <- err
	}()
	return cancel, result
}

func statusIn(header http.Header) error {
	code, codeErr := strconv.Atoi(header.Get("Grpc-Status"))
	details, detailsErr := base64.RawStdEncoding.DecodeString(header.Get("Grpc-Status-Details-Bin"))
	var s statuspb.Status
	if err := errors.Join(codeErr, detailsErr, proto.Unmarshal(details, &s)); err != nil {
		return err
	}
	s.Code = int32(code)
	return status.ErrorProto(&s)
}

func TestLargeRequestIsRefusedUnread(t *testing.T) {
	f := newFixture(t, server.Config{})
	for method, length := range map[string]uint32{
		batchMethod: 2<<20 + 1,
		grpc_health_v1.Health_Watch_FullMethodName:                  4<<10 + 1,
		grpc_health_v1.Health_Check_FullMethodName:                  4<<10 + 1,
		"/grpc.reflection.v1.ServerReflection/ServerReflectionInfo": 4<<10 + 1,
	} {
		_, ended := f.announce(method, length)
		f.wantRefusal(<-ended, verdict{code: codes.ResourceExhausted})
	}
}

func TestRequestsInFlightAreBounded(t *testing.T) {
	// Requests get a quarter of the memory, and each counts twice.
	const request = 1 << 20
	f := newFixture(t, server.Config{MaxMemoryBytes: 16 * request})
	hangUp, _ := f.announce(batchMethod, request)
	f.announce(batchMethod, request)
	f.metrics.Await(4*request, reserved)
	_, ended := f.announce(batchMethod, request)
	f.wantRefusal(<-ended, memoryFull)
	f.wantAnswer(testserver.Cheap())
	f.wantHealth(grpc_health_v1.HealthCheckResponse_SERVING)
	hangUp()
	f.metrics.Await(2*request, reserved)
}

func TestUnfinishedRequestIsGivenUp(t *testing.T) {
	f := newFixture(t, server.Config{MaxStall: 50 * time.Millisecond})
	_, ended := f.announce(batchMethod, 1<<20)
	f.wantRefusal(<-ended, verdict{codes.ResourceExhausted, "STREAM_STALLED", true})
	f.metrics.Await(0, reserved)
}

func TestCompressedRequestIsBoundedOnceUnpacked(t *testing.T) {
	f := newFixture(t, server.Config{MaxRequestBytes: 1000})
	gzip := grpc.UseCompressor("gzip") // This test does not register it, so the server must.
	response, err := f.Solve(t.Context(), testserver.Cheap(), gzip)
	if response.GetResult().GetSolution() != testboard.EasySolution {
		t.Errorf("got %v, %v", response, err)
	}
	_, err = f.SolveBatch(t.Context(), batchOf(100, testboard.Empty, nil), gzip)
	f.wantRefusal(err, verdict{code: codes.ResourceExhausted})
}

func TestBatchesOfLargeBoardsShareTheMemory(t *testing.T) {
	const limit = 12 << 20 // A 36x36 search needs more than half of this.
	f := newFixture(t, server.Config{MaxMemoryBytes: limit, MaxBatchTime: time.Hour})
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ended := make(chan error, 3)
	for range cap(ended) {
		go func() {
			_, err := f.SolveBatch(ctx, batchOf(1, strings.Repeat(". ", 36*36), testserver.Endless().GetOptions()))
			ended <- err
		}()
	}
	f.wantRefusal(<-ended, memoryFull)
	f.wantRefusal(<-ended, memoryFull)
	if held := f.metrics.Sum(reserved); held < limit/3 || held > limit {
		t.Errorf("%d bytes are reserved for the batch that runs", held)
	}
	f.wantAnswer(testserver.Cheap())
	f.wantRefusal(f.another().follow(ctx, cheapStream()), verdict{})
	cancel()
	f.metrics.Await(0, reserved)
}

func TestReservationGrowsWithTheSearch(t *testing.T) {
	f := newFixture(t, server.Config{})
	skipping := blankStream(36, 0.01)
	skipping.AfterSequence = 1 << 60
	f.open(t.Context(), skipping)
	atFirst := f.metrics.Sum(reserved)
	testserver.Await(t, "more is reserved", func() bool { return f.metrics.Sum(reserved) > atFirst })
}

func TestUnreadResponseCountsUntilItsClientGoes(t *testing.T) {
	f := newFixture(t, server.Config{})
	list := testserver.Endless()
	list.Options = &sudokuv1.Options{MaxSolutions: 5000, ListSolutions: true}
	unread, err := f.conn.NewStream(t.Context(), new(grpc.StreamDesc), sudokuv1.SudokuService_Solve_FullMethodName)
	if err == nil {
		err = unread.SendMsg(list)
	}
	if err != nil {
		t.Fatal(err)
	}
	f.metrics.Await(1, "grpc_server_handled_total", "OK")
	if held := f.metrics.Sum(reserved); held < 5000*len(testboard.Empty) {
		t.Errorf("%d bytes are reserved", held)
	}
	_ = f.conn.Close()
	f.metrics.Await(0, reserved)
}

func TestReservationCoversAStream(t *testing.T) {
	// What the transports at both ends hold for a stream is not reserved.
	const windows = 320 << 10
	for name, tc := range map[string]struct {
		side, streams int
		strategy      sudokuv1.Strategy
		packed        bool
	}{
		"readable":     {9, 8, sudokuv1.Strategy_STRATEGY_HIDDEN_SINGLES, false},
		"packed":       {9, 8, sudokuv1.Strategy_STRATEGY_HIDDEN_SINGLES, true},
		"learning":     {9, 8, sudokuv1.Strategy_STRATEGY_LEARNING, false},
		"learning, 25": {25, 2, sudokuv1.Strategy_STRATEGY_LEARNING, false},
		"learning, 64": {64, 1, sudokuv1.Strategy_STRATEGY_LEARNING, true},
	} {
		t.Run(name, func(t *testing.T) {
			f, req := newFixture(t, server.Config{}), blankStream(tc.side, 0)
			req.Options.Strategy, req.Packed = tc.strategy, tc.packed
			f.wantAnswer(testserver.Cheap())
			before := liveHeap()
			for range tc.streams {
				f.open(t.Context(), req)
			}
			sent := 0
			testserver.Await(t, "the streams wait to be read", func() bool {
				earlier := sent
				sent = f.metrics.Sum("sudoku_events_sent_total")
				return sent > 0 && sent == earlier && f.metrics.Sum("sudoku_searches_running") == 0
			})
			live, claimed := int(liveHeap()-before)/tc.streams, f.metrics.Sum(reserved)/tc.streams
			t.Logf("a stream takes %d KiB, and reserves %d KiB", live>>10, claimed>>10)
			if live > claimed+windows {
				t.Error("that is too little")
			}
			_ = f.conn.Close()
			f.metrics.Await(0, reserved)
		})
	}
}
