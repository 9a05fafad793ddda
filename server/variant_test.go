package server_test

import (
	"slices"
	"strings"
	"testing"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"

	"github.com/sudokutrace/sudokutrace/client"
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
)

// twoSolutions has 3 and 4 either way round in r3c1, r3c3, r4c1 and r4c3, and the
// rule of settled chooses one.
const (
	twoSolutions = "..1..4.....2.2.."
	settled      = `puzzle: "` + twoSolutions + `" rules {greater_than {cells: ["r3c1", "r4c1"]}}`
)

func TestSolveVariant(t *testing.T) {
	c := testserver.Client(t)
	const unique = ` outcome: OUTCOME_SOLVED solution_count: 1 uniqueness: UNIQUENESS_UNIQUE exhausted: true`
	for variant, want := range map[string]string{
		settled: `solution: "2314142341323241"` + unique,
		`grid {box_height: 1 box_width: 2} rules {even {cells: "r1c1"}}`: `solution_grid {box_height: 1 box_width: 2 cells: [2, 1, 1, 2]}` + unique,
		`rules {cage {cells: ["r1c1", "r1c2"] sum: 18}}`:                 `outcome: OUTCOME_UNSOLVABLE exhausted: true conflict_rules: 1`,
		// The rules of a text come first.
		`puzzle: ".Shape~4x4.Thermo~R1C1~R1C2.~R1C2_2" rules [{odd {cells: "r4c4"}}, {even {cells: "r1c1"}}]`: `
			outcome: OUTCOME_UNSOLVABLE exhausted: true conflict {row: 1 column: 2} conflict_rules: [1, 3]`,
	} {
		got, err := c.SolveVariant(t.Context(), message[sudokuv1.Variant](t, variant), &sudokuv1.Options{MaxSolutions: 2, Explain: true})
		if err != nil {
			t.Fatal(variant, err)
		}
		got.Stats = nil
		if !proto.Equal(got, message[sudokuv1.Result](t, want)) {
			t.Errorf("%s\ngot %v", variant, got)
		}
	}
}

func TestBadVariants(t *testing.T) {
	c := testserver.Client(t)
	withLaterField := func(text string, pick func(*sudokuv1.Variant) proto.Message) *sudokuv1.Variant {
		v := message[sudokuv1.Variant](t, text)
		pick(v).ProtoReflect().SetUnknown(protowire.AppendVarint(protowire.AppendTag(nil, 99, protowire.VarintType), 1))
		return v
	}
	for want, v := range map[string]*sudokuv1.Variant{
		"rule 1 (cage) has the cell r10c1, which is off the board": message[sudokuv1.Variant](t, `rules {cage {cells: "r10c1"}}`),
		"rule 2 (xv) has the sum 7":                                message[sudokuv1.Variant](t, `rules [{anti_king {}}, {xv {cells: ["r1c1", "r1c2"] sum: 7}}]`),
		"needs a board of at most 16x16":                           message[sudokuv1.Variant](t, `grid {box_height: 5 box_width: 5} rules {anti_king {}}`),
		"the grid has no cells":                                    message[sudokuv1.Variant](t, `grid {}`),
		"the input is empty":                                       message[sudokuv1.Variant](t, `puzzle: ""`),
		"2049 rules, but the limit is 2048":                        {Rules: slices.Repeat([]*sudokuv1.VariantRule{{}}, 2049)},

		"the variant has a field":   withLaterField(settled, func(v *sudokuv1.Variant) proto.Message { return v }),
		"has a field that this ser": withLaterField(`grid {cells: 1}`, func(v *sudokuv1.Variant) proto.Message { return v.GetGrid() }),
		"rule 1 is of a kind":       withLaterField(`rules {}`, func(v *sudokuv1.Variant) proto.Message { return v.GetRules()[0] }),
		"(greater-than) has a field": withLaterField(settled, func(v *sudokuv1.Variant) proto.Message {
			return v.GetRules()[0].GetGreaterThan()
		}),
	} {
		_, err := c.SolveVariant(t.Context(), v, nil)
		if client.Reason(err) != "MALFORMED_PUZZLE" || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
		items, err := c.SolveVariants(t.Context(), []*sudokuv1.Variant{v, message[sudokuv1.Variant](t, settled)}, nil)
		if err != nil || !strings.Contains(items[0].GetError(), want) || items[1].GetSolution() == "" {
			t.Errorf("in a batch: got %v, %v; want %s", items, err, want)
		}
	}
}

func TestVariantsFillTheEmptyPlacesOfABatch(t *testing.T) {
	response, err := newFixture(t, server.Config{}).SolveBatch(t.Context(), message[sudokuv1.SolveBatchRequest](t, `
		puzzles: ["", "`+testboard.Easy+`"]
		variants [{`+settled+`}, {grid {box_height: 1 box_width: 2} rules {odd {cells: "r1c1"}}}]`))
	var got []string
	for _, item := range response.GetItems() {
		got = append(got, item.GetSolution())
	}
	if want := []string{"2314142341323241", testboard.EasySolution, "1221"}; !slices.Equal(got, want) {
		t.Errorf("got %v, %v; want %v", response, err, want)
	}
}

func TestHumanCallsRefuseAVariant(t *testing.T) {
	c, v := testserver.Client(t), message[sudokuv1.Variant](t, settled)
	_, errRate := c.Rate(t.Context(), &sudokuv1.RateRequest{Input: &sudokuv1.RateRequest_Variant{Variant: v}})
	_, errHint := c.Hint(t.Context(), &sudokuv1.HintRequest{Input: &sudokuv1.HintRequest_Variant{Variant: v}})
	_, errSolve := c.SolveVariant(t.Context(), v, &sudokuv1.Options{Strategy: sudokuv1.Strategy_STRATEGY_HUMAN})
	for _, err := range []error{errRate, errHint, errSolve} {
		if status.Code(err) != codes.InvalidArgument || client.Reason(err) != "CLASSIC_ONLY" || !strings.Contains(err.Error(), "greater-than") {
			t.Errorf("got %v", err)
		}
	}
}

func TestCandidates(t *testing.T) {
	c := testserver.Client(t)
	const r3c1 = 8
	for request, want := range map[string]string{
		`puzzle: "` + twoSolutions + `"`: `outcome: OUTCOME_SOLVED cells {cell {row: 3 column: 1} values: [3, 4]}`,
		`variant {` + settled + `}`:      `outcome: OUTCOME_SOLVED cells {cell {row: 3 column: 1} values: 4}`,
		`puzzle: "12.....3....4..."`:     `outcome: OUTCOME_UNSOLVABLE cells {cell {row: 3 column: 1}}`,
		`grid {cells: [0,0,0,0, 0,0,0,0, 0,0,0,0, 0,0,0,0]} options {max_guesses: 1}`: `
			outcome: OUTCOME_UNDECIDED limit: LIMIT_GUESSES cells {cell {row: 3 column: 1} undecided: [1, 2, 3, 4]}`,
	} {
		got, err := c.Candidates(t.Context(), message[sudokuv1.CandidatesRequest](t, request))
		if err != nil || len(got.GetCells()) != len(twoSolutions) {
			t.Fatalf("%s: got %v, %v", request, got, err)
		}
		got.Stats, got.Cells = nil, got.GetCells()[r3c1:][:1]
		if !proto.Equal(got, message[sudokuv1.CandidatesResponse](t, want)) {
			t.Errorf("%s\ngot %v", request, got)
		}
	}
}
