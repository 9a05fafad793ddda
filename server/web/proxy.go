package web

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/http/httputil"
	"net/url"

	"connectrpc.com/connect"

	"github.com/sudokutrace/sudokutrace/server"
)

// streamWindow is how far the backend may run ahead of one web client. The
// default of 4 MiB would be held for every stalled stream.
const streamWindow = 128 << 10

// newTransport speaks HTTP/2 to the backend's own transport. The alternative,
// grpc.Server.ServeHTTP, is slower and has neither flow control nor graceful stop.
func newTransport(backend *server.Server) *http.Transport {
	var protocols http.Protocols
	protocols.SetUnencryptedHTTP2(true)
	return &http.Transport{
		Protocols:          &protocols,
		DialContext:        func(ctx context.Context, _, _ string) (net.Conn, error) { return backend.Dial(ctx) },
		DisableCompression: true,
		IdleConnTimeout:    idleTimeout,
		HTTP2:              &http.HTTP2Config{MaxReceiveBufferPerStream: streamWindow},
	}
}

// newProxy returns a handler that forwards gRPC calls over the transport.
func newProxy(transport http.RoundTripper, logger *slog.Logger) http.Handler {
	proxy := &httputil.ReverseProxy{
		Transport: transport,
		Rewrite: func(r *httputil.ProxyRequest) {
			r.SetURL(&url.URL{Scheme: "http", Host: "backend"})
			r.SetXForwarded() // in place of whatever the client claimed
		},
		ModifyResponse: addRetryAfter,
		FlushInterval:  -1,
		ErrorLog:       slog.NewLogLogger(logger.Handler(), slog.LevelDebug),
		ErrorHandler: func(w http.ResponseWriter, _ *http.Request, _ error) {
			writeStatus(w, connect.NewError(connect.CodeUnavailable, errors.New("the server is not taking calls: try again")))
		},
	}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		// Vanguard answers a bad request from within Read, which must therefore
		// not run on the transport's goroutine. Every method takes one message.
		body, err := io.ReadAll(r.Body)
		if err != nil {
			writeStatus(w, unreadable(err))
			return
		}
		if len(body) == 0 {
			writeStatus(w, unreadable(errors.New("it has no body")))
			return
		}
		r.Body, r.ContentLength = io.NopCloser(bytes.NewReader(body)), int64(len(body))
		proxy.ServeHTTP(w, r)
	})
}

// unreadable gives a code to the error, if any, from reading a request.
func unreadable(err error) error {
	if err == nil || connect.CodeOf(err) != connect.CodeUnknown {
		return err
	}
	if tooLarge, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return connect.NewError(connect.CodeResourceExhausted, fmt.Errorf("the request is larger than the limit of %d bytes", tooLarge.Limit))
	}
	return connect.NewError(connect.CodeInvalidArgument, fmt.Errorf("cannot read the request: %w", err))
}

// writeStatus fails a call as a gRPC server would, for vanguard to translate.
func writeStatus(w http.ResponseWriter, err error) {
	failure, _ := errors.AsType[*connect.Error](err)
	w.Header().Set("Content-Type", "application/grpc")
	w.Header().Set("Grpc-Status", fmt.Sprint(uint32(failure.Code())))
	w.Header().Set("Grpc-Message", url.PathEscape(failure.Message()))
	w.WriteHeader(http.StatusOK)
}
