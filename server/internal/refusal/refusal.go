// Package refusal makes the statuses with which the server turns a call down.
// Each has an ErrorInfo detail, whose domain and reason clients may rely on.
package refusal

import (
	"errors"
	"fmt"
	"time"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/protoadapt"
	"google.golang.org/protobuf/types/known/durationpb"
)

const domain = "sudokutrace"

// A Reason says to a program why its call was refused.
type Reason string

// The reasons for which a well-formed call is refused.
const (
	BadToken         Reason = "BAD_TOKEN"
	RateLimited      Reason = "RATE_LIMITED"
	QueueFull        Reason = "QUEUE_FULL"
	QueueTimeout     Reason = "QUEUE_TIMEOUT"
	TooManyStreams   Reason = "TOO_MANY_STREAMS"
	StreamStalled    Reason = "STREAM_STALLED"
	BatchTooLarge    Reason = "BATCH_TOO_LARGE"
	BatchTooSlow     Reason = "BATCH_TOO_SLOW"
	TooManySolutions Reason = "TOO_MANY_SOLUTIONS"
	MemoryFull       Reason = "MEMORY_FULL"
	ShuttingDown     Reason = "SHUTTING_DOWN"
)

// A refusal is a status whose reason the metrics can read without decoding it.
type refusal struct {
	status *status.Status
	reason Reason
}

func (r *refusal) Error() string              { return r.status.String() }
func (r *refusal) GRPCStatus() *status.Status { return r.status }

// New refuses a well-formed call.
func New(code codes.Code, reason Reason, message string, details ...protoadapt.MessageV1) error {
	details = append(details, &errdetails.ErrorInfo{Domain: domain, Reason: string(reason)})
	return &refusal{status: withDetails(status.New(code, message), details...), reason: reason}
}

// TryLater refuses a call that may succeed after a delay.
func TryLater(reason Reason, delay time.Duration, message string) error {
	return New(codes.ResourceExhausted, reason, message, RetryAfter(delay))
}

// TooMuch refuses a call that would fail again.
func TooMuch(reason Reason, format string, args ...any) error {
	return New(codes.ResourceExhausted, reason, fmt.Sprintf(format, args...))
}

// RequestTooLarge refuses a request for its size. It has no reason, and has gRPC's
// own words "larger than max": by these, the first release's client knows to split
// a batch.
func RequestTooLarge(limit int) error {
	return status.Errorf(codes.ResourceExhausted, "the request is larger than maximum size: the server has a limit of %d bytes", limit)
}

// RetryAfter returns the detail that tells a client when to try again.
func RetryAfter(delay time.Duration) *errdetails.RetryInfo {
	return &errdetails.RetryInfo{RetryDelay: durationpb.New(delay)}
}

// ReasonOf returns the reason for which a well-formed call was refused, or "" if
// err is any other error.
func ReasonOf(err error) Reason {
	if refused, ok := errors.AsType[*refusal](err); ok {
		return refused.reason
	}
	return ""
}

func withDetails(plain *status.Status, details ...protoadapt.MessageV1) *status.Status {
	detailed, err := plain.WithDetails(details...)
	if err != nil {
		return plain // A detail had text that is not UTF-8.
	}
	return detailed
}
