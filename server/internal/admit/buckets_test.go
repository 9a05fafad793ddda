package admit

import (
	"net/netip"
	"testing"
	"time"

	"github.com/sudokutrace/sudokutrace/server/internal/admit/caller"
)

func TestClientsHaveBucketsOfTheirOwn(t *testing.T) {
	rates, start := newBuckets(2, 1), time.Now()
	for _, call := range []struct {
		address    string
		token      uint64
		at, toWait time.Duration
	}{
		{"192.0.2.1", 0, 0, 0},
		{"192.0.2.1", 0, 0, 501 * time.Millisecond},
		{"192.0.2.2", 0, 0, 0},
		{"192.0.2.1", 1, 0, 0},
		{"2001:db8::1", 0, 0, 0},
		{"2001:db8::2", 0, 250 * time.Millisecond, 251 * time.Millisecond},
		{"2001:db8:0:1::1", 0, 500 * time.Millisecond, 0},
		{"192.0.2.1", 0, 501 * time.Millisecond, 0},
		// A new generation has begun, and remembers the bucket that is not yet full.
		{"2001:db8:0:1::1", 0, 750 * time.Millisecond, 251 * time.Millisecond},
	} {
		if got := rates.spend(caller.New(netip.AddrPortFrom(netip.MustParseAddr(call.address), 0), call.token).Client, start.Add(call.at)); got != call.toWait {
			t.Errorf("%+v: told to wait %v", call, got)
		}
	}
	rates.spend(caller.Client{}, start.Add(time.Minute))
	rates.spend(caller.Client{}, start.Add(2*time.Minute))
	if kept := len(rates.recent) + len(rates.older); kept != 2 {
		t.Errorf("%d buckets are kept for one client", kept)
	}
}
