package refusal

import (
	"fmt"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
)

// The reasons for which a request is INVALID_ARGUMENT.
const (
	MalformedPuzzle Reason = "MALFORMED_PUZZLE"
	RepeatedGiven   Reason = "REPEATED_GIVEN"
	badOption       Reason = "BAD_OPTION"
)

// Malformed refuses a request whose puzzle cannot be read.
func Malformed(field, format string, args ...any) error {
	return Invalid(field, MalformedPuzzle, fmt.Sprintf(format, args...), nil)
}

// BadOption refuses a request for the value of one of its options.
func BadOption(field, format string, args ...any) error {
	return Invalid(field, badOption, fmt.Sprintf(format, args...), nil)
}

// Invalid refuses a request for what one of its fields holds. The metadata goes
// into the ErrorInfo.
func Invalid(field string, reason Reason, message string, metadata map[string]string) error {
	return withDetails(status.New(codes.InvalidArgument, message),
		&errdetails.BadRequest{FieldViolations: []*errdetails.BadRequest_FieldViolation{{Field: field, Description: message}}},
		&errdetails.ErrorInfo{Domain: domain, Reason: string(reason), Metadata: metadata},
	).Err()
}
