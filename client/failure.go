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
	// final: another attempt would fail in the same way.
	final failure = iota
	// broken: the replica is gone or going, and another may answer.
	broken
	// busy: the service is there, and asks to be called later.
	busy
)

var (
	// A proxy whose upstream dies in mid-call cuts the call short, perhaps in
	// mid-message. Only its text tells that from a server's own INTERNAL.
	cutShort = regexp.MustCompile(`RST_STREAM|without sending trailers|unexpected EOF`)
	// wrapping is what gRPC puts around the cause of a failed connection.
	wrapping = regexp.MustCompile(`connection error: desc = "(?:transport: )?(?:Error while dialing: )?(.*)"$`)
)

// classify also returns the delay that the server asked for, if any.
func classify(err error) (failure, time.Duration) {
	s := status.Convert(err)
	var info *errdetails.RetryInfo
	for _, detail := range s.Details() {
		if found, ok := detail.(*errdetails.RetryInfo); ok {
			info = found
		}
	}
	switch code := s.Code(); {
	case code == codes.ResourceExhausted && info != nil:
		return busy, info.GetRetryDelay().AsDuration()
	case code == codes.Unavailable, code == codes.Internal && cutShort.MatchString(s.Message()):
		return broken, info.GetRetryDelay().AsDuration()
	}
	return final, 0
}

// unavailable words a broken call's error for a person, and keeps its details.
func unavailable(target string, err error) error {
	s := status.Convert(err).Proto()
	s.Code = int32(codes.Unavailable)
	cause := wrapping.ReplaceAllString(s.GetMessage(), "$1")
	s.Message = target + ": " + strings.TrimPrefix(cause, "dial tcp "+target+": ")
	return status.ErrorProto(s)
}
