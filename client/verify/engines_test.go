package verify

import (
	"errors"
	"os/exec"
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/types/known/durationpb"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	puzzles "github.com/sudokutrace/sudokutrace/solver/board"
)

func everyStrategy() []sudokuv1.Strategy {
	return append(testserver.Strategies(), sudokuv1.Strategy_STRATEGY_UNSPECIFIED)
}

func TestEveryStrategyProvesWhatTheOracleFinds(t *testing.T) {
	const enough = 40
	service := testserver.Client(t)
	exhausted := map[int]int{}
	for seed := range uint64(4) {
		for _, kind := range testboard.Kinds {
			b := testboard.Random(testboard.Rand(seed), kind.Shape, kind.Filled)
			count := len(testboard.Solutions(b, enough))
			for _, strategy := range everyStrategy() {
				req := gridRequest(b, strategy, enough)
				req.Options.ListSolutions, req.Options.Explain, req.MaxEvents = seed%2 == 0, seed%3 == 0, 5000
				verdict, err := Check(service.SolveStream(t.Context(), req))
				if err != nil {
					t.Fatalf("%v, seed %d, %v: %v", kind.Shape, seed, strategy, err)
				}
				if verdict.Exhausted {
					exhausted[min(count, 2)]++
				}
				stopped := verdict.Limit == sudokuv1.Limit_LIMIT_EVENTS && !verdict.Exhausted
				if !stopped && (verdict.Solutions != uint64(count) || count < enough && !verdict.Exhausted) {
					t.Fatalf("%v, seed %d, %v: %d solutions, exhausted %t; want %d", kind.Shape, seed, strategy, verdict.Solutions, verdict.Exhausted, count)
				}
			}
		}
	}
	if len(exhausted) != 3 {
		t.Errorf("want proofs of no solution, one and several; got %v", exhausted)
	}
}

func TestLongLearningTraceRestartsAndForgets(t *testing.T) {
	hard := testboard.Solvable(testboard.Rand(1), puzzles.Squarest(25), 0.46)
	req := gridRequest(hard, learning, everySolution)
	req.MaxEvents = 2_000_000
	var c checker
	forgotten, learntSince := 0, 0
	for m, err := range testserver.Client(t).SolveStream(t.Context(), req) {
		if err = errors.Join(err, c.receive(m)); err != nil {
			t.Fatal(err)
		}
		for _, e := range m.GetSteps().GetEvents() {
			if forgotten += len(e.GetForget().GetNogoods()); c.restarts > 0 && forgotten >= 100 && e.GetNogood() != nil {
				learntSince++
			}
		}
		if learntSince > 300 {
			break
		}
	}
	if learntSince <= 300 {
		t.Fatalf("%d restarts and %d of %d nogoods forgotten: find a harder board", c.restarts, forgotten, c.nogoods.learnt)
	}
	watched := 0
	for _, watching := range c.nogoods.propagator.byFact {
		watched += len(watching)
	}
	if inForce := int(c.nogoods.learnt) - forgotten; len(c.nogoods.inForce) != inForce || watched > 2*inForce {
		t.Errorf("keeps %d nogoods and %d watches, with %d in force", len(c.nogoods.inForce), watched, inForce)
	}
}

func TestCountingDoesNotKeepTheSolutions(t *testing.T) {
	service := testserver.Client(t)
	for _, strategy := range []sudokuv1.Strategy{sudokuv1.Strategy_STRATEGY_HIDDEN_SINGLES, learning} {
		var c checker
		kept := 0
		for m, err := range service.SolveStream(t.Context(), textRequest(testboard.Many, strategy, everySolution)) {
			if err = errors.Join(err, c.receive(m)); err != nil {
				t.Fatal(err)
			}
			kept = max(kept, len(c.counted.regions))
		}
		if c.verdict.Solutions != 2718 || !c.verdict.Exhausted || kept > 100 {
			t.Errorf("%v: %d solutions, exhausted %t, in up to %d regions", strategy, c.verdict.Solutions, c.verdict.Exhausted, kept)
		}
	}
}

func TestSolutionsInEveryNotation(t *testing.T) {
	service := testserver.Client(t)
	for _, test := range []struct{ puzzle, symbols string }{
		{"12..34..........", ""},
		{"αβ..γδ..........", "αβγδ"},
		{"0123456789ABCDEF" + strings.Repeat(".", 240), ""},
		{"1 2 3 4 5 6 7 8 9 10 11 12" + strings.Repeat(" .", 132), ""},
	} {
		req := textRequest(test.puzzle, sudokuv1.Strategy_STRATEGY_HIDDEN_SINGLES, 3)
		req.Options.ListSolutions, req.Options.Notation = true, &sudokuv1.Notation{Symbols: test.symbols}
		if verdict, err := Check(service.SolveStream(t.Context(), req)); err != nil || verdict.Solutions != 3 {
			t.Errorf("%.30s: %d solutions, %v", test.puzzle, verdict.Solutions, err)
		}
	}
}

func TestLargestBoard(t *testing.T) {
	b := testboard.Solvable(testboard.Rand(1), puzzles.Squarest(maxSide), 0.8)
	verdict, err := Check(testserver.Client(t).SolveStream(t.Context(), gridRequest(b, learning, 3)))
	if err != nil || verdict.Solutions != 3 {
		t.Errorf("%d solutions, %v", verdict.Solutions, err)
	}
}

func TestBudgetStopsTheProofWhereItStopsTheSearch(t *testing.T) {
	service := testserver.Client(t)
	for _, strategy := range everyStrategy() {
		for n := range uint64(5) {
			for limit, impose := range map[sudokuv1.Limit]func(*sudokuv1.SolveStreamRequest){
				sudokuv1.Limit_LIMIT_GUESSES: func(r *sudokuv1.SolveStreamRequest) { r.Options.MaxGuesses = 1 + 9*n },
				sudokuv1.Limit_LIMIT_EVENTS:  func(r *sudokuv1.SolveStreamRequest) { r.MaxEvents = 1 + 97*n },
				sudokuv1.Limit_LIMIT_TIME: func(r *sudokuv1.SolveStreamRequest) {
					r.Options.TimeLimit = durationpb.New(time.Duration(1 + 20_000*n))
				},
			} {
				req := textRequest(testboard.Empty, strategy, everySolution)
				impose(req)
				if verdict, err := Check(service.SolveStream(t.Context(), req)); err != nil || verdict.Limit != limit || verdict.Exhausted {
					t.Errorf("%v, %v: stopped by %v, exhausted %t, %v", req.GetOptions(), limit, verdict.Limit, verdict.Exhausted, err)
				}
			}
		}
	}
}

func TestIncompleteTraces(t *testing.T) {
	service := testserver.Client(t)
	with := func(detail sudokuv1.Detail, after uint64) []*message {
		req := textRequest(testboard.Medium, learning, 2)
		req.Detail, req.AfterSequence = detail, after
		return record(t, service, req).messages()
	}
	whole := with(sudokuv1.Detail_DETAIL_FULL, 0)
	for name, test := range map[string]struct {
		messages []*message
		want     error
	}{
		"guesses only":     {with(sudokuv1.Detail_DETAIL_GUESSES, 0), ErrTooCoarse},
		"assignments only": {with(sudokuv1.Detail_DETAIL_ASSIGNMENTS, 0), ErrTooCoarse},
		"resumed":          {with(sudokuv1.Detail_DETAIL_FULL, 1), ErrStartsLate},
		"resumed at end":   {with(sudokuv1.Detail_DETAIL_FULL, 1e9), ErrStartsLate},
		"no puzzle":        {whole[1:], ErrStartsLate},
		"no result":        {whole[:2], ErrCutShort},
		"nothing":          {nil, ErrCutShort},
	} {
		if _, err := Check(stream(test.messages...)); !errors.Is(err, test.want) {
			t.Errorf("%s: got %v, want %v", name, err, test.want)
		}
	}
}

func TestSharesNoCodeWithTheSolver(t *testing.T) {
	packages, err := exec.CommandContext(t.Context(), "go", "list", "-deps", ".").Output()
	if err != nil {
		t.Fatal(err)
	}
	if !strings.Contains(string(packages), "sudokutrace/gen/") || strings.Contains(string(packages), "sudokutrace/solver") {
		t.Errorf("it depends on:\n%s", packages)
	}
}
