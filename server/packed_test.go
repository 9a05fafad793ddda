package server_test

import (
	"fmt"
	"testing"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/sudokutrace/sudokutrace/client"
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/event"
	"github.com/sudokutrace/sudokutrace/internal/packed"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
	"github.com/sudokutrace/sudokutrace/solver/board"
)

func bareClient(t *testing.T) sudokuv1.SudokuServiceClient {
	return sudokuv1.NewSudokuServiceClient(testserver.Conn(t, testserver.Start(t, server.Config{})))
}

// A page is what one call gave.
type page struct {
	events []*sudokuv1.Event
	token  []byte
	result *sudokuv1.Result
}

// readPage fails the test if the server sends a form that was not asked for.
func readPage(t *testing.T, c sudokuv1.SudokuServiceClient, req *sudokuv1.SolveStreamRequest) (p page, err error) {
	t.Helper()
	stream, err := c.SolveStream(t.Context(), req)
	for err == nil && p.result == nil {
		var m *sudokuv1.SolveStreamResponse
		m, err = stream.Recv()
		steps := m.GetSteps()
		if req.GetPacked() && len(steps.GetEvents()) > 0 || !req.GetPacked() && len(steps.GetPackedEvents()) > 0 ||
			!req.GetResumable() && len(steps.GetResumeToken()) > 0 {
			t.Fatalf("%v\ngot %v", req, steps)
		}
		if err := new(packed.Decoder).Unpack(steps); err != nil {
			t.Fatal(err)
		}
		if steps != nil {
			p.events, p.token = append(p.events, steps.GetEvents()...), steps.GetResumeToken()
		}
		p.result = m.GetResult()
	}
	if err == nil {
		p.result.Stats.SearchTime = nil
	}
	return p, err
}

func TestPackedPagesEqualTheReadableTrace(t *testing.T) {
	replicas := []sudokuv1.SudokuServiceClient{bareClient(t), bareClient(t)}
	r := testboard.Rand(12)
	boards := []board.Board{testboard.Line(testboard.Hard), testboard.Random(r, board.Squarest(6), 0.2)}
	for _, side := range []int{1, 4, 12, 25} {
		boards = append(boards, testboard.Solvable(r, board.Squarest(side), 0.45))
	}
	for _, b := range boards {
		for _, strategy := range testserver.Strategies() {
			for _, detail := range []sudokuv1.Detail{sudokuv1.Detail_DETAIL_GUESSES, sudokuv1.Detail_DETAIL_ASSIGNMENTS, sudokuv1.Detail_DETAIL_FULL} {
				name := fmt.Sprint(b.Shape, strategy, detail)
				req := &sudokuv1.SolveStreamRequest{
					Input:   &sudokuv1.SolveStreamRequest_Grid{Grid: testserver.Grid(b)},
					Options: &sudokuv1.Options{Strategy: strategy, MaxSolutions: 5, MaxGuesses: 60},
					Detail:  detail,
				}
				want, err := readPage(t, replicas[0], req)
				if err != nil {
					t.Fatal(err)
				}
				req.Packed, req.Resumable = true, true
				var got page
				for got.result == nil || got.result.GetLimit() == sudokuv1.Limit_LIMIT_EVENTS {
					req.MaxEvents = 1 + r.Uint64N(uint64(len(want.events))+1)
					next, err := readPage(t, replicas[r.IntN(2)], req)
					if err != nil {
						t.Fatalf("%s: %v", name, err)
					}
					got = page{append(got.events, next.events...), next.token, next.result}
					if len(got.events) > 0 {
						req.AfterSequence, req.ResumeToken = got.events[len(got.events)-1].GetSequence(), got.token
					}
				}
				if !sameEvents(got.events, want.events) || !proto.Equal(got.result, want.result) {
					t.Fatalf("%s: %d events and %v, want %d and %v", name, len(got.events), got.result, len(want.events), want.result)
				}
				for _, e := range want.events {
					if event.LeastDetail(e) > detail {
						t.Fatalf("%s shows %v", name, e)
					}
				}
			}
		}
	}
}

func TestTokensThatAreRefused(t *testing.T) {
	c := bareClient(t)
	const request = `puzzle: "` + testboard.Hard + `" resumable: true `
	first, err := readPage(t, c, message[sudokuv1.SolveStreamRequest](t, request+`max_events: 1000`))
	if err != nil || len(first.token) == 0 {
		t.Fatalf("the token is %q: %v", first.token, err)
	}
	for name, change := range map[string]func(*sudokuv1.SolveStreamRequest){
		"cut":            func(req *sudokuv1.SolveStreamRequest) { req.ResumeToken = req.GetResumeToken()[1:] },
		"damaged":        func(req *sudokuv1.SolveStreamRequest) { req.ResumeToken[len(req.ResumeToken)/2]++ },
		"too late":       func(req *sudokuv1.SolveStreamRequest) { req.AfterSequence = 1 },
		"another puzzle": func(req *sudokuv1.SolveStreamRequest) { req.Input = cheapStream().GetInput() },
		"another strategy": func(req *sudokuv1.SolveStreamRequest) {
			req.Options = &sudokuv1.Options{Strategy: sudokuv1.Strategy_STRATEGY_LEARNING}
		},
	} {
		req := message[sudokuv1.SolveStreamRequest](t, request+`after_sequence: 1000`)
		req.ResumeToken = append(req.ResumeToken, first.token...)
		change(req)
		if _, err := readPage(t, c, req); status.Code(err) != codes.InvalidArgument || client.Reason(err) != "BAD_RESUME_TOKEN" {
			t.Errorf("%s: %v", name, err)
		}
	}
}
