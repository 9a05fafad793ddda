package server

import (
	"context"
	"net"

	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/credentials/insecure"

	"github.com/sudokutrace/sudokutrace/server/internal/admit"
)

// pipeBytes is the buffer of an in-process connection, in each direction.
const pipeBytes = 256 << 10

// Dial connects to the server from within its process, whether or not it is
// listening. Such a connection has no TLS, and is believed when it names a
// call's client in x-forwarded-for. Tokens and limits apply as on any other.
// Give it to grpc.WithContextDialer, with a target such as "passthrough:///sudoku".
// Package client cannot tell that this is local, so a token needs its WithInsecureToken.
func (s *Server) Dial(ctx context.Context) (net.Conn, error) {
	s.servePipe.Do(func() {
		go s.grpc.Serve(s.pipe) //nolint:errcheck // It fails only after Shutdown, and then so does the dial.
	})
	return s.pipe.DialContext(ctx)
}

// exceptPipes secures the connections that come from outside the process.
type exceptPipes struct {
	credentials.TransportCredentials
}

func (c exceptPipes) ServerHandshake(conn net.Conn) (net.Conn, credentials.AuthInfo, error) {
	if admit.IsPipe(conn.RemoteAddr()) {
		return insecure.NewCredentials().ServerHandshake(conn)
	}
	return c.TransportCredentials.ServerHandshake(conn)
}
