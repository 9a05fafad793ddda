package client

import (
	"context"
	"errors"
	"io"
	"iter"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// SolveStream yields the messages of a search as they arrive. The last thing
// that it yields is the result or an error. Leaving the loop ends the search.
// [Client.Trace] is the same, event by event.
//
// A stream that breaks goes on from any live replica, with no event lost or
// repeated. If that replica would give a different trace, the error is ABORTED.
func (c *Client) SolveStream(ctx context.Context, req *sudokuv1.SolveStreamRequest) iter.Seq2[*sudokuv1.SolveStreamResponse, error] {
	return func(yield func(*sudokuv1.SolveStreamResponse, error) bool) {
		mark, retry := bookmark{request: proto.CloneOf(req)}, c.retrier
		for {
			before := mark.events
			err := c.follow(ctx, &mark, yield)
			if err == nil {
				return
			}
			if mark.events > before {
				retry.renew()
			}
			if err = retry.wait(ctx, err); err != nil {
				yield(nil, err)
				return
			}
		}
	}
}

// follow makes one call, and yields what is new in it. It returns nil once the
// result is yielded or the reader has left.
func (c *Client) follow(ctx context.Context, mark *bookmark, yield func(*sudokuv1.SolveStreamResponse, error) bool) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	stream, err := c.rpc.SolveStream(ctx, mark.resume())
	for err == nil {
		if ctx.Err() != nil { // gRPC would first deliver all that it has buffered
			return status.FromContextError(ctx.Err()).Err()
		}
		var message *sudokuv1.SolveStreamResponse
		if message, err = stream.Recv(); err != nil {
			break
		}
		isLast := message.GetResult() != nil
		if isLast {
			_, _ = stream.Recv() // or the server would see its finished call cancelled
		}
		var isNew bool
		if isNew, err = mark.advance(message); isNew && (!yield(message, nil) || isLast) {
			return nil
		}
	}
	if errors.Is(err, io.EOF) {
		return status.Error(codes.Internal, "the stream ended without a result")
	}
	return err
}
