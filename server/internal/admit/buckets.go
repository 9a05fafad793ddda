package admit

import (
	"sync"
	"time"

	"golang.org/x/time/rate"
)

// longestWait keeps the wait for a very low rate within what a Duration holds.
const longestWait = 100 * 365 * 24 * time.Hour

// buckets has a token bucket for each recent key. A bucket left alone
// until it is full is as good as a new one, so whole generations can be dropped.
type buckets[K comparable] struct {
	rate  float64
	burst int

	mu            sync.Mutex
	recent, older map[K]*rate.Limiter
	recentSince   time.Time
}

func newBuckets[K comparable](perSecond float64, burst int) *buckets[K] {
	return &buckets[K]{rate: perSecond, burst: burst, recent: map[K]*rate.Limiter{}}
}

// spend takes a token and returns 0, or else says how long it is until the next.
func (b *buckets[K]) spend(key K, now time.Time) time.Duration {
	bucket := b.bucket(key, now)
	if bucket.AllowN(now, 1) {
		return 0
	}
	seconds := min((1-bucket.TokensAt(now))/b.rate, longestWait.Seconds())
	return time.Duration(max(seconds, 0)*float64(time.Second)).Truncate(time.Millisecond) + time.Millisecond
}

func (b *buckets[K]) empty(key K, now time.Time) bool { return b.bucket(key, now).TokensAt(now) < 1 }

func (b *buckets[K]) bucket(key K, now time.Time) *rate.Limiter {
	b.mu.Lock()
	defer b.mu.Unlock()
	if now.Sub(b.recentSince).Seconds() > float64(b.burst)/b.rate {
		b.recent, b.older, b.recentSince = map[K]*rate.Limiter{}, b.recent, now
	}
	bucket := b.recent[key]
	if bucket == nil {
		if bucket = b.older[key]; bucket == nil {
			bucket = rate.NewLimiter(rate.Limit(b.rate), b.burst)
		}
		b.recent[key] = bucket
	}
	return bucket
}
