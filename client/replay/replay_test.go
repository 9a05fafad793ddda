package replay_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/prototext"

	"github.com/sudokutrace/sudokutrace/client"
	"github.com/sudokutrace/sudokutrace/client/replay"
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
)

func TestReplayBearsOutEveryEvent(t *testing.T) {
	c, r := testserver.Client(t), testboard.Rand(4)
	for _, kind := range testboard.Kinds {
		for range 6 {
			grid := testserver.Grid(testboard.Random(r, kind.Shape, kind.Filled-0.1))
			for _, strategy := range testserver.Strategies() {
				follow(t, c, grid, &sudokuv1.Options{Strategy: strategy, MaxSolutions: 3, ListSolutions: true, MaxGuesses: 200})
			}
		}
	}
}

// follow replays a trace, and holds the board to all that events and result
// tell of the engine's own.
func follow(t *testing.T, c *client.Client, grid *sudokuv1.Grid, options *sudokuv1.Options) {
	trace, err := c.Trace(t.Context(), &sudokuv1.SolveStreamRequest{Input: &sudokuv1.SolveStreamRequest_Grid{Grid: grid}, Options: options})
	if err != nil {
		t.Fatal(err)
	}
	defer trace.Close()
	b, err := replay.New(trace.Started())
	if err != nil {
		t.Fatal(err)
	}
	var solutions [][]uint32
	for event, err := range trace.Events() {
		if err == nil {
			err = bearsOut(b, event, options.GetStrategy())
		}
		if err == nil {
			err = b.Apply(event)
		}
		if err != nil {
			t.Fatalf("%v on %v: %v: %v", options, grid, event, err)
		}
		if event.GetSolution() != nil {
			solutions = append(solutions, values(b))
		}
	}
	result := trace.Result()
	var want [][]uint32
	for _, solution := range append([]*sudokuv1.Grid{result.GetSolutionGrid()}, result.GetMoreSolutionGrids()...) {
		if solution != nil {
			want = append(want, solution.GetCells())
		}
	}
	if !slices.EqualFunc(solutions, want, slices.Equal) || result.GetExhausted() && len(b.Guesses()) > 0 {
		t.Fatalf("%v on %v: replayed %v with %d guesses open, but the result is %v", options, grid, solutions, len(b.Guesses()), result)
	}
}

func bearsOut(b *replay.Board, event *sudokuv1.Event, strategy sudokuv1.Strategy) error {
	var cell *sudokuv1.Cell
	var want []uint32
	switch a, c := event.GetAssignment(), event.GetContradiction(); {
	case a.GetCause() == sudokuv1.Cause_CAUSE_NAKED_SINGLE:
		cell, want = a.GetCell(), []uint32{a.GetValue()}
	case c.GetFailure() == sudokuv1.Failure_FAILURE_NO_CANDIDATE:
		cell = c.GetCells()[0]
	case len(a.GetAlternatives()) > 0 && strategy != sudokuv1.Strategy_STRATEGY_FORWARD_CHECKING:
		// Values go in ascending order, so these are the last of the candidates.
		has := b.Candidates(int(a.GetCell().GetRow()), int(a.GetCell().GetColumn()))
		if left := append([]uint32{a.GetValue()}, a.GetAlternatives()...); len(left) > len(has) || !slices.Equal(has[len(has)-len(left):], left) {
			return fmt.Errorf("the cell has %v", has)
		}
		return nil
	default:
		return nil
	}
	if has := b.Candidates(int(cell.GetRow()), int(cell.GetColumn())); !slices.Equal(has, want) {
		return fmt.Errorf("the cell has %v", has)
	}
	return nil
}

func values(b *replay.Board) []uint32 {
	var all []uint32
	for i := range b.Side() * b.Side() {
		all = append(all, b.Value(i/b.Side()+1, i%b.Side()+1))
	}
	return all
}

func TestEventsThatCannotApply(t *testing.T) {
	for text, want := range map[string]string{
		`assignment {cell {row: 3 column: 1} value: 1}`:          "r3c1 is not on the board",
		`assignment {value: 1}`:                                  "r0c0 is not on the board",
		`assignment {cell {row: 1 column: 2} value: 3}`:          "3 is not a value from 1 to 2",
		`assignment {cell {row: 1 column: 1} value: 2}`:          "r1c1 is not blank",
		`propagation {cells {row: 1 column: 1} values: 2}`:       "r1c1 has none of [2] to lose",
		`backtrack {cell {row: 1 column: 2} value: 2}`:           "r1c2 = 2 is not the latest open guess",
		`depth: 4 assignment {cell {row: 1 column: 2} value: 2}`: "its depth is 4, but 0 guesses are open",
	} {
		b, err := replay.New(&sudokuv1.Started{Grid: &sudokuv1.Grid{BoxHeight: 1, BoxWidth: 2, Cells: []uint32{1, 0, 0, 0}}})
		event := new(sudokuv1.Event)
		if err != nil || prototext.Unmarshal([]byte(text), event) != nil {
			t.Fatal(text, err)
		}
		if err := b.Apply(event); err == nil || !strings.HasSuffix(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
