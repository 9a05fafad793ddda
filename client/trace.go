package client

import (
	"context"
	"iter"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// A Trace is a search that the server is running, as fast as its events are
// read. It is for one goroutine, and must be closed.
type Trace struct {
	next    func() (*sudokuv1.SolveStreamResponse, error, bool)
	stop    func()
	started *sudokuv1.Started
	pending []*sudokuv1.Event
	stats   *sudokuv1.Stats
	result  *sudokuv1.Result
	err     error
}

// Trace starts a search, and returns once the server has accepted the puzzle.
func (c *Client) Trace(ctx context.Context, req *sudokuv1.SolveStreamRequest) (*Trace, error) {
	t := new(Trace)
	t.next, t.stop = iter.Pull2(c.SolveStream(ctx, req))
	t.receive()
	if t.err != nil {
		t.Close()
		return nil, t.err
	}
	return t, nil
}

// Started returns the board before the first event, and the strategy that runs.
func (t *Trace) Started() *sudokuv1.Started { return t.started }

// Events yields the events not yet read, and last an error if the stream fails.
// A loop that is left early may be followed by another.
func (t *Trace) Events() iter.Seq2[*sudokuv1.Event, error] {
	return func(yield func(*sudokuv1.Event, error) bool) {
		for t.result == nil {
			switch {
			case len(t.pending) > 0:
				event := t.pending[0]
				t.pending = t.pending[1:]
				if !yield(event, nil) {
					return
				}
			case t.err != nil:
				yield(nil, t.err)
				return
			default:
				t.receive()
			}
		}
	}
}

// Stats returns the totals as of the latest message, or nil before the first.
func (t *Trace) Stats() *sudokuv1.Stats { return t.stats }

// Result returns what the search found, or nil until every event has been read.
func (t *Trace) Result() *sudokuv1.Result { return t.result }

// Close ends the search if it is still running.
func (t *Trace) Close() {
	t.stop()
	t.pending = nil
}

func (t *Trace) receive() {
	message, err, open := t.next()
	switch {
	case !open:
		t.err = status.Error(codes.Canceled, "the trace is closed")
	case err != nil:
		t.err = err
	case message.GetStarted() != nil:
		t.started = message.GetStarted()
	case message.GetSteps() != nil:
		t.pending, t.stats = message.GetSteps().GetEvents(), message.GetSteps().GetStats()
	case message.GetResult() != nil:
		t.result, t.stats = message.GetResult(), message.GetResult().GetStats()
	}
}
