package client_test

import (
	"context"
	"slices"
	"testing"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/sudokutrace/sudokutrace/client"
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
)

type seriesFault = faultOf[*sudokuv1.GenerateResponse]

func recordSeries(ctx context.Context, c *client.Client, req *sudokuv1.GenerateRequest) (messages []proto.Message, err error) {
	for message, err := range c.Generate(ctx, req) {
		if err != nil {
			return messages, err
		}
		messages = append(messages, message)
	}
	return messages, nil
}

func TestResumedSeriesEqualsAnUnbrokenOne(t *testing.T) {
	address := testserver.Start(t, server.Config{})
	const count = 4
	// The first call breaks at each of its messages in turn, and the next after one batch.
	for at := range count + 2 {
		breaks := seriesFault(func(call, index int, message *sudokuv1.GenerateResponse) error {
			if call == 0 && (index == at || message.GetSummary() != nil) || call == 1 && index == 2 {
				return errGone
			}
			return nil
		})
		req := &sudokuv1.GenerateRequest{Count: count, Grade: sudokuv1.Grade_GRADE_MEDIUM}
		got, err := recordSeries(t.Context(), testserver.Dial(t, address, breaks.option()), req)
		if err != nil || req.GetSeeding() != nil {
			t.Fatalf("a break at message %d: %v, and the request is now %v", at, err, req)
		}
		req.Seeding = &sudokuv1.GenerateRequest_Seed{Seed: got[0].(*sudokuv1.GenerateResponse).GetStarted().GetSeed()}
		want, err := recordSeries(t.Context(), testserver.Dial(t, address), req)
		if err != nil || len(want) != count+2 || !slices.EqualFunc(got, want, proto.Equal) {
			t.Errorf("a break at message %d gives %v, want %v (%v)", at, got, want, err)
		}
	}
}

func TestSeriesOfDifferentRevisionsAreNeverSpliced(t *testing.T) {
	upgrade := seriesFault(func(call, index int, message *sudokuv1.GenerateResponse) error {
		if call == 0 && index == 2 {
			return errGone
		}
		if started := message.GetStarted(); started != nil {
			started.Revision += uint32(call)
		}
		return nil
	})
	c := testserver.Dial(t, testserver.Start(t, server.Config{}), upgrade.option())
	if got, err := recordSeries(t.Context(), c, &sudokuv1.GenerateRequest{Count: 100}); status.Code(err) != codes.Aborted || len(got) < 2 {
		t.Errorf("got %v, %v", got, err)
	}
}
