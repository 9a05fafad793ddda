package notation

import (
	"encoding/json"
	"strings"

	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation/internal/format"
)

// A document is a puzzle in JSON. Its members are named as those of the API's
// messages are. The symbols come first, since the puzzle is read in them.
type document struct {
	Symbols     string      `json:"symbols,omitempty"`
	BoxHeight   int         `json:"box_height"`
	BoxWidth    int         `json:"box_width"`
	Puzzle      string      `json:"puzzle"`
	PencilMarks []cellMarks `json:"pencil_marks,omitempty"`
	// The first release refuses any puzzle that has a member of this name, so an old
	// server does not solve a variant as classic.
	Rules     []rule   `json:"constraints,omitempty"`
	Unapplied []string `json:"unapplied,omitempty"`
}

// A rule is a [board.Rule]. Its cells are named, with spaces between them.
type rule struct {
	Kind    string         `json:"kind"`
	Number  int            `json:"number,omitempty"`
	Cells   string         `json:"cells,omitempty"`
	Numbers []int          `json:"numbers,omitempty"`
	Table   []board.Values `json:"table,omitempty"`
}

type cellMarks struct {
	Cell struct {
		Row    int `json:"row"`
		Column int `json:"column"`
	} `json:"cell"`
	Values []int `json:"values"`
}

func (p Puzzle) json() string {
	shape := p.Board.Shape
	doc := document{BoxHeight: shape.BoxHeight, BoxWidth: shape.BoxWidth, Puzzle: p.givensAndPlaced(), Unapplied: p.Unapplied}
	if !p.isInDigits() {
		doc.Symbols = p.Symbols
	}
	for i, marks := range p.Board.Marks {
		if p.Board.Cells[i] != 0 || marks == board.UpTo(shape.Side()) {
			continue
		}
		listed := cellMarks{Values: []int{}}
		listed.Cell.Row, listed.Cell.Column = shape.Locate(board.Cell(i))
		for value := range marks.All() {
			listed.Values = append(listed.Values, int(value))
		}
		doc.PencilMarks = append(doc.PencilMarks, listed)
	}
	for _, r := range p.Board.Rules {
		cells := make([]string, len(r.Cells))
		for i, c := range r.Cells {
			cells[i] = shape.Name(c)
		}
		doc.Rules = append(doc.Rules, rule{Kind: r.Kind.String(), Number: r.Number, Cells: strings.Join(cells, " "), Numbers: r.Numbers, Table: r.Table})
	}
	text, _ := json.Marshal(doc) // strings and numbers cannot fail
	return string(text)
}

func (p Puzzle) isInDigits() bool {
	side := p.Board.Shape.Side()
	return side <= len(format.Digits) && p.Symbols == format.Digits[:side]
}

// givensAndPlaced returns the cells on one line, with "+" before each placed one.
func (p Puzzle) givensAndPlaced() string {
	if len(p.Placed) == 0 {
		return p.Format(p.Board.Cells)
	}
	texts, separator := make([]string, len(p.Board.Cells)), ""
	for i := range texts {
		texts[i] = p.Format(p.Board.Cells[i : i+1])
	}
	for _, c := range p.Placed {
		texts[c] = "+" + texts[c]
	}
	if !p.isInDigits() {
		separator = " " // in a run of cells, "+" marks only digits
	}
	return strings.Join(texts, separator)
}
