package server_test

import (
	"strings"
	"testing"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
)

func TestRatingsAreTheSameInEveryForm(t *testing.T) {
	c := testserver.Dial(t, testserver.Start(t, server.Config{MaxBatch: 2}))
	puzzles := []string{testboard.Medium, testboard.Many, testboard.Impossible, testboard.Easy, "11.............."}
	items, err := c.RateBatch(t.Context(), puzzles, nil)
	if err != nil {
		t.Fatal(err)
	}
	for i, puzzle := range puzzles {
		alone, err := c.Rate(t.Context(), &sudokuv1.RateRequest{Input: &sudokuv1.RateRequest_Grid{Grid: testserver.Grid(testboard.Line(puzzle))}})
		want := &sudokuv1.RateBatchItem{Verdict: alone.GetVerdict(), Rating: alone.GetRating(), Error: status.Convert(err).Message()}
		if !proto.Equal(items[i], want) {
			t.Errorf("%s: in a batch %v, alone %v", puzzle, items[i], want)
		}
	}
	if rating := items[0].GetRating(); rating.GetEr() != 3 || rating.GetGrade() != sudokuv1.Grade_GRADE_HARD || items[1].GetRating() != nil {
		t.Errorf("got %v", items)
	}
}

func TestHintReadsThePlayersWriting(t *testing.T) {
	c := testserver.Client(t)
	for _, tc := range []struct{ writing, want string }{
		{``, "hold 8 is r1c7"},
		{`entries {cell {row: 1 column: 7} value: 8}`, "hold 9 is r3c9"},
		{`entries {cell {row: 1 column: 7} value: 7}`, "r1c7 is not 7"},
		{`pencil_marks {cell {row: 1 column: 1} values: [2, 9]}`, "r1c1 lack 6"},
		{`options {technique: "x-wing"}`, "Remove 8 from r6c4"},
		{`entries {cell {row: 1 column: 10} value: 8}`, "rows and columns run from 1 to 9"},
		{`entries {cell {row: 1 column: 1} value: 10}`, "values run from 1 to 9"},
		{`entries {cell {row: 1 column: 5} value: 2}`, "differs from the given"},
		{`pencil_marks [{cell {row: 1 column: 1}}, {cell {row: 1 column: 1}}]`, "r1c1 twice"},
		{`options {technique: "y-fish"}`, "no technique"},
	} {
		advice, err := c.Hint(t.Context(), message[sudokuv1.HintRequest](t, `puzzle: "`+testboard.Medium+`" `+tc.writing))
		var got string
		switch {
		case status.Code(err) == codes.InvalidArgument:
			got = err.Error()
		case len(advice.GetMistakes()) > 0:
			got = advice.GetMistakes()[0].GetSentence()
		case len(advice.GetSteps()) > 0:
			got = advice.GetSteps()[0].GetDeduction().GetSentence()
		}
		if !strings.Contains(got, tc.want) {
			t.Errorf("%s: got %v, %v; want %q", tc.writing, advice, err, tc.want)
		}
	}
}
