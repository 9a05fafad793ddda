package client

import (
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/backoff"
	_ "google.golang.org/grpc/health" // This lets the balancer watch each replica's health.
	"google.golang.org/grpc/keepalive"
	"google.golang.org/grpc/resolver"
)

const (
	roundRobin        = `{"loadBalancingConfig": [{"round_robin": {}}]}`
	healthyRoundRobin = `{"loadBalancingConfig": [{"round_robin": {}}], "healthCheckConfig": {"serviceName": ""}}`
)

// connectTimeout covers TCP, TLS and HTTP/2, which take three round trips, or four
// with TLS 1.2. More would not help, since a server allows a handshake 5 s.
const connectTimeout = 6 * time.Second

// balancing returns the options that spread calls over a target's live replicas.
func balancing(t target) []grpc.DialOption {
	config := healthyRoundRobin
	if len(t.addresses) == 1 {
		// A lone address may be a proxy, which would pass off the health of one
		// replica as that of them all.
		config = roundRobin
	}
	return []grpc.DialOption{
		grpc.WithDefaultServiceConfig(config),
		grpc.WithResolvers(refreshingDNS{resolver.Get("dns")}),
		// By default gRPC waits 20 s for a silent address, and up to two minutes
		// before it notices that a replica is back.
		grpc.WithConnectParams(grpc.ConnectParams{
			MinConnectTimeout: connectTimeout,
			Backoff:           backoff.Config{BaseDelay: 100 * time.Millisecond, Multiplier: 1.6, Jitter: 0.2, MaxDelay: time.Second},
		}),
		// Pings find a replica whose machine vanished without closing its connections.
		grpc.WithKeepaliveParams(keepalive.ClientParameters{Time: 20 * time.Second, Timeout: 10 * time.Second}),
	}
}
