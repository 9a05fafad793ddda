package web_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"io"
	"net/http"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"connectrpc.com/connect"
	"go.uber.org/goleak"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
	"github.com/sudokutrace/sudokutrace/server/web"
)

const (
	solvePath  = sudokuv1.SudokuService_Solve_FullMethodName
	streamPath = sudokuv1.SudokuService_SolveStream_FullMethodName
	healthPath = "/grpc.health.v1.Health/Check"
	easyJSON   = `{"puzzle": "` + testboard.Easy + `"}`
)

var site = web.Config{
	Files: fstest.MapFS{"index.html": {Data: []byte("the page")}},
	Admin: http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/debug/panic" {
			panic("our insides")
		}
		_, _ = io.WriteString(w, "the figures")
	}),
}

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

// A caller sends requests as curl would.
type caller struct {
	t         *testing.T
	url       string
	transport *http.Transport
}

func newCaller(t *testing.T, url string) caller {
	transport := &http.Transport{}
	t.Cleanup(transport.CloseIdleConnections)
	return caller{t, url, transport}
}

func start(t *testing.T, config server.Config, webConfig web.Config) caller {
	_, url := testserver.StartWeb(t, config, webConfig)
	return newCaller(t, url)
}

// A reply has status 0 if the connection failed.
type reply struct {
	status int
	header http.Header
	body   string
}

// send takes a request such as "GET /", and headers such as "Origin: null".
func (c caller) send(request, body string, headers ...string) reply {
	c.t.Helper()
	method, path, _ := strings.Cut(request, " ")
	req, err := http.NewRequestWithContext(c.t.Context(), method, c.url+path, strings.NewReader(body))
	if err != nil {
		c.t.Fatal(err)
	}
	if method == http.MethodPost {
		req.Header.Set("Content-Type", "application/json")
	}
	for _, header := range headers {
		if name, value, ok := strings.Cut(header, ": "); ok {
			req.Header.Set(name, value)
		}
	}
	req.Host = req.Header.Get("Host")
	response, err := c.transport.RoundTrip(req)
	if err != nil {
		return reply{body: err.Error()}
	}
	defer response.Body.Close()
	text, _ := io.ReadAll(response.Body) // A body that is cut short fails the comparison.
	return reply{response.StatusCode, response.Header, string(text)}
}

func (c caller) solve(headers ...string) reply {
	return c.send("POST "+solvePath, easyJSON, headers...)
}

func (r reply) want(t *testing.T, status int, text string) {
	t.Helper()
	if r.status != status || !strings.Contains(r.body, text) {
		t.Errorf("got %d %.300s\nwant %d with %q", r.status, r.body, status, text)
	}
}

type stream = connect.ServerStreamForClient[sudokuv1.SolveStreamResponse]

// open returns a stream whose first message has been read.
func (c caller) open(ctx context.Context, req *sudokuv1.SolveStreamRequest, options ...connect.ClientOption) *stream {
	c.t.Helper()
	rpc := connect.NewClient[sudokuv1.SolveStreamRequest, sudokuv1.SolveStreamResponse](&http.Client{Transport: c.transport}, c.url+streamPath, options...)
	opened, err := rpc.CallServerStream(ctx, connect.NewRequest(req))
	if err != nil {
		c.t.Fatal(err)
	}
	c.t.Cleanup(func() { _ = opened.Close() })
	if !opened.Receive() || opened.Msg().GetStarted() == nil {
		c.t.Fatalf("the stream did not start: %v", opened.Err())
	}
	return opened
}

// useHTTP2 makes the caller speak HTTP/2 without TLS.
func (c caller) useHTTP2() {
	c.transport.Protocols = new(http.Protocols)
	c.transport.Protocols.SetUnencryptedHTTP2(true)
	c.transport.HTTP2 = &http.HTTP2Config{MaxReceiveBufferPerStream: 64 << 10}
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = io.WriteString(w, text) // A buffer takes anything.
	_ = w.Close()
	return packed.String()
}

func TestPlainJSON(t *testing.T) {
	c := start(t, server.Config{MaxRequestBytes: 1000}, site)
	huge := easyJSON + strings.Repeat(" ", 1000)
	for name, tc := range map[string]struct {
		path, body, header string
		status             int
		want               string
	}{
		"puzzle":         {solvePath, easyJSON, "", 200, testboard.EasySolution},
		"charset":        {solvePath, easyJSON, "Content-Type: application/json; charset=UTF-8", 200, testboard.EasySolution},
		"health":         {healthPath, `{}`, "", 200, "SERVING"},
		"gzip":           {solvePath, gzipped(easyJSON), "Content-Encoding: gzip", 200, testboard.EasySolution},
		"refused":        {solvePath, `{"puzzle": "11.............."}`, "", 400, "REPEATED_GIVEN"},
		"misspelt":       {solvePath, `{"puzle": "1"}`, "", 400, "puzle"},
		"malformed":      {solvePath, `{"puzzle"`, "", 400, "invalid_argument"},
		"empty":          {solvePath, ``, "", 400, "no body"},
		"not gzip":       {solvePath, easyJSON, "Content-Encoding: gzip", 400, "cannot read the request"},
		"huge":           {solvePath, huge, "", 429, "limit of 1000 bytes"},
		"huge unpacked":  {solvePath, gzipped(huge), "Content-Encoding: gzip", 429, "limit of 1000 bytes"},
		"form":           {solvePath, easyJSON, "Content-Type: application/x-www-form-urlencoded", 415, "application/json"},
		"text":           {solvePath, easyJSON, "Content-Type: text/plain", 415, "application/json"},
		"unknown method": {solvePath + "r", easyJSON, "", 404, ""},
		"no service":     {"/solve", easyJSON, "", 404, solvePath},
	} {
		t.Run(name, func(t *testing.T) {
			c.send("POST "+tc.path, tc.body, tc.header).want(t, tc.status, tc.want)
		})
	}
}

func TestEachProtocolStreams(t *testing.T) {
	_, url := testserver.StartWeb(t, server.Config{}, web.Config{})
	for name, options := range map[string][]connect.ClientOption{
		"Connect": nil, "Connect with JSON": {connect.WithProtoJSON()}, "gRPC-Web": {connect.WithGRPCWeb()}, "gRPC": {connect.WithGRPC()},
	} {
		t.Run(name, func(t *testing.T) {
			c, req := newCaller(t, url), testserver.EndlessStream(0)
			req.MaxEvents = 1000
			if name == "gRPC" {
				c.useHTTP2()
			}
			events, opened := 0, c.open(t.Context(), req, options...)
			var result *sudokuv1.Result
			for opened.Receive() {
				events, result = events+len(opened.Msg().GetSteps().GetEvents()), opened.Msg().GetResult()
			}
			if opened.Err() != nil || events != 1000 || result.GetLimit() != sudokuv1.Limit_LIMIT_EVENTS {
				t.Errorf("%d events, then %v, %v", events, result, opened.Err())
			}
		})
	}
}

func TestFilesComeWithAPolicy(t *testing.T) {
	page := start(t, server.Config{}, site).send("GET /", "")
	page.want(t, 200, "the page")
	if policy := page.header.Get("Content-Security-Policy"); !strings.HasPrefix(policy, "default-src 'self';") {
		t.Errorf("the policy is %q", policy)
	}
}

func TestPanicCostsOneRequest(t *testing.T) {
	c := start(t, server.Config{}, site)
	if got := c.send("GET /debug/panic", ""); got.status != 0 || strings.Contains(got.body, "insides") {
		t.Errorf("the client was told: %+v", got)
	}
	c.solve().want(t, 200, testboard.EasySolution)
}

func TestLeavingEndsTheSearch(t *testing.T) {
	metrics := testserver.NewMetrics(t)
	ctx, cancel := context.WithCancel(t.Context())
	start(t, server.Config{Metrics: metrics}, site).open(ctx, testserver.EndlessStream(0.01))
	cancel()
	metrics.Await(1, "grpc_server_handled_total", "Canceled")
}

func TestStalledClientIsDropped(t *testing.T) {
	for _, version := range []string{"HTTP/1.1", "HTTP/2"} {
		t.Run(version, func(t *testing.T) {
			metrics := testserver.NewMetrics(t)
			backend := testserver.New(t, server.Config{Metrics: metrics, MaxStall: 500 * time.Millisecond, MaxSearchTime: time.Hour})
			defer backend.Shutdown(context.WithoutCancel(t.Context()))
			front, err := web.New(backend, site)
			if err != nil {
				t.Fatal(err)
			}
			c := newCaller(t, "http://"+testserver.Serve(t, front))
			if version == "HTTP/2" {
				c.useHTTP2()
			}
			c.open(t.Context(), testserver.EndlessStream(0), connect.WithProtoJSON(), connect.WithAcceptCompression("gzip", nil, nil))
			c.solve().want(t, 200, testboard.EasySolution)
			metrics.Await(0, "sudoku_streams_open")
			front.Shutdown(t.Context()) // This waits for as long as the request is open.
		})
	}
}

func TestShutdownEndsStreamsWithUnavailable(t *testing.T) {
	backend := testserver.New(t, server.Config{})
	front, err := web.New(backend, site)
	if err != nil {
		t.Fatal(err)
	}
	c := newCaller(t, "http://"+testserver.Serve(t, front))
	opened := c.open(t.Context(), testserver.EndlessStream(0.01))
	noGrace, cancel := context.WithCancel(t.Context())
	cancel()
	backend.Shutdown(noGrace)
	for opened.Receive() {
		if opened.Msg().GetResult() != nil {
			t.Error("the search ended by itself")
		}
	}
	if connect.CodeOf(opened.Err()) != connect.CodeUnavailable {
		t.Errorf("the stream ended with %v", opened.Err())
	}
	c.solve().want(t, 503, "unavailable")
}
