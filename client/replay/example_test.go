package replay_test

import (
	"fmt"
	"log"

	"github.com/sudokutrace/sudokutrace/client/replay"
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

func Example() {
	// In a program these come from a client.Trace: its Started and its Events.
	started := &sudokuv1.Started{Grid: &sudokuv1.Grid{BoxHeight: 1, BoxWidth: 2, Cells: []uint32{1, 0, 0, 0}}}
	event := &sudokuv1.Event{Sequence: 1, Kind: &sudokuv1.Event_Propagation{Propagation: &sudokuv1.Propagation{
		Cells:  []*sudokuv1.Cell{{Row: 1, Column: 2}, {Row: 2, Column: 1}},
		Values: []uint32{1},
	}}}

	board, err := replay.New(started)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(board.Value(1, 1), board.Candidates(1, 2))
	if err := board.Apply(event); err != nil {
		log.Fatal(err)
	}
	fmt.Println(board.Value(1, 1), board.Candidates(1, 2))
	// Output:
	// 1 [1 2]
	// 1 [2]
}
