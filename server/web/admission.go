package web

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net/http"
	"net/netip"
	"path"
	"strings"
	"time"

	"google.golang.org/grpc/status"

	"github.com/sudokutrace/sudokutrace/server/internal/admit"
	"github.com/sudokutrace/sudokutrace/server/internal/inside"
	"github.com/sudokutrace/sudokutrace/server/internal/refusal"
)

// gzipRatio is the most by which gzip can shrink anything.
const gzipRatio = 1032

type relayKey struct{}

func relayOf(ctx context.Context) *admit.Relay { return ctx.Value(relayKey{}).(*admit.Relay) }

// An admission puts the backend's gate before the web port's own work on a call.
// It checks the token before it reads anything, and reserves the memory for what
// it then reads.
type admission struct {
	backend         inside.Parts
	maxRequestBytes int
	next            http.Handler
}

func (a admission) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	began := time.Now()
	from, _ := netip.ParseAddrPort(r.RemoteAddr) // On a Unix socket, all clients count as one.
	ctx, evict := context.WithCancelCause(r.Context())
	defer evict(nil)
	relay, err := a.backend.Gate.Relay(r.URL.Path, from, r.Header.Get("Authorization"), evict)
	if err == nil {
		defer relay.End()
		r = r.WithContext(context.WithValue(ctx, relayKey{}, relay))
		err = a.receive(w, r, relay)
	}
	if err != nil {
		a.backend.Record(ctx, path.Base(r.URL.Path), from, err, time.Since(began))
		refuse(w, r, statusOf(err))
		return
	}
	a.next.ServeHTTP(relayWriter{w, ctx, relay}, r)
}

// receive replaces a request's body with one in memory, and returns when it may
// be translated. Translating then never waits for the client.
func (a admission) receive(w http.ResponseWriter, r *http.Request, relay *admit.Relay) error {
	var body []byte
	var err error
	untilEvicted(r.Context(), http.NewResponseController(w).SetReadDeadline, func() { body, err = readBody(r, relay) })
	if err != nil && r.Context().Err() != nil {
		return endOf(r.Context())
	}
	if err != nil {
		return err
	}
	r.Body, r.ContentLength = io.NopCloser(bytes.NewReader(body)), int64(len(body))
	size := len(body) + len(r.URL.RawQuery) // A GET has its message in the query.
	if isCompressed(r) {
		size = int(min(int64(size)*gzipRatio, int64(a.maxRequestBytes)))
	}
	if err := relay.HoldRequest(size); err != nil {
		return err
	}
	if err := relay.BeforeTranslating(r.Context(), size); err != nil {
		return endOf(r.Context())
	}
	return nil
}

// endOf returns the status of a call whose context has ended.
func endOf(ctx context.Context) error {
	if cause := context.Cause(ctx); isRefusal(cause) {
		return cause
	}
	return status.FromContextError(ctx.Err()).Err()
}

// readBody has room reserved at every step for what it has read, and from the
// start for what the request says is coming.
func readBody(r *http.Request, relay *admit.Relay) ([]byte, error) {
	const step = 32 << 10
	var body bytes.Buffer
	for isWhole := false; ; {
		size := max(r.ContentLength, int64(body.Len()))
		if size > int64(relay.Limit) {
			return nil, refusal.RequestTooLarge(relay.Limit)
		}
		if isWhole {
			return body.Bytes(), nil
		}
		if err := relay.HoldRequest(int(size)); err != nil {
			return nil, err
		}
		_, err := io.CopyN(&body, r.Body, step)
		isWhole = errors.Is(err, io.EOF)
		if err != nil && !isWhole {
			return nil, statusOf(unreadable(err)).Err()
		}
	}
}

func isCompressed(r *http.Request) bool {
	declared := r.Header.Get("Content-Encoding") + r.Header.Get("Connect-Content-Encoding") + r.Header.Get("Grpc-Encoding") + r.URL.Query().Get("compression")
	return strings.Contains(declared, "gzip")
}

// untilEvicted runs a read or a write, and breaks it off if the context ends meanwhile.
func untilEvicted(ctx context.Context, setDeadline func(time.Time) error, transfer func()) {
	if ctx.Err() != nil { // What is written now is the status that says why.
		transfer()
		return
	}
	brokenOff := make(chan struct{})
	stop := context.AfterFunc(ctx, func() {
		defer close(brokenOff)
		_ = setDeadline(time.Now()) // It fails only on a closed connection.
	})
	transfer()
	if inTime := stop(); !inTime {
		<-brokenOff // A deadline must not be set once the handler has returned.
	}
}

// A relayWriter holds no turn while it waits for the client.
type relayWriter struct {
	http.ResponseWriter
	ctx   context.Context
	relay *admit.Relay
}

func (w relayWriter) Write(p []byte) (n int, err error) {
	w.send(func() { n, err = w.ResponseWriter.Write(p) })
	return n, err
}

func (w relayWriter) Flush() {
	w.send(func() { _ = http.NewResponseController(w.ResponseWriter).Flush() }) // If it fails, so does the next Write.
}

func (w relayWriter) send(write func()) {
	w.relay.Pause()
	untilEvicted(w.ctx, http.NewResponseController(w.ResponseWriter).SetWriteDeadline, write)
}
