package client_test

import (
	"slices"
	"strings"
	"testing"

	"google.golang.org/grpc/codes"

	"github.com/sudokutrace/sudokutrace/client"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
	"github.com/sudokutrace/sudokutrace/server/web"
)

func TestBatchBeyondTheServersLimitGoesInPieces(t *testing.T) {
	for limit, config := range map[string]server.Config{"5": {MaxBatch: 5}, "400": {MaxRequestBytes: 400}} {
		t.Run(limit, func(t *testing.T) {
			address, url := testserver.StartWeb(t, config, web.Config{})
			sendInPieces(t, address, limit)
			sendInPieces(t, strings.TrimPrefix(url, "http://"), limit)
		})
	}
}

func sendInPieces(t *testing.T, address, limit string) {
	puzzles := slices.Repeat([]string{testboard.Easy, testboard.Hard, "\xff" + testboard.Hard[1:]}, 17)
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
	wantError(t, err, codes.ResourceExhausted, limit)
}

func TestFailedPieceKeepsTheAnswersBeforeIt(t *testing.T) {
	c := testserver.Dial(t, testserver.Start(t, server.Config{MaxRequestBytes: 400}))
	items, err := c.SolveBatch(t.Context(), []string{testboard.Easy, testboard.Hard, strings.Repeat(".", 625)}, nil)
	wantError(t, err, codes.ResourceExhausted, "400")
	if len(items) != 2 || items[1].GetSolution() != testboard.HardSolution {
		t.Errorf("got %v", items)
	}
}
