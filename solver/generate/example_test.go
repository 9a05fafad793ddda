package generate_test

import (
	"context"
	"fmt"
	"log"

	"github.com/sudokutrace/sudokutrace/solver/generate"
	"github.com/sudokutrace/sudokutrace/solver/human"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

func ExamplePuzzles() {
	daily := generate.Request{Seed: 2027_01_31, Grade: human.Hard, Symmetry: generate.Rotate180}
	_, err := generate.Puzzles(context.Background(), daily, func(puzzles []generate.Puzzle) error {
		for _, p := range puzzles {
			fmt.Println(notation.Puzzle{Symbols: "123456789"}.Format(p.Board.Cells))
			fmt.Println(p.Rating.ER, p.Rating.Hardest)
		}
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// 698....3....3......136........1.92.81..2.3..69.25.4........647......7....3....962
	// 4.4 xyz-wing
}

func ExampleMinimize() {
	puzzle, err := notation.Parse("2314142331424231", notation.Hints{})
	if err != nil {
		log.Fatal(err)
	}
	fewest, err := generate.Minimize(context.Background(), puzzle.Board, generate.MinimizeOptions{})
	fmt.Println(puzzle.Format(fewest.Board.Cells), len(fewest.Removed), "removed", err)
	// Output: ..14.........23. 12 removed <nil>
}
