package sadman

import (
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/notation/internal/cell"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
)

type sdxReader struct{ in *format.Input }

// OpenSDX returns the reader of .sdx files. They have nine rows of nine words: a
// given, a digit that the player entered ("u6"), or the player's candidates
// ("249"). The puzzle is the givens alone. A file without a "u" cannot be told
// from a grid of candidates, and is read as one.
func OpenSDX(in *format.Input) format.Reader { return sdxReader{in} }

var sdxChars = cell.NewCharSet("0123456789u \t")

func isSDXRow(line string) bool {
	const longest = cell.ClassicSize + cell.ClassicSide // every candidate in every cell
	return len(line) >= 2*cell.ClassicSide-1 && len(line) <= longest && sdxChars.Covers(line) && len(strings.Fields(line)) == cell.ClassicSide
}

func (r sdxReader) Recognize(line string) bool {
	if !isSDXRow(line) {
		return false
	}
	hasEntry := false
	for i, line := range r.in.Ahead() {
		if !isSDXRow(line) {
			return false
		}
		// A "u" by itself is a blank of another format.
		hasEntry = hasEntry || strings.Count(line+" ", "u") > strings.Count(line+" ", "u ")
		if i == cell.ClassicSide-1 {
			return hasEntry
		}
	}
	return false
}

func (r sdxReader) Read() (more bool, err error) {
	var cells []cell.Token
	for range cell.ClassicSide {
		line, number, err := r.in.TakeLine()
		if err != nil && len(cells) == 0 {
			return false, err
		}
		cells = append(cells, cell.Words(line, number, cell.Breaks)...)
	}
	for i, c := range cells {
		if len(c.Text) > 1 && sdxChars.Covers(c.Text) {
			cells[i].Text = ""
		}
	}
	r.in.Yield(cell.Line{Cells: cells, Spaced: true}.Read(r.in.Hints))
	return false, nil
}
