package client

import (
	"bytes"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// A bookmark is how far a trace has been read, so that another call can go on
// from there. It keeps copies, since a reader may change the messages it gets.
//
// That call asks for the last event again. This shows that the two searches
// agree where they join, and leaves max_events at least 1, as 0 is no limit.
type bookmark struct {
	request *sudokuv1.SolveStreamRequest
	started *sudokuv1.Started
	last    *sudokuv1.Event
	events  uint64
	// catchingUp is set until the current call has repeated the last event.
	catchingUp bool

	// token spares the next call from repeating the search. It is from before the
	// message with the last event, since that event is asked for again.
	// newestToken takes its place once another event has come.
	token, newestToken []byte
}

func newBookmark(req *sudokuv1.SolveStreamRequest) *bookmark {
	b := &bookmark{request: new(sudokuv1.SolveStreamRequest)}
	proto.Merge(b.request, req)
	if text := req.GetPuzzle(); text != "" {
		if variant := asVariant(text, req.GetOptions()); variant != nil {
			b.request.Input = &sudokuv1.SolveStreamRequest_Variant{Variant: variant}
		}
	}
	return b
}

// resume returns the request for the rest of the trace.
func (b *bookmark) resume() *sudokuv1.SolveStreamRequest {
	rest := proto.CloneOf(b.request)
	rest.Packed, rest.Resumable = true, true
	if b.holdsToken() {
		rest.ResumeToken = b.token
	}
	b.catchingUp = b.last != nil
	if b.catchingUp {
		rest.AfterSequence = b.last.GetSequence() - 1
		if rest.GetMaxEvents() > 0 {
			rest.MaxEvents -= b.events - 1
		}
	}
	return rest
}

// holdsToken reports whether the next call has a token that a server gave to the
// bookmark, in place of any that the reader gave.
func (b *bookmark) holdsToken() bool { return len(b.token) > 0 }

func (b *bookmark) dropToken() { b.token, b.newestToken = nil, nil }

// advance moves past a message, strips it of what was read before, and reports
// whether anything is left.
func (b *bookmark) advance(message *sudokuv1.SolveStreamResponse) (isNew bool, err error) {
	switch kind := message.GetKind().(type) {
	case *sudokuv1.SolveStreamResponse_Started:
		if b.started != nil {
			return false, b.compare(kind.Started)
		}
		b.started = proto.CloneOf(kind.Started)
	case *sudokuv1.SolveStreamResponse_Steps:
		return b.advanceSteps(kind.Steps)
	case *sudokuv1.SolveStreamResponse_Result:
		// Such a result would know less than the events already read.
		if b.catchingUp && kind.Result.GetLimit() == sudokuv1.Limit_LIMIT_TIME {
			return false, b.cannotResume("ran out of search time before it got there")
		}
		if b.catchingUp {
			return false, b.cannotResume("ended its search before that event")
		}
	}
	return true, nil
}

func (b *bookmark) advanceSteps(steps *sudokuv1.Steps) (isNew bool, err error) {
	if b.catchingUp {
		if len(steps.GetEvents()) == 0 {
			return false, nil // Its totals would run backwards.
		}
		if !proto.Equal(steps.GetEvents()[0], b.last) {
			return false, b.cannotResume("has a different event there")
		}
		b.catchingUp = false
		steps.Events = steps.GetEvents()[1:]
		if len(steps.GetEvents()) == 0 {
			return false, nil
		}
	}
	if events := steps.GetEvents(); len(events) > 0 {
		b.last, b.token = proto.CloneOf(events[len(events)-1]), b.newestToken
		b.events += uint64(len(events))
	}
	if token := steps.GetResumeToken(); len(token) > 0 {
		b.newestToken = bytes.Clone(token)
	}
	if b.last == nil {
		b.token = b.newestToken // The search is still on its way to the first event.
	}
	if !b.request.GetResumable() {
		steps.ResumeToken = nil
	}
	return true, nil
}

// compare returns an error unless a replica has started the same search.
func (b *bookmark) compare(next *sudokuv1.Started) error {
	switch first := b.started; {
	case next.GetRevision() != first.GetRevision():
		return b.cannotResume("has trace revision %d, not %d", next.GetRevision(), first.GetRevision())
	case next.GetStrategy() != first.GetStrategy():
		return b.cannotResume("runs %v, not %v", next.GetStrategy(), first.GetStrategy())
	case next.GetDetail() != first.GetDetail():
		return b.cannotResume("shows %v, not %v", next.GetDetail(), first.GetDetail())
	case !proto.Equal(next.GetGrid(), first.GetGrid()), next.GetSymbols() != first.GetSymbols():
		return b.cannotResume("reads the puzzle as a different grid")
	case !proto.Equal(next.GetVariant(), first.GetVariant()):
		return b.cannotResume("reads the puzzle as a different variant")
	}
	return nil
}

func (b *bookmark) cannotResume(format string, args ...any) error {
	return status.Errorf(codes.Aborted, "the trace broke off after event %d, and the replica that took over "+format+": start the trace again",
		append([]any{max(b.last.GetSequence(), b.request.GetAfterSequence())}, args...)...)
}
