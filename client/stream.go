package client

import (
	"context"
	"errors"
	"io"
	"iter"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/packed"
)

// SolveStream yields the messages of a search as they arrive. The last thing
// that it yields is the result or an error. Leaving the loop ends the search.
// [Client.Trace] is the same, event by event.
//
// Events travel packed if the server can pack them, and are always yielded in
// Steps.Events.
//
// A stream that breaks goes on from any live replica, with no event lost or
// repeated. If that replica would give a different trace, the error is ABORTED.
func (c *Client) SolveStream(ctx context.Context, req *sudokuv1.SolveStreamRequest) iter.Seq2[*sudokuv1.SolveStreamResponse, error] {
	return c.stream(ctx, req, false)
}

// ScanStream is [Client.SolveStream] for a reader that keeps no event. The
// events of each message overwrite those of the one before, which is faster.
func (c *Client) ScanStream(ctx context.Context, req *sudokuv1.SolveStreamRequest) iter.Seq2[*sudokuv1.SolveStreamResponse, error] {
	return c.stream(ctx, req, true)
}

func (c *Client) stream(ctx context.Context, req *sudokuv1.SolveStreamRequest, reuse bool) iter.Seq2[*sudokuv1.SolveStreamResponse, error] {
	return func(yield func(*sudokuv1.SolveStreamResponse, error) bool) {
		mark, retry, decoder := newBookmark(req), c.retrier, &packed.Decoder{Reuse: reuse}
		for {
			before := mark.events
			err := c.follow(ctx, mark, decoder, yield)
			if err == nil {
				return
			}
			if Reason(err) == "BAD_RESUME_TOKEN" && mark.holdsToken() {
				// The replica may be of another version. Its first message will tell.
				mark.dropToken()
				continue
			}
			if mark.events > before {
				retry.renew()
			}
			if err = retry.wait(ctx, err); err != nil {
				yield(nil, reworded(err, mark.request.GetVariant(), req.GetOptions()))
				return
			}
		}
	}
}

// follow makes one call, and yields what is new in it. It returns nil once the
// result is yielded or the reader has left.
func (c *Client) follow(ctx context.Context, mark *bookmark, decoder *packed.Decoder, yield func(*sudokuv1.SolveStreamResponse, error) bool) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	stream, err := c.rpc.SolveStream(ctx, mark.resume())
	if err != nil {
		return err
	}
	for ctx.Err() == nil { // Recv alone would first deliver all that gRPC has buffered.
		message, err := receive(stream, decoder)
		if err != nil {
			return err
		}
		isLast := message.GetResult() != nil
		isNew, err := mark.advance(message)
		if err != nil {
			return err
		}
		if !isNew {
			continue
		}
		if wantsMore := yield(message, nil); !wantsMore || isLast {
			return nil
		}
	}
	return status.FromContextError(ctx.Err()).Err()
}

// receive returns the next message, with its events unpacked.
func receive(stream sudokuv1.SudokuService_SolveStreamClient, decoder *packed.Decoder) (*sudokuv1.SolveStreamResponse, error) {
	message, err := stream.Recv()
	if errors.Is(err, io.EOF) {
		return nil, status.Error(codes.Internal, "the stream ended without a result")
	} else if err != nil {
		return nil, err
	}
	if message.GetResult() != nil {
		_, _ = stream.Recv() // Otherwise the server would see its finished call cancelled.
	}
	if err := decoder.Unpack(message.GetSteps()); err != nil {
		return nil, status.Error(codes.Internal, err.Error())
	}
	return message, nil
}
