package visualizer_test

import (
	"bytes"
	"encoding/binary"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"strings"
	"sync/atomic"
	"testing"

	"google.golang.org/protobuf/proto"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/server"
)

// endOfStream flags the last frame of a Connect stream, which carries its error.
const endOfStream = 2

// frameHeader is the size of the flags and the length before each message of a Connect stream.
const frameHeader = 5

// A front stands between the page and a real server, as a balancer would. It
// counts the calls, and a test can change the server or step in for it.
type front struct {
	url         string
	backend     atomic.Pointer[httputil.ReverseProxy]
	standIn     atomic.Pointer[http.HandlerFunc]
	rewrite     atomic.Pointer[func(*sudokuv1.SolveStreamRequest)]
	calls, open atomic.Int64
}

func startFront(t *testing.T) *front {
	t.Helper()
	f := new(front)
	listener := httptest.NewServer(f)
	t.Cleanup(listener.Close)
	f.url = listener.URL
	return f
}

// startBackend serves the front from a new server until this test ends.
func (f *front) startBackend(t *testing.T) {
	t.Helper()
	target, err := url.Parse(startServer(t, server.Config{}))
	if err != nil {
		t.Fatal(err)
	}
	proxy := httputil.NewSingleHostReverseProxy(target)
	proxy.ErrorLog = log.New(io.Discard, "", 0)
	f.backend.Store(proxy)
}

// answerNext has a handler take the next call in place of the server.
func (f *front) answerNext(handler http.HandlerFunc) { f.standIn.Store(&handler) }

// rewriteRequests has a function see, and perhaps change, every request from now on.
func (f *front) rewriteRequests(rewrite func(*sudokuv1.SolveStreamRequest)) {
	f.rewrite.Store(&rewrite)
}

// rewritten returns the frame of a request as the server is to get it.
func (f *front) rewritten(frame []byte) []byte {
	rewrite, req := f.rewrite.Load(), new(sudokuv1.SolveStreamRequest)
	if rewrite == nil || len(frame) < frameHeader || proto.Unmarshal(frame[frameHeader:], req) != nil {
		return frame
	}
	(*rewrite)(req)
	payload, _ := proto.Marshal(req)
	var changed bytes.Buffer
	writeFrame(&changed, 0, payload)
	return changed.Bytes()
}

func (f *front) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if strings.HasSuffix(r.URL.Path, "/SolveStream") {
		f.calls.Add(1)
		f.open.Add(1)
		defer f.open.Add(-1)
		// Only a server that has read the request notices its caller leave.
		body, _ := io.ReadAll(r.Body)
		body = f.rewritten(body)
		r.Body, r.ContentLength = io.NopCloser(bytes.NewReader(body)), int64(len(body))
		if standIn := f.standIn.Swap(nil); standIn != nil {
			w.Header().Set("Content-Type", "application/connect+proto")
			(*standIn)(w, r)
			return
		}
	}
	f.backend.Load().ServeHTTP(w, r)
}

// cutShort passes on the first half of the server's answer.
func (f *front) cutShort(w http.ResponseWriter, r *http.Request) {
	answer := httptest.NewRecorder()
	f.backend.Load().ServeHTTP(answer, r)
	_, _ = w.Write(answer.Body.Bytes()[:answer.Body.Len()/2])
}

func writeFrame(w io.Writer, flags byte, payload []byte) {
	header := binary.BigEndian.AppendUint32([]byte{flags}, uint32(len(payload)))
	_, _ = w.Write(append(header, payload...))
}

func startOfRevision(revision uint32) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		payload, _ := proto.Marshal(&sudokuv1.SolveStreamResponse{
			Kind: &sudokuv1.SolveStreamResponse_Started{Started: &sudokuv1.Started{Revision: revision}},
		})
		writeFrame(w, 0, payload)
	}
}
