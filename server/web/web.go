// Package web puts a [server.Server] within reach of browsers and curl. It
// serves static files, and translates Connect and gRPC-Web calls into gRPC calls
// on that server, whose TLS, tokens and limits therefore apply to both ports.
package web

import (
	"context"
	"crypto/tls"
	"errors"
	"io/fs"
	"log/slog"
	"net"
	"net/http"
	"time"

	"github.com/sudokutrace/sudokutrace/server"
	"github.com/sudokutrace/sudokutrace/server/internal/admit"
	"github.com/sudokutrace/sudokutrace/server/internal/inside"
)

const (
	readHeaderTimeout = 10 * time.Second
	idleTimeout       = 2 * time.Minute
	maxHeaderBytes    = 64 << 10
	// linger is the time allowed, after the grace period, to pass on the
	// statuses with which the backend has ended its calls.
	linger = time.Second
)

// Config sets up a [Server]. The zero value serves the API alone.
type Config struct {
	// Files, unless nil, are served at the root. They need no token, so that a
	// page can ask for one.
	Files fs.FS
	// Origins are the other sites whose pages may call the API, each as a
	// browser writes it: "https://example.com".
	Origins []string
	// Hosts are the names by which the port is reached, as in "sudoku.example.com".
	// If there are any, or if the port is on loopback, a request in clear text must
	// be for one of them, for the host of an origin, for localhost or for an IP
	// address. That defeats DNS rebinding.
	Hosts []string
	// Admin, unless nil, serves /metrics and all below /debug/ to those whom
	// the API would admit.
	Admin http.Handler
}

// A Server is the web port of a gRPC server.
type Server struct {
	http    *http.Server
	backend *http.Transport
	gate    *admit.Gate
}

// New returns a server that is not yet listening.
func New(backend *server.Server, config Config) (*Server, error) {
	shared, parts := backend.Config(), inside.Of(backend)
	origins, err := parseOrigins(config.Origins)
	if err != nil {
		return nil, err
	}
	hosts, err := parseHosts(config.Hosts, origins)
	if err != nil {
		return nil, err
	}
	transport := newTransport(backend)
	api, err := newAPI(transport, parts, shared.MaxRequestBytes)
	if err != nil {
		return nil, err
	}
	mux := http.NewServeMux()
	for _, service := range services {
		mux.Handle("/"+service+"/", origins.restrict(api))
	}
	mux.Handle("/healthz", serveHealth(parts.IsServing))
	if config.Admin != nil {
		admin := origins.restrict(requireToken(parts.Gate, config.Admin))
		mux.Handle("/metrics", admin)
		mux.Handle("/debug/", admin)
	}
	if config.Files != nil {
		mux.Handle("/", serveFiles(config.Files))
	}

	var protocols http.Protocols
	protocols.SetHTTP1(true)
	protocols.SetHTTP2(true)
	protocols.SetUnencryptedHTTP2(shared.TLS == nil)
	return &Server{backend: transport, gate: parts.Gate, http: &http.Server{
		Handler:           limitStalls(shared.MaxStall, withPolicy(hosts.preventRebinding(mux))),
		TLSConfig:         offerHTTP(shared.TLS),
		Protocols:         &protocols,
		ConnState:         trackIdleness,
		BaseContext:       listenerContext,
		ReadHeaderTimeout: readHeaderTimeout,
		ReadTimeout:       shared.MaxStall,
		IdleTimeout:       idleTimeout,
		MaxHeaderBytes:    maxHeaderBytes,
		HTTP2:             &http.HTTP2Config{WriteByteTimeout: shared.MaxStall},
		ErrorLog:          slog.NewLogLogger(parts.Logger.Handler(), slog.LevelWarn),
	}}, nil
}

// offerHTTP returns a copy of the TLS settings for net/http. That package names its
// protocols in the settings that it is given, but not in those that they return.
func offerHTTP(settings *tls.Config) *tls.Config {
	if settings == nil || settings.GetConfigForClient == nil {
		return settings.Clone()
	}
	offering := settings.Clone()
	offering.GetConfigForClient = func(hello *tls.ClientHelloInfo) (*tls.Config, error) {
		current, err := settings.GetConfigForClient(hello)
		if current != nil && len(current.NextProtos) == 0 {
			current = current.Clone()
			current.NextProtos = []string{"h2", "http/1.1"}
		}
		return current, err
	}
	return offering
}

// Serve answers requests on a listener until [Server.Shutdown], and then returns nil.
func (s *Server) Serve(listener net.Listener) error {
	listener = countedListener{listener, s.gate}
	var err error
	if s.http.Protocols.UnencryptedHTTP2() {
		err = s.http.Serve(listener)
	} else {
		err = s.http.ServeTLS(listener, "", "")
	}
	if errors.Is(err, http.ErrServerClosed) {
		return nil
	}
	return err
}

// Shutdown stops listening and lets requests finish until the context ends. Run
// it alongside the backend's Shutdown, which is what ends open streams.
func (s *Server) Shutdown(ctx context.Context) {
	defer s.backend.CloseIdleConnections()
	if err := s.http.Shutdown(ctx); err == nil {
		return
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), linger)
	defer cancel()
	if err := s.http.Shutdown(ctx); err != nil {
		_ = s.http.Close() // Its error is that of the listeners, which are closed already.
	}
}
