package server_test

import (
	"context"
	"fmt"
	"net"
	"slices"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/sudokutrace/sudokutrace/client"
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
)

// collect reads a whole trace, and drops the time from its result.
func collect(t *testing.T, c *client.Client, request string) ([]*sudokuv1.Event, *sudokuv1.Result) {
	t.Helper()
	trace, err := c.Trace(t.Context(), message[sudokuv1.SolveStreamRequest](t, request))
	if err != nil {
		t.Fatal(err)
	}
	defer trace.Close()
	var events []*sudokuv1.Event
	for event, err := range trace.Events() {
		if err != nil {
			t.Fatal(err)
		}
		events = append(events, event)
	}
	trace.Result().GetStats().SearchTime = nil
	return events, trace.Result()
}

func sameEvents(a, b []*sudokuv1.Event) bool {
	return slices.EqualFunc(a, b, func(a, b *sudokuv1.Event) bool { return proto.Equal(a, b) })
}

func TestEventsOnTheWire(t *testing.T) {
	got, _ := collect(t, testserver.Client(t), `grid {cells: [0, 0, 0, 0] pencil_marks {cell {row: 2 column: 2} values: 2}}
		options {strategy: STRATEGY_BACKTRACKING} max_events: 4`)
	want := message[sudokuv1.Steps](t, `
		events {sequence: 1 depth: 1 assignment {cell {row: 1 column: 1} value: 1 cause: CAUSE_GUESS alternatives: 2}}
		events {sequence: 2 depth: 2 assignment {cell {row: 1 column: 2} value: 1 cause: CAUSE_GUESS alternatives: 2}}
		events {sequence: 3 depth: 2 contradiction {failure: FAILURE_DUPLICATE value: 1
			cells [{row: 1 column: 1}, {row: 1 column: 2}] unit {kind: UNIT_KIND_ROW number: 1}}}
		events {sequence: 4 depth: 1 backtrack {cell {row: 1 column: 2} value: 1}}`).GetEvents()
	if !sameEvents(got, want) {
		t.Errorf("got  %v\nwant %v", got, want)
	}
}

func TestStreamAgreesWithSolve(t *testing.T) {
	c := testserver.Client(t)
	for _, strategy := range testserver.Strategies() {
		request := `puzzle: "` + testboard.Hard + `" options {max_solutions: 2 max_guesses: 3000 strategy: ` + strategy.String() + `}`
		_, got := collect(t, c, request)
		want, err := c.Solve(t.Context(), testboard.Hard, message[sudokuv1.SolveRequest](t, request).GetOptions())
		if err != nil {
			t.Fatal(err)
		}
		want.Stats.SearchTime = nil
		if !proto.Equal(got, want) {
			t.Errorf("%v:\nstreamed %v\nunary    %v", strategy, got, want)
		}
	}
}

func TestAnotherReplicaResumes(t *testing.T) {
	const request = `puzzle: "` + testboard.Hard + `" detail: DETAIL_ASSIGNMENTS `
	whole, want := collect(t, testserver.Client(t), request)
	head, cut := collect(t, testserver.Client(t), request+`max_events: 300`)
	if len(head) != 300 || cut.GetLimit() != sudokuv1.Limit_LIMIT_EVENTS || cut.GetOutcome() != sudokuv1.Outcome_OUTCOME_UNDECIDED {
		t.Fatalf("%d events, then %v", len(head), cut)
	}
	tail, got := collect(t, testserver.Client(t), request+fmt.Sprint("after_sequence: ", head[299].GetSequence()))
	if !sameEvents(append(head, tail...), whole) || !proto.Equal(got, want) {
		t.Errorf("300 + %d events and %v, want %d and %v", len(tail), got, len(whole), want)
	}
}

func TestPacedEventsComeSingly(t *testing.T) {
	request := message[sudokuv1.SolveStreamRequest](t, `puzzle: "`+testboard.Hard+`" events_per_second: 50 max_events: 3`)
	var lengths []int
	for response, err := range testserver.Client(t).SolveStream(t.Context(), request) {
		if err != nil {
			t.Fatal(err)
		}
		if steps := response.GetSteps(); len(steps.GetEvents()) > 0 {
			lengths = append(lengths, len(steps.GetEvents()))
		}
	}
	if !slices.Equal(lengths, []int{1, 1, 1}) {
		t.Errorf("batches of %v", lengths)
	}
}

// The search here never ends by itself. So events can reach the reader only
// while it runs, and the shutdown can finish only if the reader's leaving ended it.
func TestLeavingEndsTheSearch(t *testing.T) {
	for _, extra := range []string{``, `events_per_second: 0.01`, `after_sequence: 1000000000000`} {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		if err != nil {
			t.Fatal(err)
		}
		s := testserver.New(t, server.Config{MaxSearchTime: 1000 * time.Hour})
		go func() { _ = s.Serve(listener) }()
		request := message[sudokuv1.SolveStreamRequest](t, `puzzle: "`+testboard.Empty+`" options {max_solutions: 1000000000000000} `+extra)
		for response, err := range testserver.Dial(t, listener.Addr().String()).SolveStream(t.Context(), request) {
			if err != nil || response.GetResult() != nil {
				t.Fatalf("%s: %v, %v", extra, response, err)
			}
			if response.GetSteps() != nil {
				break
			}
		}
		s.Shutdown(context.Background())
	}
}
