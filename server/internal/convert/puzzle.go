package convert

import (
	"google.golang.org/protobuf/proto"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/server/internal/refusal"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

// An Input is any request that has a puzzle: as text, as a grid or as a variant.
type Input interface {
	GetPuzzle() string
	GetGrid() *sudokuv1.Grid
	GetVariant() *sudokuv1.Variant
}

// BytesToParse returns the size of a request's text and rules, by which the time to
// read its puzzle goes.
func BytesToParse(in Input) int { return len(in.GetPuzzle()) + proto.Size(in.GetVariant()) }

// A Puzzle is a request's board, and the form in which it came.
type Puzzle struct {
	notation.Puzzle
	// AsGrid is set if the puzzle came as a grid. Its solutions then go back as grids.
	AsGrid bool
	// typedRules is how many of the board's rules, the last ones, came as messages.
	typedRules int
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
	case in.GetVariant() != nil:
		return readVariant(in.GetVariant(), hints)
	case in.GetGrid() != nil:
		return readGridPuzzle(in.GetGrid(), hints)
	case in.GetPuzzle() == "":
		return Puzzle{}, refusal.Malformed("puzzle", "no puzzle: set puzzle to its text, grid to its cells, or variant to its rules")
	}
	return readTextPuzzle(in.GetPuzzle(), hints)
}

func readGridPuzzle(grid *sudokuv1.Grid, hints notation.Hints) (Puzzle, error) {
	if hints != (notation.Hints{}) {
		return Puzzle{}, refusal.BadOption("options.notation", "notation is for a puzzle given as text: a grid has its own box_height and box_width")
	}
	b, err := readGrid(grid)
	return Puzzle{Puzzle: notation.Puzzle{Board: b}, AsGrid: true}, err
}

func readTextPuzzle(text string, hints notation.Hints) (Puzzle, error) {
	puzzle, err := notation.Parse(text, hints)
	if err != nil {
		return Puzzle{}, refusal.Malformed("puzzle", "%s", Describe(err, ""))
	}
	return Puzzle{Puzzle: puzzle}, nil
}
