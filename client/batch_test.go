package client_test

import (
	"slices"
	"testing"

	"google.golang.org/grpc/codes"

	"github.com/sudokutrace/sudokutrace/client"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
)

func TestBatchBeyondTheServersLimitGoesInPieces(t *testing.T) {
	address := testserver.Start(t, server.Config{MaxBatch: 5})
	puzzles := slices.Repeat([]string{testboard.Easy, testboard.Hard, "bad"}, 17)
	want := slices.Repeat([]string{testboard.EasySolution, testboard.HardSolution, ""}, 17)

	items, err := testserver.Dial(t, address).SolveBatch(t.Context(), puzzles, nil)
	var got []string
	for _, item := range items {
		got = append(got, item.GetSolution())
	}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v", got, err)
	}

	_, err = testserver.Dial(t, address, client.WithoutFailover()).SolveBatch(t.Context(), puzzles, nil)
	wantError(t, err, codes.ResourceExhausted, "5")
}
