package notation_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

func ExampleParse() {
	puzzle, err := notation.Parse(`
		Monday's puzzle
		1 . | . 4 | . 6
		. 5 | . 1 | . .
		2 . | . 5 | . 4
		----+-----+----
		. 6 | . 2 | . 1
		3 . | . 6 | . .
		. 4 | . 3 | . 2`, notation.Hints{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%+v\n", puzzle.Board.Shape)
	fmt.Println(puzzle.Format(puzzle.Board.Cells))
	// Output:
	// {BoxHeight:3 BoxWidth:2}
	// 1..4.6.5.1..2..5.4.6.2.13..6...4.3.2
}

func ExampleHints() {
	// A line draws no boxes, and 0 is a blank unless it is among the symbols.
	hints := notation.Hints{Shape: board.Shape{BoxHeight: 3, BoxWidth: 2}, Symbols: "012345"}
	puzzle, err := notation.Parse("0..3.5.4.0..1..4.3.5.1.02..5...3.2.1", hints)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d\n", puzzle.Board.Cells[:6])
	// Output: [1 0 0 4 0 6]
}

func ExampleHints_Validate() {
	fmt.Println(notation.Hints{Symbols: "SUDOKU"}.Validate())
	// Output: "U" appears twice in the symbols
}

func ExampleError() {
	_, err := notation.Parse("1..4\n.4..\n2.7.\n.3.1", notation.Hints{})
	if bad, ok := errors.AsType[*notation.Error](err); ok {
		fmt.Printf("line %d, column %d: %v\n", bad.Line, bad.Column, bad)
	}
	// Output: line 3, column 3: "7" is neither a blank nor one of the symbols 1234
}

func ExampleEntry_Puzzle() {
	file := strings.NewReader("W..D\n.D..\nO..R\n.R.W\n")
	entry, err := notation.NewReader(file, notation.Hints{Symbols: "WORD"}).Next()
	if err != nil {
		log.Fatal(err)
	}
	puzzle, err := entry.Puzzle()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s %d\n", entry.Text, puzzle.Board.Cells)
	// Output: W..D.D..O..R.R.W [1 0 0 4 0 4 0 0 2 0 0 3 0 3 0 1]
}

func ExamplePuzzle_Format() {
	puzzle, err := notation.Parse("W..D .D.. O..R .R.W", notation.Hints{Symbols: "WORD"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(puzzle.Format([]uint8{1, 2, 3, 4, 3, 4, 1, 2, 2, 1, 4, 3, 4, 3, 2, 1}))
	// Output: WORDRDWOOWDRDROW
}

func ExampleReader() {
	file := strings.NewReader(`name,puzzle
first,1..4.4..2..3.3.1
second,1..4.4..2.?3.3.1
third,.2.43...2..3..21`)
	reader := notation.NewReader(file, notation.Hints{})
	for {
		entry, err := reader.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			log.Fatal(err)
		}
		if bad, ok := errors.AsType[*notation.Error](entry.Err); ok {
			fmt.Printf("%d:%d: %v\n", bad.Line, bad.Column, bad)
			continue
		}
		fmt.Println(entry.Text)
	}
	// Output:
	// 1..4.4..2..3.3.1
	// 3:18: "?" is neither a blank nor one of the symbols 1234
	// .2.43...2..3..21
}

func ExamplePuzzle_Text() {
	puzzle, err := notation.Parse("1..4.4..2..3.3.1", notation.Hints{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(puzzle.Text(notation.Grid, notation.Hints{}))
	// Output:
	// 1 . | . 4
	// . 4 | . .
	// ----+----
	// 2 . | . 3
	// . 3 | . 1
}
