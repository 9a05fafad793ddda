package convert

import (
	"cmp"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/variant"
	"github.com/sudokutrace/sudokutrace/internal/variant/boardrule"
	"github.com/sudokutrace/sudokutrace/server/internal/refusal"
	"github.com/sudokutrace/sudokutrace/solver/board"
	"github.com/sudokutrace/sudokutrace/solver/notation"
)

const (
	rulesField  = "variant.rules"
	classicSide = 9
)

// readVariant checks what must hold for rules to fit a Board. The solver checks the rest.
func readVariant(in *sudokuv1.Variant, hints notation.Hints) (Puzzle, error) {
	if n := len(in.GetRules()); n > board.MaxRules {
		return Puzzle{}, refusal.Malformed(rulesField, "%d rules, but the limit is %d", n, board.MaxRules)
	}
	if len(in.ProtoReflect().GetUnknown()) > 0 || in.GetGrid() != nil && variant.HasUnknownField(in.GetGrid()) {
		return Puzzle{}, refusal.Malformed("variant", "the variant has a field that this server does not know")
	}
	p, err := readGivensOf(in, hints)
	if err != nil {
		return p, err
	}
	rules, err := boardrule.ReadAll(in.GetRules(), p.Board.Shape.Side(), len(p.Board.Rules)+1)
	if err != nil {
		return p, refusal.Malformed(rulesField, "%v", err)
	}
	p.Board.Rules, p.typedRules = append(p.Board.Rules, rules...), len(rules)
	return p, nil
}

// readGivensOf reads a variant's board, which unlike any other may be left blank.
func readGivensOf(in *sudokuv1.Variant, hints notation.Hints) (Puzzle, error) {
	grid := in.GetGrid()
	switch shape := readShape(grid); {
	case in.GetGivens() == nil:
		return blankPuzzle(hints), nil
	case grid == nil:
		return readTextPuzzle(in.GetPuzzle(), hints)
	case len(grid.GetCells()) == 0 && shape.Validate() == nil:
		grid = &sudokuv1.Grid{
			BoxHeight: grid.GetBoxHeight(), BoxWidth: grid.GetBoxWidth(), Cells: make([]uint32, shape.Size()), PencilMarks: grid.GetPencilMarks(),
		}
	}
	return readGridPuzzle(grid, hints)
}

// blankPuzzle returns a board without givens, which is 9x9 unless the hints say otherwise.
func blankPuzzle(hints notation.Hints) Puzzle {
	shape := cmp.Or(hints.Shape, board.Squarest(cmp.Or(len([]rune(hints.Symbols)), classicSide)))
	p := Puzzle{Puzzle: notation.Puzzle{Board: board.Board{Shape: shape, Cells: make([]uint8, shape.Size())}, Symbols: hints.Symbols}}
	if side := shape.Side(); hints.Symbols == "" && side <= len(usualSymbols) {
		p.Symbols = usualSymbols[:side]
	}
	return p
}

// variantMessage returns the message for a valid board with its rules.
func variantMessage(b board.Board) *sudokuv1.Variant {
	return &sudokuv1.Variant{
		Givens: &sudokuv1.Variant_Grid{Grid: GridMessage(b)},
		Rules:  messagesOf(b.Rules, func(r board.Rule) *sudokuv1.VariantRule { return boardrule.Message(r, b.Shape.Side()) }),
	}
}
