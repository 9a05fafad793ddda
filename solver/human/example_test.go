package human_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/human"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

func parse(text string) board.Board {
	puzzle, err := notation.Parse(text, notation.Hints{})
	if err != nil {
		log.Fatal(err)
	}
	return puzzle.Board
}

func ExampleRate() {
	puzzle := parse("...5.4..8..4......678..9.......7..8..8....53.2.9......7...6........5..26.1.8..7..")
	rating, err := human.Rate(context.Background(), puzzle, human.Options{TimeLimit: time.Minute})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(rating.Verdict, rating.ER, rating.EP, rating.ED, rating.Grade, rating.Hardest)
	fmt.Println(rating.Techniques)
	// Output:
	// unique 4.2 1.2 1.2 hard xy-wing
	// [{hidden-single 36} {direct-hidden-pair 1} {full-house 21} {claiming 1} {naked-pair 3} {pointing 2} {xy-wing 1}]
}

func ExampleRateBatch() {
	boards := []board.Board{
		parse("8..9..4...5.....7.39...2...2....3..453.....2.......6...67.2.......85.......137.9."),
		parse("12.............."),
	}
	answers, err := human.RateBatch(context.Background(), boards, human.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, answer := range answers {
		fmt.Println(answer.Verdict, answer.ER, answer.Err)
	}
	// Output:
	// unique 3.2 <nil>
	// multiple 0 <nil>
}

func ExampleGradeOf() {
	fmt.Println(human.GradeOf(2.5), human.GradeOf(7.1))
	// Output: medium expert
}

func ExampleHint() {
	game := human.Game{Puzzle: parse("....15..3..83.2..4....86....7..........1..287..5.6.9..8.9.......12....98463......")}
	advice, err := human.Hint(context.Background(), game, human.HintOptions{})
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

func ExampleHint_mistake() {
	puzzle := parse("....15..3..83.2..4....86....7..........1..287..5.6.9..8.9.......12....98463......")
	game := human.Game{Puzzle: puzzle, Entries: make([]uint8, len(puzzle.Cells))}
	game.Entries[puzzle.Shape.Cell(1, 7)] = 7
	advice, err := human.Hint(context.Background(), game, human.HintOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(advice.Mistakes[0].Sentence)
	// Output: r1c7 is not 7: with that entry the puzzle cannot be finished.
}

func ExampleTechniques() {
	fmt.Println(human.Techniques()[:4])
	// Output: [full-house hidden-single naked-single pointing]
}
