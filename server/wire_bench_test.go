package server_test

import (
	"context"
	"iter"
	"net"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"google.golang.org/grpc"

	"github.com/sudokutrace/sudokutrace/client"
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
)

// floor is a service that does no work, to show what gRPC alone allows.
type floor struct {
	sudokuv1.UnimplementedSudokuServiceServer
}

func (floor) Solve(context.Context, *sudokuv1.SolveRequest) (*sudokuv1.SolveResponse, error) {
	return &sudokuv1.SolveResponse{}, nil
}

// start serves the floor with no middleware, and tuned as the real server is.
func (f floor) start(b *testing.B) *client.Client {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		b.Fatal(err)
	}
	s := grpc.NewServer(grpc.NumStreamWorkers(uint32(16 * runtime.GOMAXPROCS(0))))
	sudokuv1.RegisterSudokuServiceServer(s, f)
	go func() { _ = s.Serve(listener) }()
	b.Cleanup(s.Stop)
	return testserver.Dial(b, listener.Addr().String())
}

// beside runs a load on the real server and on the floor in turns, so that both
// meet the same noise, and reports their rates.
func beside(b *testing.B, service, floor *client.Client, unit string, load func(*client.Client) (done int)) {
	var spent [2]time.Duration
	done := 0
	for b.Loop() {
		for i, c := range []*client.Client{service, floor} {
			start := time.Now()
			done = load(c)
			spent[i] += time.Since(start)
		}
	}
	b.ReportMetric(float64(b.N*done)/spent[0].Seconds(), unit+"/s")
	b.ReportMetric(float64(b.N*done)/spent[1].Seconds(), "floor-"+unit+"/s")
	b.ReportMetric(spent[1].Seconds()/spent[0].Seconds(), "of-floor")
}

func BenchmarkUnarySolve(b *testing.B) {
	const callers, calls = 32, 5000
	puzzles := strings.Fields(string(testboard.Set(b, "9x9/typical.txt")))
	options := &sudokuv1.Options{MaxSolutions: 2}
	beside(b, testserver.Client(b), floor{}.start(b), "calls", func(c *client.Client) int {
		var made atomic.Int64
		var group sync.WaitGroup
		for range callers {
			group.Go(func() {
				for i := made.Add(1); i <= calls; i = made.Add(1) {
					if _, err := c.Solve(b.Context(), puzzles[int(i)%len(puzzles)], options); err != nil {
						b.Error(err)
						return
					}
				}
			})
		}
		group.Wait()
		return calls
	})
}

// BenchmarkFullTrace reads long traces in each way that a Go program can. The
// readable form is what a client gets that does not ask for packing.
func BenchmarkFullTrace(b *testing.B) {
	address := testserver.Start(b, server.Config{MaxSearchTime: time.Hour})
	c, bare := testserver.Dial(b, address), sudokuv1.NewSudokuServiceClient(testserver.Conn(b, address))
	readable := func(ctx context.Context, request *sudokuv1.SolveStreamRequest) iter.Seq2[*sudokuv1.SolveStreamResponse, error] {
		return func(yield func(*sudokuv1.SolveStreamResponse, error) bool) {
			stream, err := bare.SolveStream(ctx, request)
			for more := err == nil; more; {
				message, err := stream.Recv()
				more = yield(message, err) && message.GetResult() == nil
			}
		}
	}
	type reader = func(context.Context, *sudokuv1.SolveStreamRequest) iter.Seq2[*sudokuv1.SolveStreamResponse, error]
	for name, request := range map[string]*sudokuv1.SolveStreamRequest{
		"backtracking": {
			Input:   &sudokuv1.SolveStreamRequest_Puzzle{Puzzle: testboard.Hard},
			Options: &sudokuv1.Options{Strategy: sudokuv1.Strategy_STRATEGY_BACKTRACKING},
		},
		"hidden-singles": {
			Input:   &sudokuv1.SolveStreamRequest_Puzzle{Puzzle: testboard.Hard[:72] + testboard.Empty[72:]},
			Options: &sudokuv1.Options{Strategy: sudokuv1.Strategy_STRATEGY_HIDDEN_SINGLES, MaxSolutions: 1 << 60},
		},
	} {
		for way, read := range map[string]reader{"readable": readable, "SolveStream": c.SolveStream, "ScanStream": c.ScanStream} {
			b.Run(name+"/"+way, func(b *testing.B) {
				b.ReportAllocs()
				events := 0
				for b.Loop() {
					for message, err := range read(b.Context(), request) {
						if err != nil {
							b.Fatal(err)
						}
						events += len(message.GetSteps().GetEvents())
					}
				}
				b.ReportMetric(float64(events)/b.Elapsed().Seconds(), "events/s")
			})
		}
	}
}

// BenchmarkFirstEvent times the wait for the first event of a search that never ends.
func BenchmarkFirstEvent(b *testing.B) {
	c := testserver.Client(b)
	for name, puzzle := range map[string]string{"9x9": testboard.Empty, "64x64": strings.Repeat(". ", 64*64)} {
		b.Run(name, func(b *testing.B) {
			request := &sudokuv1.SolveStreamRequest{
				Input:   &sudokuv1.SolveStreamRequest_Puzzle{Puzzle: puzzle},
				Options: &sudokuv1.Options{MaxSolutions: 1 << 60},
			}
			for b.Loop() {
				for message, err := range c.SolveStream(b.Context(), request) {
					if err != nil {
						b.Fatal(err)
					}
					if len(message.GetSteps().GetEvents()) > 0 {
						break
					}
				}
			}
		})
	}
}
