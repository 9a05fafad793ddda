package human_test

import (
	"context"
	"fmt"
	"log"

	"github.com/sudokutrace/sudokutrace/solver/human"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

func ExampleHint() {
	puzzle, err := notation.Parse("....15..3..83.2..4....86....7..........1..287..5.6.9..8.9.......12....98463......", notation.Hints{})
	if err != nil {
		log.Fatal(err)
	}
	advice, err := human.Hint(context.Background(), human.Game{Puzzle: puzzle.Board}, human.HintOptions{Symbols: puzzle.Symbols})
	if err != nil {
		log.Fatal(err)
	}
	step := advice.Steps[0]
	fmt.Println(step.Where)
	fmt.Println(step.What)
	fmt.Println(step.Deduction.Sentence)
	// Output:
	// Look at box 3.
	// Hidden single: a value has one place left in a row, column or box.
	// In box 3, the only cell that can still hold 8 is r1c7.
}
