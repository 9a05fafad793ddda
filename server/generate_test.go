package server_test

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"testing"
	"time"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/durationpb"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/server"
)

// generate returns the puzzles of a series, and its summary.
func (f *fixture) generate(req *sudokuv1.GenerateRequest) (puzzles []*sudokuv1.GeneratedPuzzle, summary *sudokuv1.GenerateSummary, err error) {
	series, err := f.Generate(f.t.Context(), req)
	for err == nil {
		var message *sudokuv1.GenerateResponse
		message, err = series.Recv()
		puzzles = append(puzzles, message.GetBatch().GetPuzzles()...)
		if puzzle := message.GetGenerated(); puzzle != nil {
			puzzles = append(puzzles, puzzle)
		} else if message != nil {
			summary = message.GetSummary()
		}
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return puzzles, summary, err
}

func TestGeneratedTextReadsBack(t *testing.T) {
	f := newFixture(t, server.Config{})
	for _, req := range []*sudokuv1.GenerateRequest{
		{},
		{Notation: &sudokuv1.Notation{BoxHeight: 3, BoxWidth: 2}},
		{Notation: &sudokuv1.Notation{BoxHeight: 3, BoxWidth: 4}},
		{Notation: &sudokuv1.Notation{BoxHeight: 2, BoxWidth: 13}, MinGivens: 600},
		{Notation: &sudokuv1.Notation{Symbols: "WORD"}},
		{Input: &sudokuv1.GenerateRequest_Puzzle{Puzzle: `{"box_height":3,"box_width":2,"puzzle":"1...2..............................."}`}},
	} {
		req.Count, req.Seeding = 3, &sudokuv1.GenerateRequest_Seed{Seed: 1}
		puzzles, summary, err := f.generate(req)
		if err != nil || len(puzzles) != 3 || summary.GetFound() != 3 || summary.GetOutOfTime() {
			t.Fatalf("%v: %v, %v, %v", req, puzzles, summary, err)
		}
		for _, p := range puzzles {
			response, err := f.Solve(t.Context(), &sudokuv1.SolveRequest{
				Input: &sudokuv1.SolveRequest_Puzzle{Puzzle: p.GetPuzzle()}, Options: &sudokuv1.Options{MaxSolutions: 2, Notation: req.GetNotation()},
			})
			if result := response.GetResult(); result.GetUniqueness() != sudokuv1.Uniqueness_UNIQUENESS_UNIQUE || result.GetSolution() != p.GetSolution() {
				t.Errorf("%v is solved as %v, %v", p, result, err)
			}
		}
	}
}

func TestBatchesHoldTheSamePuzzles(t *testing.T) {
	f := newFixture(t, server.Config{})
	req := &sudokuv1.GenerateRequest{Count: 2000, Seeding: &sudokuv1.GenerateRequest_Seed{Seed: 1}}
	want, _, errAlone := f.generate(req)
	req.Batched = true
	got, _, errBatched := f.generate(req)
	same := func(a, b *sudokuv1.GeneratedPuzzle) bool { return proto.Equal(a, b) }
	if err := errors.Join(errAlone, errBatched); err != nil || len(got) != 2000 || !slices.EqualFunc(got, want, same) {
		t.Errorf("%d puzzles in batches differ from %d alone: %v", len(got), len(want), err)
	}
}

func TestGridsComeBackAsGrids(t *testing.T) {
	f := newFixture(t, server.Config{})
	blank := &sudokuv1.Grid{Cells: make([]uint32, 16)}
	puzzles, _, err := f.generate(&sudokuv1.GenerateRequest{Input: &sudokuv1.GenerateRequest_Grid{Grid: blank}, MinGivens: 16, Rate: true})
	if err != nil || puzzles[0].GetPuzzle() != "" || puzzles[0].GetGivens() != 16 || puzzles[0].GetRating() == nil ||
		!slices.Equal(puzzles[0].GetGrid().GetCells(), puzzles[0].GetSolutionGrid().GetCells()) {
		t.Fatalf("got %v, %v", puzzles, err)
	}
	m, err := f.Minimize(t.Context(), &sudokuv1.MinimizeRequest{Input: &sudokuv1.MinimizeRequest_Grid{Grid: puzzles[0].GetGrid()}})
	if err != nil || !m.GetMinimal() || len(m.GetGrid().GetCells()) != 16 || len(m.GetRemoved()) < 10 {
		t.Errorf("got %v, %v", m, err)
	}
}

func TestTheServersLimitEndsASeries(t *testing.T) {
	f := newFixture(t, server.Config{MaxSearchTime: 20 * time.Millisecond})
	puzzles, summary, err := f.generate(&sudokuv1.GenerateRequest{Count: 1<<32 - 1, TimeLimit: durationpb.New(time.Hour)})
	if err != nil || !summary.GetOutOfTime() || int(summary.GetFound()) != len(puzzles) {
		t.Errorf("got %d puzzles, %v, %v", len(puzzles), summary, err)
	}
}

func TestARefusedSeriesNamesItsField(t *testing.T) {
	f := newFixture(t, server.Config{})
	for field, req := range map[string]*sudokuv1.GenerateRequest{
		"max_givens":  {MaxGivens: 16},
		"min_givens":  {MinGivens: 1<<32 - 1},
		"after_draft": {AfterDraft: 3},
		"grade":       {Grade: 17},
		"symmetry":    {Symmetry: -1},
		"min_er":      {MinEr: 14},
		"max_er":      {MaxEr: -1},
		"technique":   {Technique: "luck"},
		"time_limit":  {TimeLimit: durationpb.New(-1)},
		"notation":    {Notation: &sudokuv1.Notation{BoxHeight: 9, BoxWidth: 9}},
		"puzzle":      {Input: &sudokuv1.GenerateRequest_Puzzle{Puzzle: testboard.Impossible}},
	} {
		_, _, err := f.generate(req)
		refusal := status.Convert(err)
		if refusal.Code() != codes.InvalidArgument || refusal.Details()[0].(*errdetails.BadRequest).GetFieldViolations()[0].GetField() != field {
			t.Errorf("%v: %v, %v; want a fault in %s", req, err, refusal.Details(), field)
		}
	}
}

func TestRulesComeBackWithTheirPuzzles(t *testing.T) {
	f := newFixture(t, server.Config{})
	rules := []*sudokuv1.VariantRule{{Kind: &sudokuv1.VariantRule_AntiKnight{AntiKnight: &sudokuv1.WholeBoard{}}}}
	asText := &sudokuv1.Variant{Givens: &sudokuv1.Variant_Puzzle{Puzzle: "1..............."}, Rules: rules}
	asGrid := &sudokuv1.Variant{Givens: &sudokuv1.Variant_Grid{Grid: &sudokuv1.Grid{BoxHeight: 2, BoxWidth: 2}}, Rules: rules}
	for _, pattern := range []*sudokuv1.Variant{asText, asGrid} {
		puzzles, _, err := f.generate(&sudokuv1.GenerateRequest{Input: &sudokuv1.GenerateRequest_Variant{Variant: pattern}, MinGivens: 10})
		if err != nil {
			t.Fatal(err)
		}
		// Either text or a variant has come, and the other is empty.
		whole := func(text string, v *sudokuv1.Variant) *sudokuv1.Variant {
			return cmp.Or(v, &sudokuv1.Variant{Givens: &sudokuv1.Variant_Puzzle{Puzzle: text}})
		}
		m, err := f.Minimize(t.Context(), &sudokuv1.MinimizeRequest{
			Input: &sudokuv1.MinimizeRequest_Variant{Variant: whole(puzzles[0].GetPuzzle(), puzzles[0].GetVariant())},
		})
		// Without the rule, a 4x4 puzzle needs at least four givens.
		if err != nil || len(m.GetRemoved()) != 10-3 || m.GetGrid() != nil || (m.GetVariant() != nil) != (pattern == asGrid) {
			t.Fatalf("%v is minimized to %v, %v", puzzles[0], m, err)
		}
		solved, err := f.Solve(t.Context(), &sudokuv1.SolveRequest{
			Input: &sudokuv1.SolveRequest_Variant{Variant: whole(m.GetPuzzle(), m.GetVariant())}, Options: &sudokuv1.Options{MaxSolutions: 2},
		})
		if solved.GetResult().GetUniqueness() != sudokuv1.Uniqueness_UNIQUENESS_UNIQUE {
			t.Errorf("%v is solved as %v, %v", m, solved, err)
		}
	}
}
