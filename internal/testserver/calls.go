package testserver

import (
	"math"
	"testing"

	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
)

// Conn returns a plain connection, which hides no refusal behind a retry. It is
// closed when the test ends.
func Conn(tb testing.TB, address string, options ...grpc.DialOption) *grpc.ClientConn {
	tb.Helper()
	// The window is fixed, so that a stream left unread soon stalls.
	plain := []grpc.DialOption{grpc.WithTransportCredentials(insecure.NewCredentials()), grpc.WithStaticStreamWindowSize(64 << 10)}
	conn, err := grpc.NewClient(address, append(plain, options...)...)
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { _ = conn.Close() })
	return conn
}

// Cheap returns a request that is answered within its first millisecond.
func Cheap() *sudokuv1.SolveRequest {
	return &sudokuv1.SolveRequest{Input: &sudokuv1.SolveRequest_Puzzle{Puzzle: testboard.Easy}}
}

// Endless returns a request that only a limit ends.
func Endless() *sudokuv1.SolveRequest {
	return &sudokuv1.SolveRequest{
		Input:   &sudokuv1.SolveRequest_Puzzle{Puzzle: testboard.Empty},
		Options: &sudokuv1.Options{MaxSolutions: math.MaxUint64},
	}
}

// EndlessStream is [Endless] as a stream, at a rate that is 0 for no pacing.
func EndlessStream(eventsPerSecond float64) *sudokuv1.SolveStreamRequest {
	return &sudokuv1.SolveStreamRequest{
		Input:           &sudokuv1.SolveStreamRequest_Puzzle{Puzzle: testboard.Empty},
		Options:         Endless().GetOptions(),
		EventsPerSecond: eventsPerSecond,
	}
}
