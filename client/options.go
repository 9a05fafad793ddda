package client

import (
	"crypto/tls"
	"time"

	"google.golang.org/grpc"
)

// DefaultPatience applies without [WithPatience].
const DefaultPatience = 1500 * time.Millisecond

// An Option changes how [New] connects.
type Option func(*settings)

type settings struct {
	tls           *tls.Config
	token         *string
	insecureToken bool
	patience      time.Duration
	noFailover    bool
	dial          []grpc.DialOption
}

// WithTLS connects with TLS; the default is clear text. A nil config trusts the
// system's roots. For mutual TLS, set its Certificates.
func WithTLS(config *tls.Config) Option {
	if config == nil {
		config = new(tls.Config)
	}
	return func(s *settings) { s.tls = config }
}

// WithToken sends a bearer token with every call; the default is none. Without
// [WithTLS], the target must be on loopback or a Unix socket.
func WithToken(token string) Option {
	return func(s *settings) { s.token = &token }
}

// WithInsecureToken lets the token go to any address without TLS, for networks
// that encrypt by other means. By default that is an error.
func WithInsecureToken() Option {
	return func(s *settings) { s.insecureToken = true }
}

// WithPatience sets how long a call pauses, over all its retries, for a service
// that is unavailable. The default is 1.5 s; 0 gives up at the first failure.
// A stream's patience is renewed by each new event. A busy service is another
// matter: a call waits for it until the call's context ends.
func WithPatience(patience time.Duration) Option {
	return func(s *settings) { s.patience = patience }
}

// WithoutFailover makes each call once, on one connection, as suits a server in
// the same process or a caller with a retry policy of its own. By default the
// client balances, watches its connections, retries, resumes and splits batches.
func WithoutFailover() Option {
	return func(s *settings) { s.noFailover = true }
}

// WithDialOptions passes options to gRPC. They come after the client's own, and
// so override them.
func WithDialOptions(options ...grpc.DialOption) Option {
	return func(s *settings) { s.dial = append(s.dial, options...) }
}
