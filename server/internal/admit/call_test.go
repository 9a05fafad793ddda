package admit_test

import (
	"context"
	"reflect"
	"slices"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server/internal/admit"
)

// A standIn is a service whose Solve does whatever a test wants.
type standIn struct {
	sudokuv1.UnimplementedSudokuServiceServer
	admit.Server
	solve func(*admit.Call, *sudokuv1.SolveRequest) error
}

func (s standIn) Solve(ctx context.Context, req *sudokuv1.SolveRequest) (*sudokuv1.SolveResponse, error) {
	return new(sudokuv1.SolveResponse), s.solve(admit.CallOf(ctx), req)
}

func (s standIn) Shutdown(context.Context) { s.Stop() }

func newGate() *admit.Gate {
	return admit.New(admit.Limits{
		MaxSearches: 1, MaxQueue: 1, MaxRequestBytes: 1 << 20, MaxConnections: 1, MaxMemoryBytes: 1 << 30,
		MaxQueueTime: time.Hour, MaxStall: time.Hour,
	})
}

func connect(t *testing.T, gate *admit.Gate, solve func(*admit.Call, *sudokuv1.SolveRequest) error) *grpc.ClientConn {
	service := standIn{Server: gate.NewServer(grpc.Creds(gate.Credentials(insecure.NewCredentials()))), solve: solve}
	sudokuv1.RegisterSudokuServiceServer(service.Server, service)
	return testserver.Conn(t, testserver.LinkTarget, testserver.ServeLink(t, service, 0).Option())
}

// Text such as 16,000 commas takes milliseconds to refuse, and reading it never yields.
func TestCallsThatProveCostlyTakeTurnsFromTheStart(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		gate, costly := newGate(), testserver.Endless()
		var hadSlot atomic.Bool
		rpc := sudokuv1.NewSudokuServiceClient(connect(t, gate, func(_ *admit.Call, req *sudokuv1.SolveRequest) error {
			hadSlot.Store(gate.Running() == 1)
			if req.GetOptions() != nil {
				time.Sleep(3 * time.Millisecond)
			}
			return nil
		}))
		for i, step := range []struct {
			req       *sudokuv1.SolveRequest
			wantsSlot bool
		}{{costly, false}, {costly, false}, {costly, false}, {costly, true}, {testserver.Cheap(), false}, {costly, true}} {
			if _, err := rpc.Solve(t.Context(), step.req); err != nil || hadSlot.Load() != step.wantsSlot {
				t.Errorf("call %d: had a slot: %v; ended with %v", i+1, hadSlot.Load(), err)
			}
		}
	})
}

func TestRequestOfManyEmptyMessagesCountsAsDecoded(t *testing.T) {
	const messages = 100_000
	gate := newGate()
	var reserved atomic.Int64
	rpc := sudokuv1.NewSudokuServiceClient(connect(t, gate, func(*admit.Call, *sudokuv1.SolveRequest) error {
		reserved.Store(int64(gate.ReservedBytes()))
		return nil
	}))
	grid := &sudokuv1.Grid{PencilMarks: slices.Repeat([]*sudokuv1.PencilMarks{{}}, messages)}
	_, err := rpc.Solve(t.Context(), &sudokuv1.SolveRequest{Input: &sudokuv1.SolveRequest_Grid{Grid: grid}})
	if decoded := messages * int64(reflect.TypeFor[sudokuv1.PencilMarks]().Size()); err != nil || reserved.Load() < decoded {
		t.Errorf("%d bytes were reserved for %d, and the call ended with %v", reserved.Load(), decoded, err)
	}
}

// deploy/nginx.conf relies on this to tell a long search from a frozen replica.
func TestLongCallSendsItsHeadersEarly(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		conn := connect(t, newGate(), func(call *admit.Call, _ *sudokuv1.SolveRequest) (err error) {
			for second := 0; second < 60 && err == nil; second++ {
				time.Sleep(time.Second)
				err = call.Yield()
			}
			return err
		})
		began := time.Now()
		call, err := conn.NewStream(t.Context(), new(grpc.StreamDesc), sudokuv1.SudokuService_Solve_FullMethodName)
		if err == nil {
			err = call.SendMsg(testserver.Cheap())
		}
		if err != nil {
			t.Fatal(err)
		}
		if _, err := call.Header(); err != nil || time.Since(began) > 20*time.Second {
			t.Errorf("the headers came after %v, with %v", time.Since(began), err)
		}
		if err := call.RecvMsg(new(sudokuv1.SolveResponse)); err != nil {
			t.Error(err)
		}
	})
}
