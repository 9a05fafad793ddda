package admit

import (
	"context"
	"fmt"
	"net/netip"
	"strings"
	"time"

	"google.golang.org/grpc/metadata"

	"github.com/sudokutrace/sudokutrace/internal/bearer"
	"github.com/sudokutrace/sudokutrace/server/internal/admit/caller"
	"github.com/sudokutrace/sudokutrace/server/internal/refusal"
)

// SetTokens replaces the tokens that admit a call. With none, any call is admitted.
func (g *Gate) SetTokens(list []string) {
	tokens := bearer.NewTokens(list)
	g.tokens.Store(&tokens)
}

// Admits reports whether an Authorization header would admit a call.
func (g *Gate) Admits(authorization string) bool {
	tokens := *g.tokens.Load()
	return len(tokens) == 0 || tokens.Find(authorization) != 0
}

// identify checks a call's token. It asks for the header only if it needs it.
func (g *Gate) identify(method string, from netip.AddrPort, authorization func() string) (caller.ID, error) {
	tokens := *g.tokens.Load()
	if len(tokens) == 0 || IsHealthCheck(method) {
		return caller.New(from, 0), nil
	}
	token := tokens.Find(authorization())
	if token == 0 {
		return caller.ID{}, errBadToken
	}
	return caller.New(from, token), nil
}

func (g *Gate) checkRate(client caller.Client) error {
	if g.limits.Rate <= 0 {
		return nil
	}
	if wait := g.rates.spend(client, time.Now()); wait > 0 {
		return refusal.TryLater(refusal.RateLimited, wait,
			fmt.Sprintf("this client has made more than its %v calls a second: slow down, or use SolveBatch", g.limits.Rate))
	}
	return nil
}

// ClientAddress returns where a call comes from, or the zero address if that is
// this process. Only a caller within the process may speak for someone else, by
// naming an address, with or without a port, in x-forwarded-for.
func ClientAddress(ctx context.Context) netip.AddrPort {
	if conn := connectionOf(ctx); !conn.inProcess {
		return conn.from
	}
	forwarded := header(ctx, "x-forwarded-for")
	if withPort, err := netip.ParseAddrPort(forwarded); err == nil {
		return withPort
	}
	address, _ := netip.ParseAddr(forwarded)
	return netip.AddrPortFrom(address, 0)
}

func header(ctx context.Context, name string) string {
	if values := metadata.ValueFromIncomingContext(ctx, name); len(values) > 0 {
		return values[0]
	}
	return ""
}

// IsHealthCheck reports whether a method belongs to the health service.
func IsHealthCheck(fullMethod string) bool {
	return strings.HasPrefix(fullMethod, "/grpc.health.v1.Health/")
}

// isAuxiliary reports whether a method belongs to health or to reflection. These
// do no work to speak of, and must answer when the service itself is full.
func isAuxiliary(fullMethod string) bool {
	return IsHealthCheck(fullMethod) || strings.HasPrefix(fullMethod, "/grpc.reflection.")
}
