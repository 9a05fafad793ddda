package web

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"io"
	"maps"
	"net"
	"net/http"
	"strconv"
	"time"

	"connectrpc.com/connect"

	"github.com/sudokutrace/sudokutrace/server"
	"github.com/sudokutrace/sudokutrace/server/internal/admit"
)

// streamWindow is how far the backend may run ahead of one web client. The
// default of 4 MiB would be held for every stalled stream.
const streamWindow = 64 << 10

// forwardedHeaders are those of a request that mean something to the backend.
var forwardedHeaders = []string{"Authorization", "Content-Type", "Grpc-Timeout", "Traceparent", "Tracestate", "User-Agent"}

var (
	errNotTakingCalls = connect.NewError(connect.CodeUnavailable, errors.New("the server is not taking calls: try again"))
	errPastDeadline   = connect.NewError(connect.CodeDeadlineExceeded, errors.New("the call's deadline has passed"))
)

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

// A proxy forwards gRPC calls to the backend. It passes on only whole messages, so
// that a call which breaks off can still be ended with a status.
type proxy struct{ transport http.RoundTripper }

func (p proxy) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	relay := relayOf(r.Context())
	w.Header().Set("Content-Type", "application/grpc")
	request, err := translate(r, relay)
	if err != nil {
		setStatus(w.Header(), "", err)
		return
	}
	deadline := deadlineOf(r.Header)
	response, err := p.transport.RoundTrip(request)
	if err != nil {
		setStatus(w.Header(), "", whyBroken(r.Context(), deadline, err))
		return
	}
	defer response.Body.Close()
	maps.Copy(w.Header(), response.Header)
	setRetryAfter(w.Header(), statusIn(response.Header))
	w.WriteHeader(response.StatusCode)
	if err := copyMessages(r.Context(), w, response.Body, relay); err != nil {
		setStatus(w.Header(), http.TrailerPrefix, whyBroken(r.Context(), deadline, err))
		return
	}
	for name, values := range response.Trailer {
		w.Header()[http.TrailerPrefix+name] = values
	}
}

// translate returns the request to make of the backend. Vanguard does its work
// while the body is read, and answers a bad request from within Read. So the body
// is read here, and not on the transport's goroutine.
func translate(r *http.Request, relay *admit.Relay) (*http.Request, error) {
	body, err := io.ReadAll(r.Body)
	relay.Pause()
	if err == nil && len(body) == 0 {
		err = errors.New("it has no body")
	}
	if err != nil {
		return nil, unreadable(err)
	}
	if err := relay.HoldRequest(len(body)); err != nil {
		return nil, err
	}
	request, err := http.NewRequestWithContext(r.Context(), http.MethodPost, "http://backend"+r.URL.Path, bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	for _, name := range forwardedHeaders {
		request.Header[name] = r.Header[name]
	}
	request.Header.Set("Te", "trailers")
	request.Header.Set("X-Forwarded-For", r.RemoteAddr)
	return request, nil
}

// copyMessages copies gRPC's messages, each of which has a prefix of one byte for
// flags and four for its length.
func copyMessages(ctx context.Context, w http.ResponseWriter, from io.Reader, relay *admit.Relay) error {
	var message bytes.Buffer
	var prefix [5]byte
	for {
		if _, err := io.ReadFull(from, prefix[:]); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		length := int(binary.BigEndian.Uint32(prefix[1:]))
		if err := relay.HoldResponse(length); err != nil {
			return err
		}
		message.Reset()
		message.Grow(len(prefix) + length + bytes.MinRead)
		message.Write(prefix[:])
		if _, err := io.CopyN(&message, from, int64(length)); err != nil {
			return err
		}
		if err := relay.BeforeTranslating(ctx, length); err != nil {
			return err
		}
		_, err := w.Write(message.Bytes())
		relay.Pause()
		if err != nil {
			return err
		}
		_ = http.NewResponseController(w).Flush() // If it fails, so does the next Write.
	}
}

var timeoutUnits = map[byte]time.Duration{
	'H': time.Hour, 'M': time.Minute, 'S': time.Second, 'm': time.Millisecond, 'u': time.Microsecond, 'n': time.Nanosecond,
}

// deadlineOf reads a Grpc-Timeout such as "250m", which vanguard has checked. It
// returns the zero time if there is none.
func deadlineOf(header http.Header) time.Time {
	const longest = 1000 * time.Hour // Anything longer is as good as none, and might overflow.
	text := header.Get("Grpc-Timeout")
	if text == "" {
		return time.Time{}
	}
	count, err := strconv.Atoi(text[:len(text)-1])
	unit, known := timeoutUnits[text[len(text)-1]]
	if err != nil || !known || time.Duration(count) > longest/unit {
		return time.Time{}
	}
	return time.Now().Add(time.Duration(count) * unit)
}

// whyBroken returns the error for a call that ended without a status from the
// backend. At a call's deadline, gRPC resets its stream and sends none.
func whyBroken(ctx context.Context, deadline time.Time, err error) error {
	switch cause := context.Cause(ctx); {
	case isRefusal(err):
		return err
	case isRefusal(cause):
		return cause
	case !deadline.IsZero() && !time.Now().Before(deadline):
		return errPastDeadline
	}
	return errNotTakingCalls
}
