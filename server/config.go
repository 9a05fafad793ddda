package server

import (
	"cmp"
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"math"
	"runtime"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"go.opentelemetry.io/otel/trace"

	"github.com/sudokutrace/sudokutrace/internal/bearer"
	"github.com/sudokutrace/sudokutrace/server/internal/admit"
)

// Config sets up a [Server]. The zero value is ready to use: a limit that is not
// above 0 has its default, and whatever else is left out is off and costs nothing.
type Config struct {
	// TLS secures every connection. For mutual TLS, set its ClientCAs and ClientAuth.
	// To renew certificates while the server runs, set its GetConfigForClient.
	TLS *tls.Config
	// Tokens are the bearer tokens, one of which every call but a health check
	// must carry. Each is printable ASCII, with no spaces. [Server.SetTokens]
	// replaces them.
	Tokens []string

	// Logger gets a line for each call, at a level that follows its status:
	// Debug for a call that succeeds.
	Logger *slog.Logger
	// Metrics is where the server registers its metrics. If it has another gRPC
	// server's too, keep them apart with prometheus.WrapRegistererWithPrefix.
	Metrics prometheus.Registerer
	// Tracing gets a span for each call, which continues the caller's trace.
	Tracing trace.TracerProvider

	// MaxSearchTime is the time limit of a search whose request sets none, or
	// a longer one. The default is 10 seconds.
	MaxSearchTime time.Duration
	// MaxListed is the most solutions that one response lists; by default
	// 10,000. On large boards it is fewer, so that the response fits a default client.
	MaxListed int
	// MaxSearches is how many searches run at once, beside cheap ones in their first
	// millisecond. The default is GOMAXPROCS.
	MaxSearches int
	// Rate is how many calls a second one client may make; by default, any
	// number. Burst is how many it may make at once; by default, a second's worth.
	Rate  float64
	Burst int
	// MaxConnectionAge is when a client is asked to connect anew, and so to find
	// new replicas. Its open calls go on. The default is never.
	MaxConnectionAge time.Duration

	// Unlimited makes "no limit" the default of all the fields below. It suits a
	// server that only its own process calls, and which should refuse it nothing.
	Unlimited bool
	// MaxRequestBytes is the size of the largest request; by default 2 MiB.
	MaxRequestBytes int
	// MaxBatch is the most puzzles in a batch; by default 10,000.
	MaxBatch int
	// MaxBatchTime is how long a whole batch may search; by default a minute.
	MaxBatchTime time.Duration
	// MaxQueue is how many unary calls may wait for their turn to search; by
	// default 64. MaxQueueTime is how long one may wait, in all, before its search
	// is under way; by default 10 seconds.
	MaxQueue     int
	MaxQueueTime time.Duration
	// MaxStreams is the most streams open at once; by default 1,024. One whose
	// board is larger than 16x16 counts once for each 256 cells.
	MaxStreams int
	// MaxStall is how long a stream may sit unread, or a request unfinished; by
	// default a minute.
	MaxStall time.Duration
	// MaxMemoryBytes is the memory that requests, searches and unsent responses may
	// take together. The default is 128 MiB for each core, and at least 256 MiB, or
	// 256 KiB for each of MaxStreams if that is more. The process needs about twice
	// as much, given a limit such as GOMEMLIMIT for its garbage.
	MaxMemoryBytes int64
	// MaxConnections is the most connections on both ports together, and also the
	// most health watches. The default is 2,048, or twice MaxStreams if that is more.
	MaxConnections int
}

func (c Config) validate() error {
	if c.TLS != nil && len(c.TLS.Certificates) == 0 && c.TLS.GetCertificate == nil && c.TLS.GetConfigForClient == nil {
		return errors.New("the TLS settings have no certificate")
	}
	for i, token := range c.Tokens {
		if err := bearer.Check(token); err != nil {
			return fmt.Errorf("token %d: %w", i+1, err)
		}
	}
	return nil
}

// These stand for no limit. They are out of reach, yet safe to add to.
const (
	unlimitedBytes = math.MaxInt64 >> 16
	unlimitedCount = math.MaxInt32 / 2
	unlimitedTime  = 100 * 365 * 24 * time.Hour
)

const (
	defaultStreams  = 1024
	memoryPerCore   = 128 << 20
	memoryPerStream = 256 << 10
	// A proxy such as nginx opens a connection for each call.
	connectionsPerStream = 2
)

// WithDefaults returns the settings that a server made from c has.
func (c Config) WithDefaults() Config {
	c.Logger = cmp.Or(c.Logger, slog.New(slog.DiscardHandler))
	fill(&c.MaxSearchTime, 10*time.Second)
	fill(&c.MaxListed, 10_000)
	fill(&c.MaxSearches, runtime.GOMAXPROCS(0))
	if c.Rate > 0 {
		fill(&c.Burst, int(min(math.Ceil(c.Rate), unlimitedCount)))
	}
	if c.Unlimited {
		for _, count := range []*int{&c.MaxRequestBytes, &c.MaxBatch, &c.MaxQueue, &c.MaxStreams, &c.MaxConnections} {
			fill(count, unlimitedCount)
		}
		fill(&c.MaxMemoryBytes, unlimitedBytes)
		for _, duration := range []*time.Duration{&c.MaxBatchTime, &c.MaxQueueTime, &c.MaxStall} {
			fill(duration, unlimitedTime)
		}
	}
	fill(&c.MaxRequestBytes, 2<<20)
	fill(&c.MaxBatch, 10_000)
	fill(&c.MaxBatchTime, time.Minute)
	fill(&c.MaxQueue, 64)
	fill(&c.MaxQueueTime, 10*time.Second)
	fill(&c.MaxStreams, defaultStreams)
	fill(&c.MaxStall, time.Minute)
	streams := int64(max(c.MaxStreams, defaultStreams))
	fill(&c.MaxMemoryBytes, max(memoryPerCore*int64(runtime.GOMAXPROCS(0)), memoryPerStream*min(streams, unlimitedCount)))
	fill(&c.MaxConnections, int(min(streams, unlimitedCount/connectionsPerStream)*connectionsPerStream))
	return c
}

func (c Config) admission() admit.Limits {
	return admit.Limits{
		Rate: c.Rate, Burst: c.Burst,
		MaxSearches: c.MaxSearches, MaxQueue: c.MaxQueue, MaxStreams: c.MaxStreams,
		MaxRequestBytes: c.MaxRequestBytes, MaxConnections: c.MaxConnections, MaxMemoryBytes: c.MaxMemoryBytes,
		MaxQueueTime: c.MaxQueueTime, MaxStall: c.MaxStall,
	}
}

func fill[T int | int64 | time.Duration](limit *T, fallback T) {
	if *limit <= 0 {
		*limit = fallback
	}
}
