package web

import (
	"math"
	"net/http"
	"strconv"

	"connectrpc.com/connect"
	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/genproto/googleapis/rpc/status"
	"google.golang.org/protobuf/proto"
)

// addRetryAfter repeats a refusal's RetryInfo in the header that HTTP clients heed.
func addRetryAfter(response *http.Response) error {
	var refusal status.Status
	encoded, err := connect.DecodeBinaryHeader(response.Header.Get("Grpc-Status-Details-Bin"))
	if err == nil {
		err = proto.Unmarshal(encoded, &refusal)
	}
	for _, detail := range refusal.GetDetails() {
		if info := new(errdetails.RetryInfo); detail.UnmarshalTo(info) == nil {
			response.Header.Set("Retry-After", strconv.Itoa(int(math.Ceil(info.GetRetryDelay().AsDuration().Seconds()))))
		}
	}
	return err
}
