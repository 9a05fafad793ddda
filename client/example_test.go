package client_test

import (
	"context"
	"fmt"
	"log"
	"net"

	"google.golang.org/grpc/status"

	"github.com/sudokutrace/sudokutrace/client"
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/server"
)

// connect starts a server on loopback, and returns a client of it.
func connect() (c *client.Client, stop func()) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		log.Fatal(err)
	}
	s, err := server.New(server.Config{})
	if err != nil {
		log.Fatal(err)
	}
	go func() { _ = s.Serve(listener) }()
	if c, err = client.New(listener.Addr().String()); err != nil {
		log.Fatal(err)
	}
	return c, func() {
		_ = c.Close()
		s.Shutdown(context.Background())
	}
}

func ExampleClient_Solve() {
	c, stop := connect()
	defer stop()

	result, err := c.Solve(context.Background(), "..1..4...1.2.2.1", &sudokuv1.Options{MaxSolutions: 2})
	fmt.Println(result.GetSolutionCount(), result.GetUniqueness(), err)

	_, err = c.Solve(context.Background(), "1.1.............", nil)
	fmt.Println(status.Code(err), client.Reason(err))
	fmt.Println(status.Convert(err).Message())
	// Output:
	// 2 UNIQUENESS_MULTIPLE <nil>
	// InvalidArgument REPEATED_GIVEN
	// 1 appears twice in row 1: r1c1 and r1c3
}

func ExampleClient_SolveGrid() {
	c, stop := connect()
	defer stop()

	result, err := c.SolveGrid(context.Background(), &sudokuv1.Grid{Cells: []uint32{
		0, 0, 1, 0,
		0, 4, 0, 0,
		3, 0, 0, 2,
		0, 2, 0, 0,
	}}, nil)
	fmt.Println(result.GetSolutionGrid().GetCells(), err)
	// Output: [2 3 1 4 1 4 2 3 3 1 4 2 4 2 3 1] <nil>
}

func ExampleClient_SolveBatch() {
	c, stop := connect()
	defer stop()

	items, err := c.SolveBatch(context.Background(), []string{"..1..4..3..2.2..", "1.1............."}, nil)
	if err != nil {
		fmt.Println(err)
	}
	for _, item := range items {
		fmt.Printf("%q %q\n", item.GetSolution(), item.GetError())
	}
	// Output:
	// "2314142331424231" ""
	// "" "1 appears twice in row 1: r1c1 and r1c3"
}

func ExampleClient_SolveStream() {
	c, stop := connect()
	defer stop()

	request := &sudokuv1.SolveStreamRequest{Input: &sudokuv1.SolveStreamRequest_Puzzle{Puzzle: "..1..4.....2.2.."}}
	events := 0
	for message, err := range c.SolveStream(context.Background(), request) {
		if err != nil {
			fmt.Println(err)
			return
		}
		events += len(message.GetSteps().GetEvents())
		if result := message.GetResult(); result != nil {
			fmt.Println(result.GetSolution(), "after", events, "events")
		}
	}
	// Output: 2314142331424231 after 24 events
}

func ExampleClient_Trace() {
	c, stop := connect()
	defer stop()

	trace, err := c.Trace(context.Background(), &sudokuv1.SolveStreamRequest{
		Input:  &sudokuv1.SolveStreamRequest_Puzzle{Puzzle: "..1..4.....2.2.."},
		Detail: sudokuv1.Detail_DETAIL_GUESSES,
	})
	if err != nil {
		fmt.Println(err)
		return
	}
	defer trace.Close()
	for event, err := range trace.Events() {
		if err != nil {
			fmt.Println(err)
			return
		}
		if guess := event.GetAssignment(); guess != nil {
			fmt.Printf("guess %d in row %d, column %d\n", guess.GetValue(), guess.GetCell().GetRow(), guess.GetCell().GetColumn())
		}
	}
	fmt.Println(trace.Result().GetSolution())
	// Output:
	// guess 3 in row 3, column 1
	// 2314142331424231
}
