package client_test

import (
	"context"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/sudokutrace/sudokutrace/client"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
)

var (
	errGone  = status.Error(codes.Unavailable, "gone")
	errReset = status.Error(codes.Internal, "stream terminated by RST_STREAM with error code: INTERNAL_ERROR")
)

func comeBackIn(code codes.Code, delay time.Duration) error {
	refusal, _ := status.New(code, "not now").WithDetails(&errdetails.RetryInfo{RetryDelay: durationpb.New(delay)})
	return refusal.Err()
}

// failing makes the first n attempts fail and the next succeed, with no network.
func failing(n int, err error) client.Option {
	return client.WithDialOptions(grpc.WithChainUnaryInterceptor(
		func(context.Context, string, any, any, *grpc.ClientConn, grpc.UnaryInvoker, ...grpc.CallOption) error {
			n--
			if n >= 0 {
				return err
			}
			return nil
		}))
}

// The clock in these tests is synctest's, so their durations are exact.
func TestRetries(t *testing.T) {
	const ms, always = time.Millisecond, 1 << 30
	busy := comeBackIn(codes.ResourceExhausted, time.Second)
	for name, tc := range map[string]struct {
		failures    int
		err         error
		option      client.Option
		timeout     time.Duration
		want        codes.Code
		least, most time.Duration
	}{
		"replica gone":           {failures: 3, err: errGone, least: 140 * ms, most: 175 * ms},
		"reset by a proxy":       {failures: 1, err: errReset, least: 20 * ms, most: 25 * ms},
		"nobody there":           {failures: always, err: errGone, want: codes.Unavailable, least: 1500 * ms, most: 1500 * ms},
		"always reset":           {failures: always, err: errReset, want: codes.Unavailable, least: 1500 * ms, most: 1500 * ms},
		"more patience":          {failures: always, err: errGone, option: client.WithPatience(time.Hour), want: codes.Unavailable, least: time.Hour, most: time.Hour},
		"no patience":            {failures: 1, err: errGone, option: client.WithPatience(0), want: codes.Unavailable},
		"back soon":              {failures: 1, err: comeBackIn(codes.Unavailable, time.Second), least: 1000 * ms, most: 1250 * ms},
		"back too late":          {failures: 1, err: comeBackIn(codes.Unavailable, time.Hour), want: codes.Unavailable},
		"busy for long":          {failures: 1000, err: busy, least: 1000 * time.Second, most: 1250 * time.Second},
		"busy beyond a deadline": {failures: always, err: busy, timeout: 2900 * ms, want: codes.ResourceExhausted, least: 2000 * ms, most: 2500 * ms},
		"busy, without failover": {failures: 1, err: busy, option: client.WithoutFailover(), want: codes.ResourceExhausted},
		"reset at its deadline":  {failures: 1, err: errReset, timeout: -1, want: codes.DeadlineExceeded},
		"too large":              {failures: 1, err: status.Error(codes.ResourceExhausted, "too large"), want: codes.ResourceExhausted},
		"panic":                  {failures: 1, err: status.Error(codes.Internal, "internal error"), want: codes.Internal},
		"no token":               {failures: 1, err: status.Error(codes.Unauthenticated, "no token"), want: codes.Unauthenticated},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				options, ctx := []client.Option{failing(tc.failures, tc.err)}, t.Context()
				if tc.option != nil {
					options = append(options, tc.option)
				}
				if tc.timeout != 0 {
					var cancel context.CancelFunc
					ctx, cancel = context.WithTimeout(ctx, tc.timeout)
					defer cancel()
				}
				start := time.Now()
				_, err := testserver.Dial(t, "127.0.0.1:1", options...).Solve(ctx, testboard.Easy, nil)
				if took := time.Since(start); status.Code(err) != tc.want || took < tc.least || took > tc.most {
					t.Errorf("got %v after %v, want %v after %v to %v", err, took, tc.want, tc.least, tc.most)
				}
			})
		})
	}
}

func TestCancellingEndsTheWaitForABusyServer(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		time.AfterFunc(time.Second, cancel)
		c := testserver.Dial(t, "127.0.0.1:1", failing(1, comeBackIn(codes.ResourceExhausted, time.Hour)))
		if _, err := c.Solve(ctx, testboard.Easy, nil); status.Code(err) != codes.Canceled {
			t.Errorf("got %v", err)
		}
	})
}

func TestFailureNamesTheAddressAndTheCause(t *testing.T) {
	for cause, want := range map[string]string{
		"transport: Error while dialing: dial tcp 127.0.0.1:1: connection refused": "connection refused",
		"transport: Error while dialing: dial tcp 127.0.0.1:1: i/o timeout":        "no answer in time",
		"error reading server preface: read tcp: use of closed network connection": "no answer in time",
	} {
		failure := status.Errorf(codes.Unavailable, "connection error: desc = %q", cause)
		_, err := testserver.Dial(t, "127.0.0.1:1", failing(1, failure), client.WithPatience(0)).Solve(t.Context(), testboard.Easy, nil)
		if got := status.Convert(err).Message(); got != "127.0.0.1:1: "+want {
			t.Errorf("%s: got %q", cause, got)
		}
	}
}

// wantError checks an error's code, and that its message has the given words.
func wantError(t *testing.T, err error, code codes.Code, words string) {
	t.Helper()
	if status.Code(err) != code || !strings.Contains(status.Convert(err).Message(), words) {
		t.Errorf("got %v, want %v with %q", err, code, words)
	}
}

func TestFailedConnectionNamesItsCausePlainly(t *testing.T) {
	wrapped := status.Error(codes.Unavailable, `connection error: desc = "transport: unknown authority \"Test\""`)
	_, err := testserver.Dial(t, "127.0.0.1:1", failing(1, wrapped), client.WithPatience(0)).Solve(t.Context(), testboard.Easy, nil)
	wantError(t, err, codes.Unavailable, `127.0.0.1:1: unknown authority "Test"`)
}
