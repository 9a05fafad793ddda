package convert

import (
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/server/internal/refusal"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// An Input is any request that has a puzzle, either as text or as a grid.
type Input interface {
	GetPuzzle() string
	GetGrid() *sudokuv1.Grid
}

// A Puzzle is a request's board, and the form in which it came.
type Puzzle struct {
	notation.Puzzle
	// AsGrid is set if the puzzle came as a grid. Its solutions then go back as grids.
	AsGrid bool
}

// field names the field of the request in which the puzzle came.
func (p *Puzzle) field() string {
	if p.AsGrid {
		return "grid"
	}
	return "puzzle"
}

// ReadPuzzle reads the puzzle of a request.
func ReadPuzzle(in Input, hints notation.Hints) (Puzzle, error) {
	switch {
	case in.GetGrid() != nil && hints != notation.Hints{}:
		return Puzzle{}, refusal.BadOption("options.notation", "notation is for a puzzle given as text: a grid has its own box_height and box_width")
	case in.GetGrid() != nil:
		b, err := readGrid(in.GetGrid())
		return Puzzle{Puzzle: notation.Puzzle{Board: b}, AsGrid: true}, err
	case in.GetPuzzle() == "":
		return Puzzle{}, refusal.Malformed("puzzle", "no puzzle: set puzzle to its text, or grid to its cells")
	}
	puzzle, err := readText(in.GetPuzzle(), hints)
	if err != nil {
		return Puzzle{}, refusal.Malformed("puzzle", "%s", Describe(err, ""))
	}
	return Puzzle{Puzzle: puzzle}, nil
}

// readText reads the text of one puzzle, whether it came alone or in a batch.
func readText(text string, hints notation.Hints) (notation.Puzzle, error) {
	return notation.Parse(text, hints)
}
