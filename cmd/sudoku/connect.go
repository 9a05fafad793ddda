package main

import (
	"context"
	"net"
	"time"

	"github.com/spf13/pflag"
	"google.golang.org/grpc"
	"google.golang.org/grpc/test/bufconn"

	"github.com/sudokutrace/sudokutrace/client"
	"github.com/sudokutrace/sudokutrace/server"
)

// connectFlags say which service a command calls.
type connectFlags struct {
	server string
}

func (f *connectFlags) register(flags *pflag.FlagSet) {
	flags.StringVar(&f.server, "server", "", "`address` of a running service (default: start one in this process)")
}

// connect returns a client of the named service or, if none is named, of one in
// this process that allows searches of timeLimit. Both last until the program ends.
func (f *connectFlags) connect(timeLimit time.Duration) (*client.Client, error) {
	if f.server != "" {
		return client.New(f.server)
	}
	pipe := bufconn.Listen(256 << 10)
	go func() {
		_ = server.New(server.Config{MaxSearchTime: max(timeLimit, 0)}).Serve(pipe) // a pipe that stays open cannot fail
	}()
	dial := grpc.WithContextDialer(func(ctx context.Context, _ string) (net.Conn, error) { return pipe.DialContext(ctx) })
	return client.New("passthrough:///in-process", client.WithDialOptions(dial))
}
