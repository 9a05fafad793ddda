package client

import (
	"context"
	"errors"
	"io"
	"iter"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// Stream yields the messages of a search as they arrive. The last thing that it
// yields is the result or an error. Leaving the loop ends the search.
// [Client.Trace] is the same, event by event.
func (c *Client) Stream(ctx context.Context, req *sudokuv1.SolveStreamRequest) iter.Seq2[*sudokuv1.SolveStreamResponse, error] {
	return func(yield func(*sudokuv1.SolveStreamResponse, error) bool) {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		stream, err := c.rpc.SolveStream(ctx, req)
		for err == nil {
			var message *sudokuv1.SolveStreamResponse
			if message, err = stream.Recv(); err != nil {
				break
			}
			if message.GetResult() != nil {
				_, _ = stream.Recv() // or the server would see its finished call cancelled
				yield(message, nil)
				return
			}
			if !yield(message, nil) {
				return
			}
		}
		if errors.Is(err, io.EOF) {
			err = status.Error(codes.Internal, "the stream ended without a result")
		}
		yield(nil, err)
	}
}
