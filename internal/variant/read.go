package variant

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

const maxCircle = 4

// ReadAll reads the rules of a board with the given side. It refuses one that is
// unknown or that does not fit a [Rule], and leaves any other fault for the caller
// to find. The error names the rule by its number, of which first is the lowest.
func ReadAll(messages []*sudokuv1.VariantRule, side, first int) ([]Rule, error) {
	rules := make([]Rule, len(messages))
	for i, m := range messages {
		field := m.ProtoReflect().WhichOneof(kinds)
		if field == nil {
			return nil, fmt.Errorf("rule %d %w", first+i, whyNoKind(m))
		}
		r := reader{side: side, Rule: Rule{Kind: strings.ReplaceAll(string(field.Name()), "_", "-")}}
		if HasUnknownField(m) {
			r.fail("has a field that this version does not know")
		}
		r.read(m.ProtoReflect().Get(field).Message().Interface())
		if r.err != nil {
			return nil, fmt.Errorf("rule %d (%s) %w", first+i, r.Kind, r.err)
		}
		rules[i] = r.Rule
	}
	return rules, nil
}

func whyNoKind(m *sudokuv1.VariantRule) error {
	if number, _, size := protowire.ConsumeTag(m.ProtoReflect().GetUnknown()); size > 0 {
		return fmt.Errorf("is of a kind that this version does not know: field %d of VariantRule", number)
	}
	return errors.New("is empty, or of a kind that this version does not know")
}

// A reader fills a rule, and keeps its first fault as the end of a sentence.
type reader struct {
	Rule
	side int
	err  error
}

func (r *reader) fail(format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf(format, args...)
	}
}

func (r *reader) read(member proto.Message) {
	if m, listsCells := member.(interface{ GetCells() []string }); listsCells {
		r.addCells(m.GetCells())
	}
	switch m := member.(type) {
	case *sudokuv1.WholeBoard, *sudokuv1.CellSet, *sudokuv1.Line:
	case *sudokuv1.Jigsaw:
		r.Numbers = ints(m.GetRegions())
	case *sudokuv1.Quadruple:
		r.Numbers = ints(m.GetValues())
	case interface{ GetDifference() uint32 }:
		r.Number = toInt(m.GetDifference())
	case interface{ GetRatio() uint32 }:
		r.Number = toInt(m.GetRatio())
	case *sudokuv1.Modular:
		r.Number = toInt(m.GetModulus())
	case *sudokuv1.OutsideSum:
		r.addLine(m.GetFrom(), m.GetTo())
		r.Number = toInt(m.GetSum())
	case interface{ GetSum() uint32 }:
		r.Number = toInt(m.GetSum())
	case *sudokuv1.Skyscraper:
		r.addLine(m.GetFrom(), m.GetTo())
		r.Number = toInt(m.GetCount())
	case *sudokuv1.PairTable:
		r.readTable(m.GetAllowed())
	case *sudokuv1.Arrow:
		r.readArrow(m)
	case *sudokuv1.Sum:
		r.Number, r.Numbers = int(m.GetTotal()), ints(m.GetWeights())
	case *sudokuv1.EqualSums:
		for _, piece := range m.GetPieces() {
			r.addCells(piece.GetCells())
			r.Numbers = append(r.Numbers, len(piece.GetCells()))
		}
	case *sudokuv1.Clone:
		if len(m.GetCopy()) != len(m.GetCells()) {
			r.fail("has %d cells, and a copy of %d", len(m.GetCells()), len(m.GetCopy()))
		}
		r.addCells(m.GetCopy())
	default:
		r.fail("has a message that this version cannot read")
	}
}

func (r *reader) readArrow(m *sudokuv1.Arrow) {
	r.Number = len(m.GetCircle())
	if r.Number < 1 || r.Number > maxCircle {
		r.fail("has a circle of %d cells, which must be from 1 to %d", r.Number, maxCircle)
	}
	if len(m.GetShaft()) == 0 {
		r.fail("has no shaft")
	}
	r.addCells(m.GetCircle())
	r.addCells(m.GetShaft())
}

func (r *reader) readTable(allowed []*sudokuv1.AllowedPairs) {
	r.Table = make([]uint64, r.side)
	for _, pairs := range allowed {
		first := r.valueIndex(pairs.GetFirst())
		for _, second := range pairs.GetSecond() {
			r.Table[first] |= 1 << r.valueIndex(second)
		}
	}
}

func (r *reader) valueIndex(value uint32) int {
	if value < 1 || toInt(value) > r.side {
		r.fail("has %d in its table, but values run from 1 to %d", value, r.side)
		return 0
	}
	return int(value) - 1
}

func (r *reader) addCells(names []string) {
	for _, name := range names {
		row, column := r.locate(name)
		r.Cells = append(r.Cells, row*r.side+column)
	}
}

// addLine adds the cells of a straight line.
func (r *reader) addLine(from, to string) {
	row, column := r.locate(from)
	lastRow, lastColumn := r.locate(to)
	down, right := cmp.Compare(lastRow, row), cmp.Compare(lastColumn, column)
	steps := max((lastRow-row)*down, (lastColumn-column)*right)
	if row+steps*down != lastRow || column+steps*right != lastColumn {
		r.fail("runs from %s to %s, which is along no row, column or diagonal", from, to)
		return
	}
	for i := range steps + 1 {
		r.Cells = append(r.Cells, (row+i*down)*r.side+column+i*right)
	}
}

// locate returns the row and the column, from 0, of a cell such as "r1c2".
func (r *reader) locate(name string) (row, column int) {
	digits, hasRow := strings.CutPrefix(strings.ToLower(name), "r")
	rowDigits, columnDigits, _ := strings.Cut(digits, "c")
	rowNumber, errRow := strconv.ParseUint(rowDigits, 10, 16)
	columnNumber, errColumn := strconv.ParseUint(columnDigits, 10, 16)
	switch {
	case !hasRow || errRow != nil || errColumn != nil:
		r.fail("has %.20q for a cell: name one as in \"r1c2\"", name)
	case min(rowNumber, columnNumber) < 1 || int(max(rowNumber, columnNumber)) > r.side:
		r.fail("has the cell r%dc%d, which is off the board", rowNumber, columnNumber)
	default:
		return int(rowNumber) - 1, int(columnNumber) - 1
	}
	return 0, 0
}

// toInt is safe where an int has 32 bits.
func toInt[N uint32 | int32](n N) int { return int(min(n, math.MaxInt32)) }

func ints[N uint32 | int32](numbers []N) (list []int) {
	for _, n := range numbers {
		list = append(list, toInt(n))
	}
	return list
}
