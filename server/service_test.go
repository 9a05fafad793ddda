package server_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/encoding/prototext"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/durationpb"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
)

// message reads a message from the protobuf text format.
func message[M any, P interface {
	*M
	proto.Message
}](t testing.TB, text string) P {
	t.Helper()
	m := P(new(M))
	if err := prototext.Unmarshal([]byte(text), m); err != nil {
		t.Fatal(err)
	}
	return m
}

func TestSolve(t *testing.T) {
	c := testserver.Client(t)
	for _, tc := range []struct{ request, want string }{
		{`puzzle: "` + testboard.Hard + `"`,
			`outcome: OUTCOME_SOLVED solution_count: 1 solution: "` + testboard.HardSolution + `"`},
		{`puzzle: "` + testboard.Hard + `" options {max_solutions: 2}`,
			`outcome: OUTCOME_SOLVED solution_count: 1 solution: "` + testboard.HardSolution + `" uniqueness: UNIQUENESS_UNIQUE exhausted: true`},
		{`puzzle: "` + testboard.Hard + `" options {max_guesses: 2}`,
			`outcome: OUTCOME_UNDECIDED limit: LIMIT_GUESSES`},
		{`puzzle: "` + testboard.Impossible + `"`,
			`outcome: OUTCOME_UNSOLVABLE exhausted: true`},
		{`puzzle: "12.....3....4..." options {explain: true}`,
			`outcome: OUTCOME_UNSOLVABLE exhausted: true conflict [{row: 1 column: 1}, {row: 1 column: 2}, {row: 2 column: 4}]`},
		{`puzzle: "..1..4.....2.2.." options {max_solutions: 9 list_solutions: true strategy: STRATEGY_BACKTRACKING}`,
			`outcome: OUTCOME_SOLVED solution_count: 2 uniqueness: UNIQUENESS_MULTIPLE exhausted: true
			 solution: "2314142331424231" more_solutions: "2314142341323241"`},
		{`grid {cells: [0, 0, 0, 0]} options {max_solutions: 9 list_solutions: true value_order: [2, 1]}`,
			`outcome: OUTCOME_SOLVED solution_count: 2 uniqueness: UNIQUENESS_MULTIPLE exhausted: true
			 solution_grid {box_height: 1 box_width: 2 cells: [2, 1, 1, 2]} more_solution_grids {box_height: 1 box_width: 2 cells: [1, 2, 2, 1]}`},
		{`grid {cells: [0, 0, 0, 0] pencil_marks {cell {row: 2 column: 2} values: 2}} options {max_solutions: 2}`,
			`outcome: OUTCOME_SOLVED solution_count: 1 uniqueness: UNIQUENESS_UNIQUE exhausted: true
			 solution_grid {box_height: 1 box_width: 2 cells: [2, 1, 1, 2]}`},
	} {
		req := message[sudokuv1.SolveRequest](t, tc.request)
		got, err := c.Solve(t.Context(), req.GetPuzzle(), req.GetOptions())
		if req.GetGrid() != nil {
			got, err = c.SolveGrid(t.Context(), req.GetGrid(), req.GetOptions())
		}
		if err != nil || got.GetStats() == nil {
			t.Fatalf("%s: %v, %v", tc.request, got, err)
		}
		got.Stats = nil
		if !proto.Equal(got, message[sudokuv1.Result](t, tc.want)) {
			t.Errorf("%s:\ngot  %v\nwant %s", tc.request, got, tc.want)
		}
	}
}

func TestBadInput(t *testing.T) {
	c := testserver.Client(t)
	const small = `puzzle: "1..............." `
	for _, tc := range []struct{ request, field, reason, want string }{
		{``, "puzzle", "MALFORMED_PUZZLE", "no puzzle: set puzzle to its text, grid to its cells, or variant to its rules"},
		{`puzzle: "` + testboard.Hard[1:] + `"`, "puzzle", "MALFORMED_PUZZLE", "80 cells, expected 81"},
		{`puzzle: ".99` + testboard.Empty[3:] + `"`, "puzzle", "REPEATED_GIVEN", "9 appears twice in row 1: r1c2 and r1c3"},
		{`puzzle: "DD.............." options {notation {symbols: "ABCD"}}`, "puzzle", "REPEATED_GIVEN", "D appears twice in row 1: r1c1 and r1c2"},
		{`grid {cells: [1, 0, 1, 0]}`, "grid", "REPEATED_GIVEN", "1 appears twice in column 1: r1c1 and r2c1"},
		{`grid {}`, "grid.cells", "MALFORMED_PUZZLE", "the grid has no cells"},
		{`grid {cells: [0, 0, 0]}`, "grid.cells", "MALFORMED_PUZZLE", "3 cells, expected 4"},
		{`grid {cells: [0, 0, 0, 257]}`, "grid.cells", "MALFORMED_PUZZLE", "r2c2 holds 257, but values run from 1 to 2"},
		{`grid {box_height: 4294967295 box_width: 4294967295 cells: 0}`, "grid", "MALFORMED_PUZZLE", "do not make a board"},
		{`grid {box_height: 3 cells: 0}`, "grid", "MALFORMED_PUZZLE", "boxes of 3x0 do not make a board"},
		{`grid {cells: 0 pencil_marks {values: 1}}`, "grid.pencil_marks", "MALFORMED_PUZZLE", "r0c0, but rows and columns run from 1 to 1"},
		{`grid {cells: 1 pencil_marks {cell {row: 1 column: 1}}}`, "grid.pencil_marks", "MALFORMED_PUZZLE", "r1c1, which is not blank"},
		{`grid {cells: 0 pencil_marks {cell {row: 1 column: 1} values: 65}}`, "grid.pencil_marks", "MALFORMED_PUZZLE", "r1c1 has the pencil mark 65"},
		{`grid {cells: 0 pencil_marks [{cell {row: 1 column: 1}}, {cell {row: 1 column: 1}}]}`, "grid.pencil_marks", "MALFORMED_PUZZLE", "listed twice"},
		{small + `options {strategy: 99}`, "options.strategy", "BAD_OPTION", "no strategy 99"},
		{small + `options {value_order: [1, 2, 3, 260]}`, "options.value_order", "BAD_OPTION", "the value order has 260"},
		{small + `options {value_order: [1, 2, 3]}`, "options.value_order", "BAD_OPTION", "the value order lacks 4"},
		{small + `options {time_limit {seconds: -1}}`, "options.time_limit", "BAD_OPTION", "-1s is negative"},
		{small + `options {notation {box_height: 99 box_width: 1}}`, "options.notation", "BAD_OPTION", "99x1"},
		{`grid {cells: 0} options {notation {symbols: "A"}}`, "options.notation", "BAD_OPTION", "notation is for a puzzle given as text"},
		{small + `detail: 9`, "detail", "BAD_OPTION", "no detail level 9"},
		{small + `events_per_second: -1`, "events_per_second", "BAD_OPTION", "give at least 0.01"},
		{small + `events_per_second: nan`, "events_per_second", "BAD_OPTION", "give at least 0.01"},
	} {
		_, err := c.Trace(t.Context(), message[sudokuv1.SolveStreamRequest](t, tc.request))
		refusal := status.Convert(err)
		if refusal.Code() != codes.InvalidArgument || !strings.Contains(refusal.Message(), tc.want) {
			t.Errorf("%s: got %v, want INVALID_ARGUMENT with %q", tc.request, err, tc.want)
			continue
		}
		field := refusal.Details()[0].(*errdetails.BadRequest).GetFieldViolations()[0].GetField()
		if reason := refusal.Details()[1].(*errdetails.ErrorInfo).GetReason(); field != tc.field || reason != tc.reason {
			t.Errorf("%s: got %s in %s, want %s in %s", tc.request, reason, field, tc.reason, tc.field)
		}
	}
}

func TestRefusalLocatesTheFault(t *testing.T) {
	_, err := testserver.Client(t).Solve(t.Context(), "0330000000000000", nil)
	got := status.Convert(err).Details()[1].(*errdetails.ErrorInfo).GetMetadata()
	if got["cells"] != "r1c2 r1c3" || got["board"] != ".33............." || got["box"] != "2x2" || got["symbols"] != "1234" {
		t.Errorf("got %v", got)
	}
}

func TestServerCapsTheTimeLimit(t *testing.T) {
	c := testserver.Dial(t, testserver.Start(t, server.Config{MaxSearchTime: 5 * time.Millisecond}))
	for _, limit := range []*durationpb.Duration{nil, durationpb.New(time.Hour)} {
		got, err := c.Solve(t.Context(), testboard.Empty, &sudokuv1.Options{MaxSolutions: 1 << 60, TimeLimit: limit})
		if err != nil || got.GetLimit() != sudokuv1.Limit_LIMIT_TIME || got.GetExhausted() {
			t.Errorf("limit %v: %v, %v", limit, got, err)
		}
	}
}

func TestListIsRefusedOnlyIfTooLong(t *testing.T) {
	c := testserver.Dial(t, testserver.Start(t, server.Config{MaxListed: 288}))
	all := &sudokuv1.Options{MaxSolutions: 1 << 60, ListSolutions: true}
	if got, err := c.Solve(t.Context(), "................", all); err != nil || len(got.GetMoreSolutions()) != 287 || !got.GetExhausted() {
		t.Errorf("288 solutions: %d more listed, %v", len(got.GetMoreSolutions()), err)
	}
	if _, err := c.Solve(t.Context(), testboard.Many, all); status.Code(err) != codes.ResourceExhausted {
		t.Errorf("2,718 solutions: %v", err)
	}
}

func TestBatchItemsStandAlone(t *testing.T) {
	c := testserver.Client(t)
	puzzles := []string{testboard.Hard, "12", testboard.Impossible, ".99" + testboard.Empty[3:], "..1..4.....2.2..", testboard.Medium}
	got, err := c.SolveBatch(t.Context(), puzzles, &sudokuv1.Options{MaxSolutions: 5, MaxGuesses: 50, Strategy: sudokuv1.Strategy_STRATEGY_HIDDEN_SINGLES})
	if err != nil {
		t.Fatal(err)
	}
	_, malformed := c.Solve(t.Context(), "12", nil)
	want := message[sudokuv1.SolveBatchResponse](t, `
		items {outcome: OUTCOME_UNDECIDED limit: LIMIT_GUESSES}
		items {}
		items {outcome: OUTCOME_UNSOLVABLE exhausted: true}
		items {error: "9 appears twice in row 1: r1c2 and r1c3"}
		items {outcome: OUTCOME_SOLVED uniqueness: UNIQUENESS_MULTIPLE solution_count: 2 exhausted: true solution: "2314142331424231"}
		items {outcome: OUTCOME_SOLVED uniqueness: UNIQUENESS_UNIQUE solution_count: 1 exhausted: true solution: "`+testboard.EasySolution+`"}`).GetItems()
	want[1].Error = status.Convert(malformed).Message()
	if !slices.EqualFunc(got, want, func(a, b *sudokuv1.BatchItem) bool { return proto.Equal(a, b) }) {
		t.Errorf("got  %v\nwant %v", got, want)
	}
	for _, options := range []*sudokuv1.Options{{ListSolutions: true}, {Explain: true}, {ValueOrder: []uint32{1, 1}}} {
		if _, err := c.SolveBatch(t.Context(), puzzles, options); status.Code(err) != codes.InvalidArgument {
			t.Errorf("%v: %v", options, err)
		}
	}
}
