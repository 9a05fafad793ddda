package client

import (
	"time"

	"google.golang.org/grpc/resolver"
)

// refreshEvery is also the shortest interval that gRPC's DNS resolver allows.
const refreshEvery = 30 * time.Second

// refreshingDNS is gRPC's DNS resolver, asked again at intervals. Left alone it
// looks a name up only when a connection fails, and so misses new replicas.
type refreshingDNS struct{ resolver.Builder }

func (b refreshingDNS) Build(target resolver.Target, conn resolver.ClientConn, options resolver.BuildOptions) (resolver.Resolver, error) {
	// Where TXT queries go unanswered, asking for a service config stalls the first call.
	options.DisableServiceConfig = true
	dns, err := b.Builder.Build(target, conn, options)
	if err != nil {
		return nil, err
	}
	r := &refresher{Resolver: dns, closing: make(chan struct{})}
	go r.run()
	return r, nil
}

type refresher struct {
	resolver.Resolver
	closing chan struct{}
}

func (r *refresher) run() {
	for ticks := time.Tick(refreshEvery); ; {
		select {
		case <-ticks:
			r.ResolveNow(resolver.ResolveNowOptions{})
		case <-r.closing:
			return
		}
	}
}

func (r *refresher) Close() {
	r.closing <- struct{}{}
	r.Resolver.Close()
}
