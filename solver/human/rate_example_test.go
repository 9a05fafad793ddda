package human_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/sudokutrace/sudokutrace/solver/human"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

func ExampleRate() {
	puzzle, err := notation.Parse("...5.4..8..4......678..9.......7..8..8....53.2.9......7...6........5..26.1.8..7..", notation.Hints{})
	if err != nil {
		log.Fatal(err)
	}
	rating, err := human.Rate(context.Background(), puzzle.Board, human.Options{TimeLimit: time.Minute})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(rating.Verdict, rating.ER, rating.EP, rating.ED, rating.Grade, rating.Hardest)
	fmt.Println(rating.Techniques)
	// Output:
	// unique 4.2 1.2 1.2 hard xy-wing
	// [{hidden-single 36} {direct-hidden-pair 1} {full-house 21} {claiming 1} {naked-pair 3} {pointing 2} {xy-wing 1}]
}
