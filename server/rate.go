package server

import (
	"net/netip"
	"sync"
	"time"

	"golang.org/x/time/rate"
)

// A clientKey tells clients apart. The token does so behind a proxy, where all
// have the same address.
type clientKey struct {
	network netip.Prefix
	token   int
}

func newClientKey(address netip.Addr, token int) clientKey {
	// One IPv6 host commonly has a whole /64 to choose from.
	network, _ := address.Prefix(min(address.BitLen(), 64)) // the length suits the address
	return clientKey{network, token}
}

// clientRates holds a token bucket for each recent client. A bucket left alone
// until it is full is as good as a new one, so whole generations can be dropped.
type clientRates struct {
	rate  float64
	burst int

	mu            sync.Mutex
	recent, older map[clientKey]*rate.Limiter
	recentSince   time.Time
}

func newClientRates(perSecond float64, burst int) *clientRates {
	return &clientRates{rate: perSecond, burst: burst, recent: map[clientKey]*rate.Limiter{}}
}

// spend charges a client for a call and returns 0, or else says how long the
// client must wait.
func (c *clientRates) spend(client clientKey, now time.Time) time.Duration {
	bucket := c.bucket(client, now)
	if bucket.AllowN(now, 1) {
		return 0
	}
	seconds := min((1-bucket.TokensAt(now))/c.rate, forever.Seconds())
	return time.Duration(max(seconds, 0)*float64(time.Second)).Truncate(time.Millisecond) + time.Millisecond
}

func (c *clientRates) bucket(client clientKey, now time.Time) *rate.Limiter {
	c.mu.Lock()
	defer c.mu.Unlock()
	if now.Sub(c.recentSince).Seconds() > float64(c.burst)/c.rate {
		c.recent, c.older, c.recentSince = map[clientKey]*rate.Limiter{}, c.recent, now
	}
	bucket := c.recent[client]
	if bucket == nil {
		if bucket = c.older[client]; bucket == nil {
			bucket = rate.NewLimiter(rate.Limit(c.rate), c.burst)
		}
		c.recent[client] = bucket
	}
	return bucket
}
