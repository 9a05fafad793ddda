package notation

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
)

// portable returns a text that Parse reads as this very puzzle: the plainest
// form that can say it all. Reading it back is what makes the promise sure.
func (p Puzzle) portable(hints Hints) (string, bool) {
	for _, write := range []func() string{p.asLine, p.asFrame, p.asJSON} {
		text := write()
		if again, err := Parse(text, hints); err == nil && p.equal(again) {
			return text, true
		}
	}
	return "", false
}

func (p Puzzle) equal(q Puzzle) bool {
	return p.Symbols == q.Symbols && p.Board.Shape == q.Board.Shape &&
		slices.Equal(p.Board.Cells, q.Board.Cells) && slices.Equal(p.Board.Marks, q.Board.Marks)
}

func (p Puzzle) asLine() string {
	if p.Board.Marks == nil {
		return p.Format(p.Board.Cells)
	}
	side := p.Board.Shape.Side()
	places := make([]uint8, len(p.Board.Cells)*side)
	for i := range p.Board.Cells {
		for value := range p.Board.Candidates(board.Cell(i)).All() {
			places[i*side+int(value)-1] = value
		}
	}
	return p.Format(places)
}

func (p Puzzle) asFrame() string {
	shape := p.Board.Shape
	var text strings.Builder
	for i := range p.Board.Cells {
		values := p.Board.Cells[i : i+1]
		if p.Board.Marks != nil {
			values = slices.Collect(p.Board.Candidates(board.Cell(i)).All())
		}
		switch {
		case i == 0:
		case i%(shape.Side()*shape.BoxHeight) == 0:
			text.WriteString("\n--+--\n")
		case i%shape.Side() == 0:
			text.WriteString("\n")
		case i%shape.BoxWidth == 0:
			text.WriteString(" | ")
		default:
			text.WriteString(" ")
		}
		text.WriteString(p.Format(values))
	}
	return text.String()
}

// asJSON serves boxes that no frame can draw, such as 1x6.
func (p Puzzle) asJSON() string {
	return fmt.Sprintf(`{"box_height": %d, "box_width": %d, "puzzle": %q}`, p.Board.Shape.BoxHeight, p.Board.Shape.BoxWidth, p.asLine())
}
