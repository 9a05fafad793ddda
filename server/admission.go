package server

import (
	"context"
	"fmt"
	"net"
	"net/netip"
	"time"

	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/auth"
	"google.golang.org/grpc"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/peer"

	"github.com/sudokutrace/sudokutrace/internal/bearer"
)

// A clientKey tells clients apart. The token does so behind a proxy, where all
// have the same address.
type clientKey struct {
	network netip.Prefix
	token   int
}

// admission checks a call's token, and then its client's rate. The rate is
// checked here because the ratelimit interceptor would drop the RetryInfo.
func admission(config Config) auth.AuthFunc {
	tokens, rates := bearer.NewTokens(config.Tokens), newBuckets[clientKey](config.Rate, config.Burst)
	tooFast := fmt.Sprintf("this client has made more than its %v calls a second: slow down, or use SolveBatch", config.Rate)
	return func(ctx context.Context) (context.Context, error) {
		method, _ := grpc.Method(ctx)
		if isHealthCheck(method) {
			return ctx, nil
		}
		var token int
		if len(tokens) > 0 {
			if token = tokens.Find(header(ctx, "authorization")); token == 0 {
				return nil, errBadToken
			}
		}
		if config.Rate > 0 && !isReflection(method) {
			if wait := rates.spend(clientKey{networkOf(clientAddress(ctx)), token}, time.Now()); wait > 0 {
				return nil, tryLater(reasonRateLimited, wait, tooFast)
			}
		}
		return ctx, nil
	}
}

// clientAddress returns where a call comes from, or the zero address if that is
// this process. Only a caller within the process may speak for someone else.
func clientAddress(ctx context.Context) netip.Addr {
	from, known := peer.FromContext(ctx)
	if !known {
		return netip.Addr{}
	}
	if isPipe(from.Addr) {
		address, _ := netip.ParseAddr(header(ctx, "x-forwarded-for"))
		return address.Unmap()
	}
	tcp, _ := from.Addr.(*net.TCPAddr)
	return tcp.AddrPort().Addr().Unmap()
}

// networkOf lumps together an IPv6 /64, of which one host commonly has the pick.
func networkOf(address netip.Addr) netip.Prefix {
	network, _ := address.Prefix(min(address.BitLen(), 64)) // the length suits the address
	return network
}

func header(ctx context.Context, name string) string {
	if values := metadata.ValueFromIncomingContext(ctx, name); len(values) > 0 {
		return values[0]
	}
	return ""
}
