package admit

import (
	"sync"
	"time"

	"golang.org/x/time/rate"

	"github.com/sudokutrace/sudokutrace/server/internal/admit/caller"
)

// longestWait keeps the wait for a very low rate within what a Duration holds.
const longestWait = 100 * 365 * 24 * time.Hour

// buckets has a token bucket for each recent client. A bucket left alone
// until it is full is as good as a new one, so whole generations can be dropped.
type buckets struct {
	rate  float64
	burst int

	mu            sync.Mutex
	recent, older map[caller.Client]*rate.Limiter
	recentSince   time.Time
}

func newBuckets(perSecond float64, burst int) *buckets {
	return &buckets{rate: perSecond, burst: burst, recent: map[caller.Client]*rate.Limiter{}}
}

// spend takes a token and returns 0, or else says how long it is until the next.
func (b *buckets) spend(key caller.Client, now time.Time) time.Duration {
	bucket := b.bucket(key, now)
	if allowed := bucket.AllowN(now, 1); allowed {
		return 0
	}
	seconds := min((1-bucket.TokensAt(now))/b.rate, longestWait.Seconds())
	return time.Duration(max(seconds, 0)*float64(time.Second)).Truncate(time.Millisecond) + time.Millisecond
}

func (b *buckets) bucket(key caller.Client, now time.Time) *rate.Limiter {
	b.mu.Lock()
	defer b.mu.Unlock()
	if now.Sub(b.recentSince).Seconds() > float64(b.burst)/b.rate {
		b.recent, b.older, b.recentSince = map[caller.Client]*rate.Limiter{}, b.recent, now
	}
	bucket := b.recent[key]
	if bucket == nil {
		bucket = b.older[key]
	}
	if bucket == nil {
		bucket = rate.NewLimiter(rate.Limit(b.rate), b.burst)
	}
	b.recent[key] = bucket
	return bucket
}
