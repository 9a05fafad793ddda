package server

import (
	"runtime"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/keepalive"
)

const (
	// handshakeTimeout also bounds how long a silent connection delays a shutdown.
	handshakeTimeout = 5 * time.Second
	maxHeaderBytes   = 64 << 10
	// unaryHeadroom is the calls that a connection may have open beside its
	// streams. At HTTP/2's limit a client waits in silence, so ours come first.
	unaryHeadroom = 1024
)

// transport returns the options that concern connections rather than calls.
func transport(config Config) []grpc.ServerOption {
	options := []grpc.ServerOption{
		// Workers keep their grown stacks; a fresh goroutine grows one on each call.
		grpc.NumStreamWorkers(uint32(16 * runtime.GOMAXPROCS(0))),
		grpc.ConnectionTimeout(handshakeTimeout),
		grpc.MaxHeaderListSize(maxHeaderBytes),
		grpc.MaxRecvMsgSize(config.MaxRequestBytes),
		grpc.MaxConcurrentStreams(uint32(min(config.MaxStreams, countless) + unaryHeadroom)),
		grpc.KeepaliveParams(keepalive.ServerParameters{
			Time:             time.Minute,
			Timeout:          20 * time.Second,
			MaxConnectionAge: max(config.MaxConnectionAge, 0),
		}),
		// The default drops a client that pings more often than every five minutes.
		grpc.KeepaliveEnforcementPolicy(keepalive.EnforcementPolicy{MinTime: 5 * time.Second, PermitWithoutStream: true}),
	}
	if config.TLS != nil {
		options = append(options, grpc.Creds(exceptPipes{credentials.NewTLS(config.TLS)}))
	}
	return options
}
