package client

import (
	"context"
	"math/rand/v2"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/status"
)

const (
	firstPause = 20 * time.Millisecond
	maxPause   = 500 * time.Millisecond
	// A pause is lengthened at random, by up to this part of itself.
	jitterDivisor = 4
)

// A retrier paces the attempts of one call. gRPC's own retry policy cannot do
// this: it reads no RetryInfo, and gives up on any call that has had a header.
type retrier struct {
	target   string
	patience time.Duration
	// disabled makes every failure final.
	disabled bool

	pause time.Duration
	// waited is the time spent on an unavailable service since it last answered.
	waited time.Duration
}

// intercept retries a unary call. Its receiver is a copy, and so that call's own.
func (r retrier) intercept(ctx context.Context, method string, req, reply any, conn *grpc.ClientConn, invoke grpc.UnaryInvoker, options ...grpc.CallOption) error {
	for {
		err := invoke(ctx, method, req, reply, conn, options...)
		if err == nil {
			return nil
		}
		if err := r.wait(ctx, err); err != nil {
			return err
		}
	}
}

// renew forgets the failures so far.
func (r *retrier) renew() { r.pause, r.waited = 0, 0 }

// wait returns nil when it is time to try again after err, or else the call's
// final error.
func (r *retrier) wait(ctx context.Context, err error) error {
	kind, asked := classify(err)
	if kind == final || r.disabled {
		return err
	}
	// A server resets a call at its deadline, which a proxy passes on as a broken call.
	deadline, hasDeadline := ctx.Deadline()
	if hasDeadline && !time.Now().Before(deadline) {
		return status.FromContextError(context.DeadlineExceeded).Err()
	}
	r.pause = min(max(2*r.pause, firstPause), maxPause)
	pause := max(r.pause, asked)
	// Clients that were turned away together must not come back together.
	pause += rand.N(pause/jitterDivisor + 1)
	if kind == busy {
		r.waited = 0
	} else {
		err = unavailable(r.target, err)
		if r.waited >= r.patience || asked > r.patience {
			return err
		}
		pause = max(min(pause, r.patience-r.waited), asked)
		r.waited += pause
	}
	// The failure tells the caller more than a deadline's error would.
	if hasDeadline && time.Until(deadline) < pause {
		return err
	}
	select {
	case <-time.After(pause):
		return nil
	case <-ctx.Done():
		return status.FromContextError(ctx.Err()).Err()
	}
}
