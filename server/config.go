package server

import (
	"cmp"
	"crypto/tls"
	"log/slog"
	"time"
)

// Config sets up a [Server]. The zero value is ready to use.
type Config struct {
	// TLS, unless nil, secures every connection. For mutual TLS, set its
	// ClientCAs and ClientAuth.
	TLS *tls.Config
	// Tokens, unless empty, are the bearer tokens of which every call but a
	// health check must carry one.
	Tokens []string

	// Logger gets a line for each call, at a level that follows its status.
	// Nil logs nothing.
	Logger *slog.Logger
	// MaxSearchTime is the time limit of a search whose request sets none, or
	// a longer one.
	MaxSearchTime time.Duration
	// MaxListed is the most solutions that one response lists. On large boards
	// it is fewer, so that the response fits a default client.
	MaxListed int
	// MaxRequestBytes is the size of the largest request.
	MaxRequestBytes int
	// MaxStall is how long a stream may sit unread.
	MaxStall time.Duration
}

// The limits that apply where a [Config] leaves them 0.
const (
	DefaultMaxSearchTime = 10 * time.Second
	DefaultMaxListed     = 10_000
)

func (c Config) withDefaults() Config {
	c.Logger = cmp.Or(c.Logger, slog.New(slog.DiscardHandler))
	c.MaxSearchTime = cmp.Or(c.MaxSearchTime, DefaultMaxSearchTime)
	c.MaxListed = cmp.Or(c.MaxListed, DefaultMaxListed)
	c.MaxRequestBytes = cmp.Or(c.MaxRequestBytes, 2<<20)
	c.MaxStall = cmp.Or(c.MaxStall, time.Minute)
	return c
}
