package convert

import (
	"math"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/server/internal/refusal"
	"github.com/sudokutrace/sudokutrace/solver/board"
)

func readShape(in interface {
	GetBoxHeight() uint32
	GetBoxWidth() uint32
}) board.Shape {
	return board.Shape{BoxHeight: int(in.GetBoxHeight()), BoxWidth: int(in.GetBoxWidth())}
}

// readGrid checks what must hold for a grid to fit a Board. The solver checks
// the rest.
func readGrid(grid *sudokuv1.Grid) (board.Board, error) {
	b := board.Board{Shape: readShape(grid), Cells: make([]uint8, len(grid.GetCells()))}
	if len(b.Cells) == 0 {
		return b, refusal.Malformed("grid.cells", "the grid has no cells: list them row by row, with 0 for a blank")
	}
	if b.Shape == (board.Shape{}) {
		side := int(math.Round(math.Sqrt(float64(len(b.Cells)))))
		b.Shape = board.Squarest(min(side, board.MaxSide))
	}
	if err := b.Shape.Validate(); err != nil {
		return b, refusal.Malformed("grid", "%v", err)
	}
	if len(b.Cells) != b.Shape.Size() {
		return b, refusal.Malformed("grid.cells", "%d cells, expected %d", len(b.Cells), b.Shape.Size())
	}
	side := b.Shape.Side()
	for i, value := range grid.GetCells() {
		if value > uint32(side) {
			return b, refusal.Malformed("grid.cells", "%s holds %d, but values run from 1 to %d", b.Shape.Name(board.Cell(i)), value, side)
		}
		b.Cells[i] = uint8(value)
	}
	var err error
	if len(grid.GetPencilMarks()) > 0 {
		b.Marks, err = readMarks(grid.GetPencilMarks(), b)
	}
	return b, err
}

func readMarks(entries []*sudokuv1.PencilMarks, b board.Board) ([]board.Values, error) {
	const field = "grid.pencil_marks"
	side := uint32(b.Shape.Side())
	marks, listed := make([]board.Values, len(b.Cells)), make([]bool, len(b.Cells))
	for _, entry := range entries {
		row, column := entry.GetCell().GetRow(), entry.GetCell().GetColumn()
		if min(row, column) < 1 || max(row, column) > side {
			return nil, refusal.Malformed(field, "pencil marks for r%dc%d, but rows and columns run from 1 to %d", row, column, side)
		}
		cell := b.Shape.Cell(int(row), int(column))
		if b.Cells[cell] != 0 {
			return nil, refusal.Malformed(field, "pencil marks for r%dc%d, which is not blank", row, column)
		}
		if listed[cell] {
			return nil, refusal.Malformed(field, "pencil marks for r%dc%d are listed twice", row, column)
		}
		listed[cell] = true
		for _, value := range entry.GetValues() {
			if value < 1 || value > side {
				return nil, refusal.Malformed(field, "r%dc%d has the pencil mark %d, but values run from 1 to %d", row, column, value, side)
			}
			marks[cell] |= board.Only(uint8(value))
		}
	}
	for cell := range marks {
		if !listed[cell] {
			marks[cell] = board.UpTo(int(side))
		}
	}
	return marks, nil
}

// GridMessage returns the message for a board, with its pencil marks.
func GridMessage(b board.Board) *sudokuv1.Grid {
	grid := &sudokuv1.Grid{
		BoxHeight: uint32(b.Shape.BoxHeight),
		BoxWidth:  uint32(b.Shape.BoxWidth),
		Cells:     make([]uint32, len(b.Cells)),
	}
	encoder := encoder{shape: b.Shape}
	for i, value := range b.Cells {
		grid.Cells[i] = uint32(value)
		if value == 0 && b.Marks != nil && b.Marks[i] != board.UpTo(b.Shape.Side()) {
			grid.PencilMarks = append(grid.PencilMarks, &sudokuv1.PencilMarks{
				Cell:   encoder.cell(board.Cell(i)),
				Values: encoder.values(b.Marks[i]),
			})
		}
	}
	return grid
}
