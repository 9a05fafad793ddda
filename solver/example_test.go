package solver_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/sudokutrace/sudokutrace/solver"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
	"github.com/sudokutrace/sudokutrace/solver/trace"
)

func ExampleSolve() {
	puzzle, err := notation.Parse("8..........36......7..9.2...5...7.......457.....1...3...1....68..85...1..9....4..", notation.Hints{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := solver.Solve(context.Background(), puzzle.Board, solver.Options{MaxSolutions: 2})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(puzzle.Format(result.Solutions[0]), result.Unique())
	// Output: 812753649943682175675491283154237896369845721287169534521974368438526917796318452 true
}

func ExampleSolveBatch() {
	shape := board.Squarest(4)
	boards := []board.Board{{Shape: shape, Cells: make([]uint8, 16)}, {Shape: shape, Cells: make([]uint8, 15)}}
	answers, err := solver.SolveBatch(context.Background(), boards, solver.Options{MaxSolutions: 1000})
	if err != nil {
		log.Fatal(err)
	}
	for _, answer := range answers {
		fmt.Println(answer.Outcome(), answer.Count, answer.Err)
	}
	// Output:
	// solved 288 <nil>
	// undecided 0 15 cells, expected 16
}

func ExampleTrace() {
	b := board.Board{Shape: board.Squarest(4), Cells: []uint8{
		0, 0, 1, 0,
		0, 4, 0, 0,
		0, 0, 0, 2,
		0, 2, 0, 0,
	}}
	_, err := solver.Trace(context.Background(), b, solver.Options{MaxSolutions: 2}, solver.Tracer{
		Detail: trace.Guesses,
		Steps: func(events []trace.Event, _ trace.Stats) error {
			for _, e := range events {
				if e.Kind == trace.Guess {
					fmt.Println(e.Kind, b.Shape.Name(e.Cell), "=", e.Value)
				}
				if e.Kind == trace.Solution {
					fmt.Println(e.Kind, e.Number)
				}
			}
			return nil
		},
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// guess r3c1 = 3
	// solution 1
	// guess r3c1 = 4
	// solution 2
}

func ExampleSolve_variant() {
	shape := board.Squarest(4)
	killer := board.Board{Shape: shape, Cells: make([]uint8, shape.Size()), Rules: []board.Rule{
		{Kind: board.RisingDiagonal},
		{Kind: board.Cage, Number: 8, Cells: []board.Cell{shape.Cell(1, 2), shape.Cell(3, 2), shape.Cell(4, 2)}},
		{Kind: board.Thermometer, Cells: []board.Cell{shape.Cell(1, 4), shape.Cell(4, 3)}},
		{Kind: board.Renban, Cells: []board.Cell{shape.Cell(2, 4), shape.Cell(1, 3)}},
	}}
	result, err := solver.Solve(context.Background(), killer, solver.Options{MaxSolutions: 2})
	fmt.Println(result.Solutions, result.Unique(), err)
	// Output: [[3 4 2 1 1 2 4 3 4 3 1 2 2 1 3 4]] true <nil>
}

func ExampleCandidates() {
	puzzle, err := notation.Parse("..1..4.....2.2..", notation.Hints{})
	if err != nil {
		log.Fatal(err)
	}
	found, err := solver.Candidates(context.Background(), puzzle.Board, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for cell, values := range found.Possible {
		if values.Len() > 1 {
			fmt.Printf("%s %d\n", puzzle.Board.Shape.Name(board.Cell(cell)), slices.Collect(values.All()))
		}
	}
	// Output:
	// r3c1 [3 4]
	// r3c3 [3 4]
	// r4c1 [3 4]
	// r4c3 [3 4]
}

// A token and the last sequence number are all that the next page needs.
func ExampleTracer_resume() {
	b := board.Board{Shape: board.Squarest(4), Cells: make([]uint8, 16)}
	opts := solver.Options{Strategy: solver.Backtracking}
	var token []byte
	var last uint64
	for range 3 {
		_, err := solver.Trace(context.Background(), b, opts, solver.Tracer{
			Resume: token, After: last, MaxEvents: 10,
			Checkpoint: func(next []byte) { token = slices.Clone(next) },
			Steps: func(events []trace.Event, _ trace.Stats) error {
				if len(events) > 0 {
					last = events[len(events)-1].Sequence
				}
				return nil
			},
		})
		fmt.Println("up to event", last, err)
	}
	// Output:
	// up to event 10 <nil>
	// up to event 20 <nil>
	// up to event 30 <nil>
}
