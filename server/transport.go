package server

import (
	"runtime"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/keepalive"

	"github.com/sudokutrace/sudokutrace/server/internal/admit"
)

const (
	// handshakeTimeout also bounds how long a silent connection delays a shutdown.
	handshakeTimeout = 5 * time.Second
	maxHeaderBytes   = 64 << 10
	// unaryHeadroom is how many calls a connection may have open beside its streams.
	// A client that reaches HTTP/2's limit waits without being told, so that limit
	// lies above the server's own.
	unaryHeadroom = 1024
	// streamWindow is what a client may send before its call is admitted. Left to
	// itself, gRPC lets that grow to 16 MiB. An admitted request gets a window of
	// its own size, and a connection's window holds no memory.
	streamWindow     = 64 << 10
	connectionWindow = 16 << 20
	// Every connection keeps a read buffer. gRPC's 32 KiB would be most of an idle
	// one's memory, and large frames are read past the buffer anyway.
	readBufferBytes = 4 << 10
	// Workers keep their grown stacks, while a fresh goroutine grows one on each call.
	workersPerCore = 16

	// A client that is silent for pingAfter is pinged, and has pingTimeout to answer.
	// The pings also tell a proxy that a silent call is alive: see deploy/nginx.conf.
	pingAfter, pingTimeout = 20 * time.Second, time.Minute
	// By default, gRPC drops a client that pings more often than every five minutes.
	minPingInterval = 5 * time.Second
)

// transport returns the options that concern connections rather than calls.
func transport(config Config, gate *admit.Gate) []grpc.ServerOption {
	outside := insecure.NewCredentials()
	if config.TLS != nil {
		outside = credentials.NewTLS(config.TLS)
	}
	if config.MaxConnectionAge > 0 {
		outside = aging{outside, config.MaxConnectionAge}
	}
	return []grpc.ServerOption{
		grpc.Creds(gate.Credentials(outside)),
		grpc.NumStreamWorkers(uint32(workersPerCore * runtime.GOMAXPROCS(0))),
		grpc.ConnectionTimeout(handshakeTimeout),
		grpc.MaxHeaderListSize(maxHeaderBytes),
		grpc.MaxConcurrentStreams(uint32(min(config.MaxStreams, unlimitedCount) + unaryHeadroom)),
		grpc.ReadBufferSize(readBufferBytes),
		grpc.StaticStreamWindowSize(streamWindow),
		grpc.StaticConnWindowSize(connectionWindow),
		grpc.KeepaliveParams(keepalive.ServerParameters{Time: pingAfter, Timeout: pingTimeout}),
		grpc.KeepaliveEnforcementPolicy(keepalive.EnforcementPolicy{MinTime: minPingInterval, PermitWithoutStream: true}),
	}
}
