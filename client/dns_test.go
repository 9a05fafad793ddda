package client

import (
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"google.golang.org/grpc/resolver"
	"google.golang.org/grpc/resolver/manual"
)

func TestNamesAreLookedUpAgainUntilClosed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var lookups atomic.Int64
		dns := manual.NewBuilderWithScheme("dns")
		dns.ResolveNowCallback = func(resolver.ResolveNowOptions) { lookups.Add(1) }
		r, err := refreshingDNS{dns}.Build(resolver.Target{}, nil, resolver.BuildOptions{})
		if err != nil {
			t.Fatal(err)
		}
		time.Sleep(3*refreshEvery + time.Second)
		r.Close()
		time.Sleep(time.Hour)
		if lookups.Load() != 3 {
			t.Errorf("%d lookups, want 3", lookups.Load())
		}
	})
}
