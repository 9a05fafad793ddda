package server

import (
	"errors"
	"fmt"
	"time"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/protoadapt"
	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/sudokutrace/sudokutrace/internal/bearer"
	"github.com/sudokutrace/sudokutrace/server/internal/scheduler"
)

// The reasons for which a well-formed call is refused. Clients may rely on them,
// as on those in invalid.go.
const (
	reasonBadToken      = "BAD_TOKEN"
	reasonRateLimited   = "RATE_LIMITED"
	reasonQueueFull     = "QUEUE_FULL"
	reasonQueueTimeout  = "QUEUE_TIMEOUT"
	reasonStreamsFull   = "TOO_MANY_STREAMS"
	reasonStalled       = "STREAM_STALLED"
	reasonBatchTooLarge = "BATCH_TOO_LARGE"
	reasonBatchTooSlow  = "BATCH_TOO_SLOW"
	reasonListTooLong   = "TOO_MANY_SOLUTIONS"
	reasonShuttingDown  = "SHUTTING_DOWN"
)

// These are made once, since an overloaded server has no time to word them.
var (
	errBadToken = newRefusal(codes.Unauthenticated, reasonBadToken, bearer.Refusal)

	errQueueFull = tryLater(reasonQueueFull, 100*time.Millisecond,
		"the server is busy, and its queue of searches is full: try again shortly")
	errQueueTimeout = tryLater(reasonQueueTimeout, time.Second,
		"the server is busy with long searches, and this one has waited too long for its turn: try again shortly")
	errStreamsFull = tryLater(reasonStreamsFull, time.Second,
		"the server has as many streams open as it allows: try again shortly")
	errStalled = tryLater(reasonStalled, 0,
		"the stream sat unread for too long: resume it with after_sequence")

	errShuttingDown = newRefusal(codes.Unavailable, reasonShuttingDown,
		"the server is shutting down: try again, and resume a stream with after_sequence", retryAfter(0))
)

// A refusal is a status whose reason the metrics can read without decoding it.
type refusal struct {
	status *status.Status
	reason string
}

func (r *refusal) Error() string              { return r.status.String() }
func (r *refusal) GRPCStatus() *status.Status { return r.status }

func newRefusal(code codes.Code, reason, message string, details ...protoadapt.MessageV1) error {
	r := &refusal{status: status.New(code, message), reason: reason}
	if detailed, err := r.status.WithDetails(append(details, &errdetails.ErrorInfo{Domain: errorDomain, Reason: reason})...); err == nil {
		r.status = detailed
	}
	return r
}

// tryLater refuses a call that may succeed after a delay.
func tryLater(reason string, delay time.Duration, message string) error {
	return newRefusal(codes.ResourceExhausted, reason, message, retryAfter(delay))
}

// tooMuch refuses a call that would fail again.
func tooMuch(reason, format string, args ...any) error {
	return newRefusal(codes.ResourceExhausted, reason, fmt.Sprintf(format, args...))
}

func retryAfter(delay time.Duration) *errdetails.RetryInfo {
	return &errdetails.RetryInfo{RetryDelay: durationpb.New(delay)}
}

// fromScheduler words the scheduler's errors, and passes on any other.
func (s *service) fromScheduler(err error) error {
	switch {
	case errors.Is(err, scheduler.ErrQueueFull):
		return errQueueFull
	case errors.Is(err, scheduler.ErrQueueSlow):
		return errQueueTimeout
	case errors.Is(err, scheduler.ErrStopped):
		return errShuttingDown
	case errors.Is(err, scheduler.ErrBudget):
		return tooMuch(reasonBatchTooSlow,
			"the batch has searched for longer than the limit of %v: send fewer puzzles at a time, or lower time_limit", s.config.MaxBatchTime)
	}
	return err
}
