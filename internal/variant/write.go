package variant

import (
	"fmt"
	"strings"

	"google.golang.org/protobuf/reflect/protoreflect"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// Message returns the message for a well-formed rule on a board with the given side.
func (r Rule) Message(side int) *sudokuv1.VariantRule {
	var cells []string
	for _, cell := range r.Cells {
		cells = append(cells, fmt.Sprintf("r%dc%d", cell/side+1, cell%side+1))
	}
	rule, number := new(sudokuv1.VariantRule), uint32(r.Number)
	field := kinds.Fields().ByName(protoreflect.Name(strings.ReplaceAll(r.Kind, "-", "_")))
	switch m := rule.ProtoReflect().Mutable(field).Message().Interface().(type) {
	case *sudokuv1.CellSet:
		m.Cells = cells
	case *sudokuv1.Line:
		m.Cells = cells
	case *sudokuv1.Jigsaw:
		m.Regions = Recast[uint32](r.Numbers)
	case *sudokuv1.NegativeDifference:
		m.Difference = number
	case *sudokuv1.NegativeRatio:
		m.Ratio = number
	case *sudokuv1.Cage:
		m.Cells, m.Sum = cells, number
	case *sudokuv1.Quadruple:
		m.Cells, m.Values = cells, Recast[uint32](r.Numbers)
	case *sudokuv1.Difference:
		m.Cells, m.Difference = cells, number
	case *sudokuv1.Ratio:
		m.Cells, m.Ratio = cells, number
	case *sudokuv1.Xv:
		m.Cells, m.Sum = cells, number
	case *sudokuv1.PairTable:
		m.Cells, m.Allowed = cells, allowedPairs(r.Table)
	case *sudokuv1.Modular:
		m.Cells, m.Modulus = cells, number
	case *sudokuv1.Arrow:
		circle := max(r.Number, 1)
		m.Circle, m.Shaft = cells[:circle], cells[circle:]
	case *sudokuv1.OutsideSum:
		m.From, m.To, m.Sum = cells[0], cells[len(cells)-1], number
	case *sudokuv1.Skyscraper:
		m.From, m.To, m.Count = cells[0], cells[len(cells)-1], number
	case *sudokuv1.Sum:
		m.Cells, m.Weights, m.Total = cells, Recast[int32](r.Numbers), int32(r.Number)
	case *sudokuv1.EqualSums:
		for _, length := range r.Numbers {
			m.Pieces, cells = append(m.Pieces, &sudokuv1.Line{Cells: cells[:length]}), cells[length:]
		}
	case *sudokuv1.Clone:
		m.Cells, m.Copy = cells[:len(cells)/2], cells[len(cells)/2:]
	}
	return rule
}

func allowedPairs(table []uint64) (allowed []*sudokuv1.AllowedPairs) {
	for first, seconds := range table {
		pairs := &sudokuv1.AllowedPairs{First: uint32(first + 1)}
		for second := range table {
			if seconds>>second&1 != 0 {
				pairs.Second = append(pairs.Second, uint32(second+1))
			}
		}
		if seconds != 0 {
			allowed = append(allowed, pairs)
		}
	}
	return allowed
}
