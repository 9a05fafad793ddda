package client_test

import (
	"context"
	"testing"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
)

var hardRequest = &sudokuv1.SolveStreamRequest{Input: &sudokuv1.SolveStreamRequest_Puzzle{Puzzle: testboard.Hard}}

func TestEventsGoOnWhereALoopLeftOff(t *testing.T) {
	trace, err := testserver.Client(t).Trace(t.Context(), hardRequest)
	if err != nil {
		t.Fatal(err)
	}
	defer trace.Close()
	var seen uint64
	for trace.Result() == nil {
		for event, err := range trace.Events() {
			if seen++; err != nil || event.GetSequence() != seen {
				t.Fatalf("event %d: %v, %v", seen, event, err)
			}
			if seen%100 == 0 {
				break
			}
		}
	}
	if trace.Result().GetSolution() != testboard.HardSolution || trace.Stats().GetGuesses() != 172 {
		t.Errorf("result %v", trace.Result())
	}
}

func TestClosedTraceSaysSo(t *testing.T) {
	trace, err := testserver.Client(t).Trace(t.Context(), hardRequest)
	if err != nil {
		t.Fatal(err)
	}
	trace.Close()
	for _, last := range trace.Events() {
		err = last
	}
	if status.Code(err) != codes.Canceled || trace.Result() != nil {
		t.Errorf("error %v, result %v", err, trace.Result())
	}
}

func TestCancellingEndsWithTheBatchInHand(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	trace, err := testserver.Client(t).Trace(ctx, hardRequest)
	if err != nil {
		t.Fatal(err)
	}
	defer trace.Close()
	seen := 0
	for _, err = range trace.Events() {
		seen++
		cancel()
	}
	if status.Code(err) != codes.Canceled || seen > 2048+1 {
		t.Errorf("error %v after %d events", err, seen)
	}
}
