package variant

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"google.golang.org/protobuf/encoding/prototext"
	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/solver/board"
)

func parse(t *testing.T, text string) *sudokuv1.VariantRule {
	t.Helper()
	m := new(sudokuv1.VariantRule)
	if err := prototext.Unmarshal([]byte(text), m); err != nil {
		t.Fatal(err)
	}
	return m
}

func TestTheAPIHasTheSolversKinds(t *testing.T) {
	var want []string
	for _, kind := range board.RuleKinds() {
		want = append(want, kind.String())
	}
	if !slices.Equal(Kinds(), want) {
		t.Errorf("the API has %v\nthe solver has %v", Kinds(), want)
	}
}

func TestRulesGoBothWays(t *testing.T) {
	for text, want := range map[string]Rule{
		`anti_knight {}`:                                                         {Kind: "anti-knight"},
		`cage {cells: ["r1c2", "r4c4"] sum: 5}`:                                  {Kind: "cage", Cells: []int{1, 15}, Number: 5},
		`arrow {circle: ["r1c1", "r1c2"] shaft: "r2c1"}`:                         {Kind: "arrow", Cells: []int{0, 1, 4}, Number: 2},
		`little_killer {from: "r3c1" to: "r1c3" sum: 6}`:                         {Kind: "little-killer", Cells: []int{8, 5, 2}, Number: 6},
		`little_killer {from: "r1c1" to: "r1c1" sum: 2}`:                         {Kind: "little-killer", Cells: []int{0}, Number: 2},
		`skyscraper {from: "r2c4" to: "r2c1" count: 3}`:                          {Kind: "skyscraper", Cells: []int{7, 6, 5, 4}, Number: 3},
		`sum {cells: ["r1c1", "r1c1"] weights: [2, -3] total: -1}`:               {Kind: "sum", Cells: []int{0, 0}, Number: -1, Numbers: []int{2, -3}},
		`clone {cells: "r1c1" copy: "r3c3"}`:                                     {Kind: "clone", Cells: []int{0, 10}},
		`equal_sums {pieces [{cells: "r1c1"}, {cells: ["r2c1", "r2c2"]}]}`:       {Kind: "equal-sums", Cells: []int{0, 4, 5}, Numbers: []int{1, 2}},
		`pair_table {cells: ["r1c1", "r1c2"] allowed {first: 2 second: [1, 4]}}`: {Kind: "pair-table", Cells: []int{0, 1}, Table: []uint64{0, 0b1001, 0, 0}},
	} {
		m := parse(t, text)
		rules, err := ReadAll([]*sudokuv1.VariantRule{m}, 4, 1)
		if err != nil || !reflect.DeepEqual(rules[0], want) || !proto.Equal(want.Message(4), m) {
			t.Errorf("%s: read %+v, %v; written %v", text, rules, err, want.Message(4))
		}
	}
}

func TestFaultsNameTheirRule(t *testing.T) {
	laterField := protowire.AppendVarint(protowire.AppendTag(nil, 99, protowire.VarintType), 1)
	laterKind, laterCage := parse(t, ``), parse(t, `cage {cells: "r1c1"}`)
	laterKind.ProtoReflect().SetUnknown(laterField)
	laterCage.GetCage().ProtoReflect().SetUnknown(laterField)
	for want, m := range map[string]*sudokuv1.VariantRule{
		"rule 7 is of a kind that this version does not know: field 99": laterKind,
		"rule 7 (cage) has a field that this version does not know":     laterCage,
		"rule 7 is empty":                           parse(t, ``),
		`(odd) has "r1c1 r1c2" for a cell`:          parse(t, `odd {cells: "r1c1 r1c2"}`),
		`(odd) has "r+1c1" for a cell`:              parse(t, `odd {cells: "r+1c1"}`),
		"has the cell r5c1, which is off":           parse(t, `odd {cells: "R5C1"}`),
		"has the cell r1c0, which is off":           parse(t, `odd {cells: "r1c0"}`),
		`(sandwich) has "" for a cell`:              parse(t, `sandwich {from: "r1c1"}`),
		"which is along no row, column or diagonal": parse(t, `x_sum {from: "r1c1" to: "r2c4"}`),
		"has a circle of 0 cells":                   parse(t, `arrow {shaft: "r1c1"}`),
		"has no shaft":                              parse(t, `arrow {circle: "r1c1"}`),
		"has 2 cells, and a copy of 0":              parse(t, `clone {cells: ["r1c1", "r3c3"]}`),
		"has 5 in its table":                        parse(t, `pair_table {allowed {first: 1 second: 5}}`),
		"has 0 in its table":                        parse(t, `pair_table {allowed {second: 1}}`),
	} {
		if _, err := ReadAll([]*sudokuv1.VariantRule{m}, 4, 7); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
