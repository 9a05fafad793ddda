package client

import (
	"regexp"
	"strings"
	"time"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
)

// A failure is what an error means for the next attempt.
type failure int

const (
	// After a final failure, another attempt would fail in the same way.
	final failure = iota
	// A broken replica is gone or going, and another may answer.
	broken
	// A busy service is there, and asks to be called later.
	busy
)

var (
	// A proxy whose upstream dies in mid-call cuts the call short, perhaps in
	// mid-message. Only its text tells that from a server's own INTERNAL.
	cutShort = regexp.MustCompile(`RST_STREAM|without sending trailers|unexpected EOF`)
	// wrapping is what gRPC puts around the cause of a failed connection.
	wrapping = regexp.MustCompile(`connection error: desc = "(?:transport: )?(?:Error while dialing: )?(.*)"$`)
	// timedOut has the ways in which a connection's timeout shows.
	timedOut = regexp.MustCompile(`(error reading server preface: .*use of closed network connection|i/o timeout|context deadline exceeded)$`)
	// hungUp is all that a client sees of most TLS servers' refusals.
	hungUp = regexp.MustCompile(`server preface: (EOF|.*reset by peer)|write: (broken pipe|connection reset by peer)`)
)

// classify also returns the delay that the server asked for, if any.
func classify(err error) (failure, time.Duration) {
	s := status.Convert(err)
	info := detail[*errdetails.RetryInfo](s)
	switch code := s.Code(); {
	case code == codes.ResourceExhausted && info != nil:
		return busy, info.GetRetryDelay().AsDuration()
	case code == codes.Unavailable, code == codes.Internal && cutShort.MatchString(s.Message()):
		return broken, info.GetRetryDelay().AsDuration()
	}
	return final, 0
}

// Reason returns the service's name for why it refused a call, such as
// "REPEATED_GIVEN" or "RATE_LIMITED", or "" if the error has none. Unlike a
// message, a reason never changes. docs/api.md and docs/operations.md list them.
func Reason(err error) string {
	return detail[*errdetails.ErrorInfo](status.Convert(err)).GetReason()
}

// wantsSmallerBatch reports whether a batch met a limit that waiting will not lift.
// Every such limit is on its size or its time, whichever port or proxy reports it.
func wantsSmallerBatch(err error) bool {
	kind, _ := classify(err)
	return status.Code(err) == codes.ResourceExhausted && kind == final
}

func detail[T any](s *status.Status) (none T) {
	for _, candidate := range s.Details() {
		if found, ok := candidate.(T); ok {
			return found
		}
	}
	return none
}

// unavailable words a broken call's error for a person, and keeps its details.
func unavailable(target string, err error) error {
	s := status.Convert(err).Proto()
	s.Code = int32(codes.Unavailable)
	cause := wrapping.ReplaceAllString(s.GetMessage(), "$1")
	cause = strings.ReplaceAll(cause, `\"`, `"`) // The wrapping quotes the cause.
	cause = timedOut.ReplaceAllString(cause, "no answer in time")
	s.Message = target + ": " + strings.TrimPrefix(cause, "dial tcp "+target+": ")
	if hungUp.MatchString(cause) {
		s.Message += " (if the server is running, it may expect TLS or a client certificate)"
	}
	return status.ErrorProto(s)
}
