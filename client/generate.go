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

// Generate yields the messages of a series of new puzzles as they arrive. The last
// thing that it yields is the summary or an error. Leaving the loop ends the series.
// Puzzles travel in batches, and are always yielded one by one, as Generated.
//
// A stream that breaks goes on from any live replica, with a fresh time limit and
// no puzzle lost or repeated. If that replica would give other puzzles, the error
// is ABORTED.
func (c *Client) Generate(ctx context.Context, req *sudokuv1.GenerateRequest) iter.Seq2[*sudokuv1.GenerateResponse, error] {
	return func(yield func(*sudokuv1.GenerateResponse, error) bool) {
		s, retry := newSeries(req), c.retrier
		for {
			before := s.found
			err := s.follow(ctx, c.rpc, yield)
			if err == nil {
				return
			}
			if s.rest.GetCount() == 0 {
				// Only the summary was lost, and a count of 0 would ask for one more puzzle.
				summary := &sudokuv1.GenerateSummary{Found: s.found, LastDraft: s.rest.GetAfterDraft()}
				yield(&sudokuv1.GenerateResponse{Kind: &sudokuv1.GenerateResponse_Summary{Summary: summary}}, nil)
				return
			}
			if s.found > before {
				retry.renew()
			}
			if err = retry.wait(ctx, err); err != nil {
				yield(nil, err)
				return
			}
		}
	}
}

// A series remembers how far a stream of puzzles has come.
type series struct {
	// rest asks for the puzzles that have not arrived yet.
	rest    *sudokuv1.GenerateRequest
	started *sudokuv1.GenerateStarted
	found   uint32
}

func newSeries(req *sudokuv1.GenerateRequest) *series {
	rest := new(sudokuv1.GenerateRequest)
	proto.Merge(rest, req)
	rest.Count, rest.Batched = max(rest.GetCount(), 1), true
	return &series{rest: rest}
}

// follow makes one call, and yields what is new in it. It returns nil once the
// summary is yielded or the reader has left.
func (s *series) follow(ctx context.Context, rpc sudokuv1.SudokuServiceClient, yield func(*sudokuv1.GenerateResponse, error) bool) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	stream, err := rpc.Generate(ctx, proto.CloneOf(s.rest))
	if err != nil {
		return err
	}
	for ctx.Err() == nil { // Recv alone would first deliver all that gRPC has buffered.
		message, err := stream.Recv()
		if errors.Is(err, io.EOF) {
			return status.Error(codes.Internal, "the stream ended without a summary")
		} else if err != nil {
			return err
		}
		isLast := message.GetSummary() != nil
		if isLast {
			_, _ = stream.Recv() // Otherwise the server would see its finished call cancelled.
		}
		for _, message := range unbatched(message) {
			isNew, err := s.advance(message)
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
	}
	return status.FromContextError(ctx.Err()).Err()
}

// unbatched returns a message for each puzzle of a batch, and any other message alone.
func unbatched(message *sudokuv1.GenerateResponse) (messages []*sudokuv1.GenerateResponse) {
	if message.GetBatch() == nil {
		return append(messages, message)
	}
	for _, puzzle := range message.GetBatch().GetPuzzles() {
		messages = append(messages, &sudokuv1.GenerateResponse{Kind: &sudokuv1.GenerateResponse_Generated{Generated: puzzle}})
	}
	return messages
}

// advance takes note of a message, and reports whether the reader should see it.
func (s *series) advance(message *sudokuv1.GenerateResponse) (isNew bool, err error) {
	switch kind := message.GetKind().(type) {
	case *sudokuv1.GenerateResponse_Started:
		if s.started == nil {
			s.started = proto.CloneOf(kind.Started)
			s.rest.Seeding = &sudokuv1.GenerateRequest_Seed{Seed: s.started.GetSeed()}
			return true, nil
		}
		if first, next := s.started.GetRevision(), kind.Started.GetRevision(); next != first {
			return false, status.Errorf(codes.Aborted,
				"the series broke off and cannot be resumed: the next replica has generator revision %d, not %d", next, first)
		}
		return false, nil
	case *sudokuv1.GenerateResponse_Generated:
		s.found++
		s.rest.Count--
		s.rest.AfterDraft = kind.Generated.GetDraft()
	case *sudokuv1.GenerateResponse_Summary:
		kind.Summary.Found = s.found
	}
	return true, nil
}

// Minimize removes the redundant givens of a puzzle.
func (c *Client) Minimize(ctx context.Context, req *sudokuv1.MinimizeRequest) (*sudokuv1.MinimizeResponse, error) {
	return c.rpc.Minimize(ctx, req)
}
