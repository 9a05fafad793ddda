package client_test

import (
	"context"
	"fmt"
	"slices"
	"testing"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/sudokutrace/sudokutrace/client"
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
)

// A fault sees each message of each call, both counted from 0. It may change the
// message, or break the call in its place.
type (
	faultOf[M any] func(call, index int, message M) error
	fault          = faultOf[*sudokuv1.SolveStreamResponse]
)

func (f faultOf[M]) option() client.Option {
	calls := 0
	return client.WithDialOptions(grpc.WithChainStreamInterceptor(
		func(ctx context.Context, desc *grpc.StreamDesc, conn *grpc.ClientConn, method string, open grpc.Streamer, options ...grpc.CallOption) (grpc.ClientStream, error) {
			stream, err := open(ctx, desc, conn, method, options...)
			calls++
			return &faultyStream[M]{ClientStream: stream, fault: f, call: calls - 1}, err
		}))
}

type faultyStream[M any] struct {
	grpc.ClientStream
	fault       faultOf[M]
	call, index int
}

func (s *faultyStream[M]) RecvMsg(message any) error {
	if err := s.ClientStream.RecvMsg(message); err != nil {
		return err
	}
	s.index++
	return s.fault(s.call, s.index-1, message.(M))
}

// record flattens a stream into what must not depend on timing: its start, each
// event and its result.
func record(t *testing.T, c *client.Client, req *sudokuv1.SolveStreamRequest) (parts []proto.Message, err error) {
	for message, err := range c.SolveStream(t.Context(), req) {
		if err != nil {
			return parts, err
		}
		if started := message.GetStarted(); started != nil {
			parts = append(parts, started)
		}
		for _, event := range message.GetSteps().GetEvents() {
			parts = append(parts, event)
		}
		if result := message.GetResult(); result != nil {
			result.Stats.SearchTime = nil
			parts = append(parts, result)
		}
	}
	return parts, nil
}

func TestResumedStreamEqualsAnUnbrokenOne(t *testing.T) {
	address := testserver.Start(t, server.Config{})
	medium := &sudokuv1.SolveStreamRequest_Puzzle{Puzzle: testboard.Medium}
	whole, err := record(t, testserver.Dial(t, address), &sudokuv1.SolveStreamRequest{Input: medium})
	if err != nil {
		t.Fatal(err)
	}
	allEvents := uint64(len(whole) - 2)
	requests := map[string]*sudokuv1.SolveStreamRequest{
		"whole":             {Input: hardRequest.GetInput()},
		"guesses":           {Input: hardRequest.GetInput(), Detail: sudokuv1.Detail_DETAIL_GUESSES, MaxEvents: 300},
		"learning":          {Input: medium, Options: &sudokuv1.Options{Strategy: sudokuv1.Strategy_STRATEGY_LEARNING}},
		"a page":            {Input: hardRequest.GetInput(), AfterSequence: 100, MaxEvents: 700},
		"one event":         {Input: medium, MaxEvents: 1},
		"just enough":       {Input: medium, MaxEvents: allEvents},
		"beyond the end":    {Input: medium, AfterSequence: allEvents},
		"largest max event": {Input: medium, MaxEvents: 1<<64 - 1},
	}
	faults := map[string]fault{
		"before the start": breakAt(0, errGone),
		"after the start":  breakAt(1, errReset),
		"busy":             breakAt(1, comeBackIn(codes.ResourceExhausted, time.Millisecond)),
		"after the last event": func(call, _ int, message *sudokuv1.SolveStreamResponse) error {
			if call < 2 && message.GetResult() != nil {
				return errGone
			}
			return nil
		},
		"again and again": func(call, index int, _ *sudokuv1.SolveStreamResponse) error {
			if call < 4 && index == 2 {
				return errGone
			}
			return nil
		},
	}
	for name, req := range requests {
		want, err := record(t, testserver.Dial(t, address), req)
		if err != nil {
			t.Fatal(err)
		}
		for when, fault := range faults {
			t.Run(name+"/"+when, func(t *testing.T) {
				t.Parallel()
				got, err := record(t, testserver.Dial(t, address, fault.option()), req)
				if err != nil || !slices.EqualFunc(got, want, proto.Equal) {
					t.Errorf("got %d parts and %v, want the %d of an unbroken stream", len(got), err, len(want))
				}
			})
		}
	}
}

// breakAt breaks the first call at one of its messages.
func breakAt(at int, err error) fault {
	return func(call, index int, _ *sudokuv1.SolveStreamResponse) error {
		if call == 0 && index == at {
			return err
		}
		return nil
	}
}

func TestDifferentTracesAreNeverSpliced(t *testing.T) {
	address := testserver.Start(t, server.Config{})
	type message = sudokuv1.SolveStreamResponse
	strange := &sudokuv1.Steps{Events: []*sudokuv1.Event{{Sequence: 1}}}
	endWith := func(limit sudokuv1.Limit) func(*message) {
		return func(m *message) {
			m.Kind = &sudokuv1.SolveStreamResponse_Result{Result: &sudokuv1.Result{Limit: limit}}
		}
	}
	for words, tc := range map[string]struct {
		index  int
		change func(*message)
	}{
		"has trace revision 999, not": {0, func(m *message) { m.GetStarted().Revision = 999 }},
		"runs STRATEGY_BACKTRACKING":  {0, func(m *message) { m.GetStarted().Strategy = sudokuv1.Strategy_STRATEGY_BACKTRACKING }},
		"shows DETAIL_GUESSES":        {0, func(m *message) { m.GetStarted().Detail = sudokuv1.Detail_DETAIL_GUESSES }},
		"reads the puzzle as":         {0, func(m *message) { m.GetStarted().GetGrid().Cells[1] = 1 }},
		"has a different event":       {1, func(m *message) { m.Kind = &sudokuv1.SolveStreamResponse_Steps{Steps: strange} }},
		"ran out of search time":      {1, endWith(sudokuv1.Limit_LIMIT_TIME)},
		"ended its search":            {1, endWith(sudokuv1.Limit_LIMIT_UNSPECIFIED)},
	} {
		t.Run(words, func(t *testing.T) {
			otherReplica := fault(func(call, index int, m *message) error {
				if call == 1 && index == tc.index {
					tc.change(m)
				}
				return breakAt(2, errGone)(call, index, m)
			})
			parts, err := record(t, testserver.Dial(t, address, otherReplica.option()), hardRequest)
			wantError(t, err, codes.Aborted, fmt.Sprintf("after event %d, and the replica that took over %s", len(parts)-1, words))
		})
	}
}

func TestStreamThatGetsNowhereGivesUp(t *testing.T) {
	afterEachStart := fault(func(_, index int, _ *sudokuv1.SolveStreamResponse) error {
		if index == 1 {
			return errGone
		}
		return nil
	})
	address := testserver.Start(t, server.Config{})
	parts, err := record(t, testserver.Dial(t, address, afterEachStart.option(), client.WithPatience(50*time.Millisecond)), hardRequest)
	if wantError(t, err, codes.Unavailable, address); len(parts) != 1 {
		t.Errorf("got %d parts, want the start alone", len(parts))
	}
}

func TestProgressRenewsPatience(t *testing.T) {
	afterEachBatch := fault(func(call, index int, _ *sudokuv1.SolveStreamResponse) error {
		if call < 5 && index == 3 {
			return errGone
		}
		return nil
	})
	c := testserver.Dial(t, testserver.Start(t, server.Config{}), afterEachBatch.option(), client.WithPatience(time.Millisecond))
	if _, err := record(t, c, hardRequest); err != nil {
		t.Error(err)
	}
}

func TestStreamWithoutFailoverIsNotResumed(t *testing.T) {
	c := testserver.Dial(t, testserver.Start(t, server.Config{}), breakAt(2, errGone).option(), client.WithoutFailover())
	if _, err := record(t, c, hardRequest); status.Code(err) != codes.Unavailable {
		t.Errorf("got %v", err)
	}
}

// An edit may change the request of each call, counted from 0, as it is sent.
type edit func(call int, req *sudokuv1.SolveStreamRequest)

func (e edit) option() client.Option {
	calls := 0
	return client.WithDialOptions(grpc.WithChainStreamInterceptor(
		func(ctx context.Context, desc *grpc.StreamDesc, conn *grpc.ClientConn, method string, open grpc.Streamer, options ...grpc.CallOption) (grpc.ClientStream, error) {
			stream, err := open(ctx, desc, conn, method, options...)
			calls++
			return editedStream{stream, e, calls - 1}, err
		}))
}

type editedStream struct {
	grpc.ClientStream
	edit edit
	call int
}

func (s editedStream) SendMsg(message any) error {
	req := proto.CloneOf(message.(*sudokuv1.SolveStreamRequest))
	s.edit(s.call, req)
	return s.ClientStream.SendMsg(req)
}

func TestBrokenStreamGoesOnWithOrWithoutItsToken(t *testing.T) {
	address := testserver.Start(t, server.Config{})
	req := &sudokuv1.SolveStreamRequest{Input: hardRequest.GetInput(), Options: &sudokuv1.Options{MaxSolutions: 2}}
	want, err := record(t, testserver.Dial(t, address), req)
	if err != nil {
		t.Fatal(err)
	}
	for name, test := range map[string]struct {
		change     func(*sudokuv1.SolveStreamRequest)
		wantTokens []bool
	}{
		"taken":   {func(*sudokuv1.SolveStreamRequest) {}, []bool{false, true}},
		"refused": {func(req *sudokuv1.SolveStreamRequest) { slices.Reverse(req.ResumeToken) }, []bool{false, true, false}},
		"unknown to the replica": {func(req *sudokuv1.SolveStreamRequest) {
			req.Packed, req.Resumable, req.ResumeToken = false, false, nil
		}, []bool{false, true}},
	} {
		var tokens []bool
		otherReplica := edit(func(call int, req *sudokuv1.SolveStreamRequest) {
			tokens = append(tokens, len(req.GetResumeToken()) > 0)
			if call > 0 {
				test.change(req)
			}
		})
		got, err := record(t, testserver.Dial(t, address, breakAt(4, errGone).option(), otherReplica.option()), req)
		if err != nil || !slices.EqualFunc(got, want, proto.Equal) || !slices.Equal(tokens, test.wantTokens) {
			t.Errorf("%s: %d of %d parts, %v; the calls with a token: %v", name, len(got), len(want), err, tokens)
		}
	}
}

func TestReaderGetsTokensOnlyByAsking(t *testing.T) {
	c := testserver.Client(t)
	for _, resumable := range []bool{false, true} {
		hasToken := false
		for message, err := range c.ScanStream(t.Context(), &sudokuv1.SolveStreamRequest{Input: hardRequest.GetInput(), Resumable: resumable}) {
			if err != nil || len(message.GetSteps().GetPackedEvents()) > 0 {
				t.Fatalf("%v, %v", message, err)
			}
			hasToken = hasToken || len(message.GetSteps().GetResumeToken()) > 0
		}
		if hasToken != resumable {
			t.Errorf("resumable is %v, and so should be that there were tokens", resumable)
		}
	}
}
