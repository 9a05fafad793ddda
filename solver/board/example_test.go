package board_test

import (
	"fmt"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

func Example() {
	shape := board.Squarest(6)
	b := board.Board{Shape: shape, Cells: make([]uint8, shape.Size())}
	b.Cells[shape.Cell(3, 4)] = 5
	fmt.Println(shape.Units(shape.Cell(3, 4)), b.Validate())

	b.Cells[shape.Cell(4, 6)] = 5
	fmt.Println(b.Validate())
	// Output:
	// [row 3 column 4 box 4] <nil>
	// 5 appears twice in box 4: r3c4 and r4c6
}

func ExampleValues() {
	for value := range (board.UpTo(4) &^ board.Only(2)).All() {
		fmt.Print(value, " ")
	}
	// Output: 1 3 4
}

func ExampleRule_NumberOrDefault() {
	whisper := board.Rule{Kind: board.Whisper, Cells: []board.Cell{0, 1}}
	fmt.Println(whisper.NumberOrDefault(9), whisper.NumberOrDefault(6))
	// Output: 5 3
}
