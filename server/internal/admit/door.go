package admit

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
	"github.com/sudokutrace/sudokutrace/server/internal/refusal"
)

// A clientKey tells clients apart. The token does so behind a proxy, where all
// have the same address.
type clientKey struct {
	network netip.Prefix
	token   int
}

// Door checks a call's token, and then its client's rate. The rate is
// checked here because the ratelimit interceptor would drop the RetryInfo.
func Door(tokenList []string, rate float64, burst int) auth.AuthFunc {
	tokens, rates := bearer.NewTokens(tokenList), newBuckets[clientKey](rate, burst)
	tooFast := fmt.Sprintf("this client has made more than its %v calls a second: slow down, or use SolveBatch", rate)
	return func(ctx context.Context) (context.Context, error) {
		method, _ := grpc.Method(ctx)
		if IsHealthCheck(method) {
			return ctx, nil
		}
		var token int
		if len(tokens) > 0 {
			if token = tokens.Find(header(ctx, "authorization")); token == 0 {
				return nil, errBadToken
			}
		}
		if rate > 0 && !isReflection(method) {
			if wait := rates.spend(clientKey{networkOf(ClientAddress(ctx)), token}, time.Now()); wait > 0 {
				return nil, refusal.TryLater(refusal.RateLimited, wait, tooFast)
			}
		}
		return ctx, nil
	}
}

// ClientAddress returns where a call comes from, or the zero address if that is
// this process. Only a caller within the process may speak for someone else.
func ClientAddress(ctx context.Context) netip.Addr {
	from, known := peer.FromContext(ctx)
	if !known {
		return netip.Addr{}
	}
	if IsPipe(from.Addr) {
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

// IsPipe reports whether a connection comes from within the process.
func IsPipe(address net.Addr) bool { return address.Network() == "bufconn" }

func header(ctx context.Context, name string) string {
	if values := metadata.ValueFromIncomingContext(ctx, name); len(values) > 0 {
		return values[0]
	}
	return ""
}
