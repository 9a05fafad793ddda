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

func ExampleClient_ScanStream() {
	c, stop := connect()
	defer stop()

	request := &sudokuv1.SolveStreamRequest{
		Input:   &sudokuv1.SolveStreamRequest_Puzzle{Puzzle: "..1..4.....2.2.."},
		Options: &sudokuv1.Options{Strategy: sudokuv1.Strategy_STRATEGY_BACKTRACKING},
	}
	// The next message overwrites these events, so keep only what is copied out of them.
	var deepest uint32
	for message, err := range c.ScanStream(context.Background(), request) {
		if err != nil {
			fmt.Println(err)
			return
		}
		for _, event := range message.GetSteps().GetEvents() {
			deepest = max(deepest, event.GetDepth())
		}
	}
	fmt.Println(deepest, "guesses deep")
	// Output: 12 guesses deep
}

func ExampleClient_SolveVariant() {
	c, stop := connect()
	defer stop()

	cage := &sudokuv1.Cage{Cells: []string{"r3c1", "r3c2"}, Sum: 5}
	result, err := c.SolveVariant(context.Background(), &sudokuv1.Variant{
		Givens: &sudokuv1.Variant_Puzzle{Puzzle: "..1..4.....2.2.."},
		Rules:  []*sudokuv1.VariantRule{{Kind: &sudokuv1.VariantRule_Cage{Cage: cage}}},
	}, &sudokuv1.Options{MaxSolutions: 2})
	fmt.Println(result.GetSolution(), result.GetUniqueness(), err)
	// Output: 2314142341323241 UNIQUENESS_UNIQUE <nil>
}

func ExampleClient_Candidates() {
	c, stop := connect()
	defer stop()

	response, err := c.Candidates(context.Background(), &sudokuv1.CandidatesRequest{
		Input: &sudokuv1.CandidatesRequest_Puzzle{Puzzle: "..1..4.....2.2.."},
	})
	if err != nil {
		fmt.Println(err)
	}
	for _, found := range response.GetCells() {
		if len(found.GetValues()) > 1 {
			fmt.Printf("r%dc%d %v\n", found.GetCell().GetRow(), found.GetCell().GetColumn(), found.GetValues())
		}
	}
	// Output:
	// r3c1 [3 4]
	// r3c3 [3 4]
	// r4c1 [3 4]
	// r4c3 [3 4]
}

func ExampleClient_Rate() {
	c, stop := connect()
	defer stop()

	response, err := c.Rate(context.Background(), &sudokuv1.RateRequest{Input: &sudokuv1.RateRequest_Puzzle{
		Puzzle: "698....3....3......136........1.92.81..2.3..69.25.4........647......7....3....962",
	}})
	rating := response.GetRating()
	fmt.Println(rating.GetEr(), rating.GetGrade(), rating.GetHardestTechnique(), err)
	// Output: 4.4 GRADE_HARD xyz-wing <nil>
}

func ExampleClient_Hint() {
	c, stop := connect()
	defer stop()

	response, err := c.Hint(context.Background(), &sudokuv1.HintRequest{
		Input:   &sudokuv1.HintRequest_Puzzle{Puzzle: "..1..4..3..2.2.."},
		Entries: []*sudokuv1.Entry{{Cell: &sudokuv1.Cell{Row: 1, Column: 1}, Value: 2}},
	})
	if err != nil {
		fmt.Println(err)
	}
	for _, step := range response.GetSteps() {
		fmt.Println(step.GetWhere())
		fmt.Println(step.GetDeduction().GetSentence())
	}
	// Output:
	// Look at box 1.
	// In box 1, the only cell that can still hold 1 is r2c1.
}

func ExampleClient_Generate() {
	c, stop := connect()
	defer stop()

	request := &sudokuv1.GenerateRequest{Count: 2, Seeding: &sudokuv1.GenerateRequest_Seed{Seed: 7}, Notation: &sudokuv1.Notation{BoxHeight: 2, BoxWidth: 2}}
	for message, err := range c.Generate(context.Background(), request) {
		if err != nil {
			fmt.Println(err)
			return
		}
		if made := message.GetGenerated(); made != nil {
			fmt.Println(made.GetPuzzle(), made.GetSolution())
		}
	}
	// Output:
	// .4..3.1..1..4... 1432321421434321
	// ..3.1..4...3..1. 4231132421433412
}

func ExampleClient_Minimize() {
	c, stop := connect()
	defer stop()

	response, err := c.Minimize(context.Background(), &sudokuv1.MinimizeRequest{
		Input: &sudokuv1.MinimizeRequest_Puzzle{Puzzle: "2314142331424231"},
	})
	fmt.Println(response.GetPuzzle(), response.GetMinimal(), err)
	// Output: ..14.........23. true <nil>
}
