package web

import (
	"errors"
	"fmt"
	"math"
	"net/http"
	"net/url"
	"strconv"

	"connectrpc.com/connect"
	"google.golang.org/genproto/googleapis/rpc/errdetails"
	statuspb "google.golang.org/genproto/googleapis/rpc/status"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/sudokutrace/sudokutrace/server/internal/refusal"
)

const detailsHeader = "Grpc-Status-Details-Bin"

// errorWriter fails a call in whichever protocol it was made.
var errorWriter = connect.NewErrorWriter()

func isRefusal(err error) bool { return refusal.ReasonOf(err) != "" }

// unreadable gives a code to the error, if any, from reading a request.
func unreadable(err error) error {
	if err == nil || connect.CodeOf(err) != connect.CodeUnknown {
		return err
	}
	if tooLarge, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return toConnect(statusOf(refusal.RequestTooLarge(int(tooLarge.Limit))))
	}
	return connect.NewError(connect.CodeInvalidArgument, fmt.Errorf("cannot read the request: %w", err))
}

// statusOf returns the status of an error from either Connect or gRPC.
func statusOf(err error) *status.Status {
	if failure, ok := errors.AsType[*connect.Error](err); ok {
		return status.New(codes.Code(failure.Code()), failure.Message())
	}
	return status.Convert(err)
}

func toConnect(s *status.Status) *connect.Error {
	failure := connect.NewError(connect.Code(s.Code()), errors.New(s.Message()))
	for _, packed := range s.Proto().GetDetails() {
		if detail, err := connect.NewErrorDetail(packed); err == nil {
			failure.AddDetail(detail)
		}
	}
	return failure
}

// refuse fails a call that has not reached vanguard.
func refuse(w http.ResponseWriter, r *http.Request, s *status.Status) {
	setRetryAfter(w.Header(), s)
	_ = errorWriter.Write(w, r, toConnect(s)) // It fails only if the client has gone.
}

// setStatus fails a call as a gRPC server would, for vanguard to translate. The
// prefix is "" before the response has begun, and http.TrailerPrefix after.
func setStatus(header http.Header, prefix string, err error) {
	s := statusOf(err)
	header.Set(prefix+"Grpc-Status", strconv.Itoa(int(s.Code())))
	header.Set(prefix+"Grpc-Message", url.PathEscape(s.Message()))
	if encoded, err := proto.Marshal(s.Proto()); err == nil {
		header.Set(prefix+detailsHeader, connect.EncodeBinaryHeader(encoded))
	}
	setRetryAfter(header, s)
}

// statusIn returns the status in a response's headers, or nil unless there is one
// with details.
func statusIn(header http.Header) *status.Status {
	encoded, err := connect.DecodeBinaryHeader(header.Get(detailsHeader))
	if err != nil || len(encoded) == 0 {
		return nil
	}
	var s statuspb.Status
	if err := proto.Unmarshal(encoded, &s); err != nil {
		return nil
	}
	return status.FromProto(&s)
}

// setRetryAfter repeats a refusal's RetryInfo in the header that HTTP clients heed.
func setRetryAfter(header http.Header, s *status.Status) {
	for _, detail := range s.Details() {
		if info, ok := detail.(*errdetails.RetryInfo); ok {
			header.Set("Retry-After", strconv.Itoa(int(math.Ceil(info.GetRetryDelay().AsDuration().Seconds()))))
		}
	}
}
