package client

import (
	"context"
	"errors"
	"fmt"

	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/credentials/local"

	"github.com/sudokutrace/sudokutrace/internal/bearer"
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
	if err := bearer.Check(*s.token); err != nil {
		return nil, err
	}
	return append(options, grpc.WithPerRPCCredentials(&tokenHeader{map[string]string{"authorization": "Bearer " + *s.token}})), nil
}

// A tokenHeader adds a token to each call.
type tokenHeader struct{ header map[string]string }

func (t *tokenHeader) GetRequestMetadata(context.Context, ...string) (map[string]string, error) {
	return t.header, nil
}

// RequireTransportSecurity is false because gRPC makes no exception for loopback.
func (*tokenHeader) RequireTransportSecurity() bool { return false }
