package client

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/credentials/local"
)

// ErrInsecureToken is the error of [New] for a token that would leave this
// machine in clear text.
var ErrInsecureToken = errors.New("a token needs TLS to leave this machine")

// credentials returns the options that secure a connection and identify its calls.
func (s *settings) credentials(t target) ([]grpc.DialOption, error) {
	transport := insecure.NewCredentials()
	switch {
	case s.tls != nil:
		transport = credentials.NewTLS(s.tls)
	case s.token != nil && !s.insecureToken:
		if !t.isLocal() {
			return nil, fmt.Errorf("server address %q: %w", t.text, ErrInsecureToken)
		}
		// These check the peer itself, in case "localhost" resolves to another machine.
		transport = local.NewCredentials()
	}
	options := []grpc.DialOption{grpc.WithTransportCredentials(transport)}
	if s.token == nil {
		return options, nil
	}
	if *s.token == "" || strings.ContainsFunc(*s.token, func(r rune) bool { return r <= ' ' || r > '~' }) {
		return nil, errors.New("a token must be one or more printable ASCII characters, with no spaces")
	}
	return append(options, grpc.WithPerRPCCredentials(&bearer{map[string]string{"authorization": "Bearer " + *s.token}})), nil
}

// A bearer adds a token to each call.
type bearer struct{ header map[string]string }

func (b *bearer) GetRequestMetadata(context.Context, ...string) (map[string]string, error) {
	return b.header, nil
}

// RequireTransportSecurity is false because gRPC makes no exception for loopback.
func (*bearer) RequireTransportSecurity() bool { return false }
