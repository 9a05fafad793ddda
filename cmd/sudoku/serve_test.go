package main

import (
	"bufio"
	"context"
	"crypto/tls"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/spf13/pflag"
	collector "go.opentelemetry.io/proto/otlp/collector/trace/v1"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/types/known/wrapperspb"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testcert"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
)

// A served is a running "sudoku serve".
type served struct {
	*exec.Cmd
	t            *testing.T
	address, url string
	log          testserver.Log
}

// startServe runs the program on free ports, with variables and flags.
func startServe(t *testing.T, variables []string, flags ...string) *served {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no SIGTERM")
	}
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	t.Cleanup(cancel)
	s := &served{t: t, Cmd: exec.CommandContext(ctx, "sudoku", append([]string{"serve", "--listen=127.0.0.1:0", "--web=127.0.0.1:0"}, flags...)...)}
	s.Env, s.Stderr = append([]string{"GORACE=atexit_sleep_ms=0"}, variables...), &s.log
	stdout, err := s.StdoutPipe()
	if err := errors.Join(err, s.Start()); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = s.Wait() })
	if _, err := fmt.Fscanf(bufio.NewReader(stdout), "gRPC on %s\nweb on %s\n", &s.address, &s.url); err != nil {
		t.Fatalf("%v; %v: %s", err, s.Wait(), &s.log)
	}
	return s
}

func (s *served) signal() {
	if err := s.Process.Signal(syscall.SIGTERM); err != nil {
		s.t.Fatal(err)
	}
}

// terminate sends SIGTERM, and wants exit status 0.
func (s *served) terminate() {
	s.t.Helper()
	s.signal()
	if s.Wait() != nil {
		s.t.Errorf("%v: %s", s.ProcessState, &s.log)
	}
}

func (s *served) get(security *tls.Config, path, token string) (code int, body string) {
	req := httptest.NewRequestWithContext(s.t.Context(), http.MethodGet, s.url+path, nil)
	req.RequestURI = ""
	req.Header.Set("Authorization", "Bearer "+token)
	response, err := (&http.Transport{TLSClientConfig: security, DisableKeepAlives: true}).RoundTrip(req)
	if err != nil {
		return 0, err.Error()
	}
	defer response.Body.Close()
	text, _ := io.ReadAll(response.Body) // A body that is cut short fails the comparison.
	return response.StatusCode, string(text)
}

func tokenFile(t *testing.T, text string) string {
	path := filepath.Join(t.TempDir(), "tokens")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestServeEndsStreamsOnSIGTERM(t *testing.T) {
	s := startServe(t, nil, "--shutdown-grace=10ms")
	stream, err := sudokuv1.NewSudokuServiceClient(testserver.Conn(t, s.address)).SolveStream(t.Context(), testserver.EndlessStream(0.01))
	if err != nil {
		t.Fatal(err)
	}
	if _, err = stream.Recv(); err != nil {
		t.Fatal(err)
	}
	if code, _ := s.get(nil, "/debug/pprof/", ""); code != http.StatusNotFound {
		t.Errorf("pprof was not asked for, yet answers %d", code)
	}
	s.terminate()
	for err == nil {
		_, err = stream.Recv()
	}
	if status.Code(err) != codes.Unavailable {
		t.Errorf("the stream ended with %v", err)
	}
}

func TestServeDrainsUntilASecondSignal(t *testing.T) {
	s := startServe(t, []string{"SUDOKU_SHUTDOWN_DELAY=1h"})
	conn := testserver.Conn(t, s.address)
	s.signal()
	testserver.Await(t, "health is NOT_SERVING", func() bool {
		response, _ := grpc_health_v1.NewHealthClient(conn).Check(t.Context(), &grpc_health_v1.HealthCheckRequest{})
		return response.GetStatus() == grpc_health_v1.HealthCheckResponse_NOT_SERVING
	})
	if _, err := sudokuv1.NewSudokuServiceClient(conn).Solve(t.Context(), testserver.Cheap()); err != nil {
		t.Errorf("a draining server refused a call: %v", err)
	}
	s.signal()
	if s.Wait() == nil || !strings.Contains(s.ProcessState.String(), "terminated") {
		t.Errorf("after a second signal: %v", s.ProcessState)
	}
}

func TestServeGuardsMetricsAndPprof(t *testing.T) {
	authority := testcert.NewAuthority(t)
	pair, member := authority.Issue(t), authority.Config(t)
	s := startServe(t, nil, "--pprof", "--log-json", "--log-level=debug", "--tls-cert", pair.CertFile, "--tls-key", pair.KeyFile,
		"--client-ca", authority.File, "--token-file", tokenFile(t, "# for the tests\n\n  the-secret \r\n"))
	for path, want := range map[string]string{
		"/metrics":                       "sudoku_streams_open 0",
		"/debug/pprof/goroutine?debug=1": "goroutine profile",
		sudokuv1.SudokuService_Solve_FullMethodName + "?connect=v1&encoding=json&message=%7B%22puzzle%22:%221%22%7D": "OUTCOME_SOLVED",
	} {
		if code, body := s.get(member, path, "the-secret"); code != http.StatusOK || !strings.Contains(body, want) {
			t.Errorf("%s: %d %.200s", path, code, body)
		}
		if code, _ := s.get(member, path, "another-secret"); code != http.StatusUnauthorized {
			t.Errorf("%s with a wrong token: %d", path, code)
		}
		if code, _ := s.get(&tls.Config{RootCAs: authority.Pool}, path, "the-secret"); code != 0 {
			t.Errorf("%s without a certificate: %d", path, code)
		}
	}
	s.terminate()
	for line := range strings.Lines(s.log.String()) {
		if !json.Valid([]byte(line)) || strings.Contains(line, "secret") {
			t.Errorf("logged %s", line)
		}
	}
	if !strings.Contains(s.log.String(), `"method":"Solve","code":"OK"`) {
		t.Errorf("the debug log lacks the call that succeeded:\n%s", &s.log)
	}
}

func TestServeThrottlesEveryLineThatAClientCanCause(t *testing.T) {
	authority := testcert.NewAuthority(t)
	pair, began := authority.Issue(t), time.Now()
	s := startServe(t, nil, "--tls-cert", pair.CertFile, "--tls-key", pair.KeyFile)
	conn := testserver.Conn(t, s.address, grpc.WithTransportCredentials(credentials.NewTLS(authority.Config(t))))
	for range 300 {
		// A service's name must be UTF-8, so this cannot be decoded.
		err := conn.Invoke(t.Context(), grpc_health_v1.Health_Watch_FullMethodName, wrapperspb.Bytes([]byte{0xff}), new(wrapperspb.BytesValue))
		if status.Code(err) != codes.Internal {
			t.Fatalf("the watch ended with %v", err)
		}
		bare, err := net.Dial("tcp", strings.TrimPrefix(s.url, "https://"))
		if err != nil {
			t.Fatal(err)
		}
		_ = bare.Close()
	}
	s.terminate()
	const atOnce, perSecond, ownLines = 100, 10, 2
	log := s.log.String()
	if lines, most := strings.Count(log, "\n"), atOnce+int(perSecond*time.Since(began).Seconds())+ownLines; lines > most {
		t.Errorf("the log has %d lines, and should have at most %d", lines, most)
	}
	if !strings.Contains(log, "cannot decode the request") || !strings.Contains(log, "TLS handshake error") {
		t.Errorf("the log lacks one of the two faults:\n%s", log)
	}
}

// A mockCollector takes spans by any protocol of OTLP. Names can be read in each.
type mockCollector struct {
	collector.UnimplementedTraceServiceServer
	exports chan string
}

func (c mockCollector) Export(_ context.Context, req *collector.ExportTraceServiceRequest) (*collector.ExportTraceServiceResponse, error) {
	c.exports <- req.String()
	return &collector.ExportTraceServiceResponse{}, nil
}

func (c mockCollector) ServeHTTP(_ http.ResponseWriter, r *http.Request) {
	if body, err := io.ReadAll(r.Body); err == nil {
		c.exports <- r.Header.Get("Content-Type") + string(body)
	}
}

func TestServeExportsSpans(t *testing.T) {
	mock := mockCollector{exports: make(chan string, 8)}
	byHTTP, byGRPC := httptest.NewServer(mock), grpc.NewServer()
	defer byHTTP.Close()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	collector.RegisterTraceServiceServer(byGRPC, mock)
	go byGRPC.Serve(listener) //nolint:errcheck // No span would arrive.
	defer byGRPC.Stop()

	endpoint := "OTEL_EXPORTER_OTLP_ENDPOINT=" + byHTTP.URL
	for _, tc := range []struct {
		variables []string
		// words are in the export, and are empty if there should be none.
		words string
	}{
		{[]string{endpoint}, "sudokutrace"},
		{[]string{"OTEL_EXPORTER_OTLP_TRACES_ENDPOINT=http://" + listener.Addr().String(), "OTEL_EXPORTER_OTLP_PROTOCOL=grpc", "OTEL_SERVICE_NAME=puzzles"}, "puzzles"},
		{[]string{endpoint, "OTEL_RESOURCE_ATTRIBUTES=team=alpha,", "OTEL_TRACES_EXPORTER=OTLP"}, "alpha"},
		{[]string{endpoint, "OTEL_EXPORTER_OTLP_PROTOCOL=http/json"}, "application/json"},
		{[]string{endpoint, "OTEL_EXPORTER_OTLP_PROTOCOL=unheard-of"}, "application/x-protobuf"},
		{[]string{endpoint, "OTEL_SDK_DISABLED=true"}, ""},
	} {
		s := startServe(t, tc.variables)
		if _, err := sudokuv1.NewSudokuServiceClient(testserver.Conn(t, s.address)).Solve(t.Context(), testserver.Cheap()); err != nil {
			t.Fatal(err)
		}
		s.terminate()
		var export string
		if len(mock.exports) > 0 {
			export = <-mock.exports
		}
		if strings.Contains(export, "SudokuService/Solve") != (tc.words != "") || !strings.Contains(export, tc.words) {
			t.Errorf("with %v, the collector got: %s", tc.variables, export)
		}
	}
}

func parseServeFlags(args ...string) (*serveFlags, error) {
	f, flags := new(serveFlags), pflag.NewFlagSet("serve", pflag.ContinueOnError)
	f.register(flags)
	return f, errors.Join(flags.Parse(args), f.complete(flags))
}

func TestServeFlagsPrevailOverVariables(t *testing.T) {
	for name, value := range map[string]string{
		"MAX_STREAMS": "7", "MAX_QUEUE": "8", "MAX_BATCH": "", "WEB": "", "ALLOW_ORIGIN": "https://a.example,https://b.example",
		"ALLOW_HOST": "localhost",
	} {
		t.Setenv("SUDOKU_"+name, value)
	}
	f, err := parseServeFlags("--max-queue=9")
	if c := f.config; err != nil || c.MaxStreams != 7 || c.MaxQueue != 9 || c.MaxBatch != 10_000 || f.web != "" || len(f.hosts) != 1 ||
		!slices.Equal(f.origins, []string{"https://a.example", "https://b.example"}) {
		t.Errorf("%+v, %v", f, err)
	}
	t.Setenv("SUDOKU_MAX_STALL", "long")
	if _, err := parseServeFlags(); err == nil || !strings.Contains(err.Error(), "SUDOKU_MAX_STALL") {
		t.Errorf("a bad variable gave %v", err)
	}
}

func TestTokensAreReadAsWindowsSavesThem(t *testing.T) {
	for _, text := range []string{"\ufeffab\r\ncd\r\n", "\xff\xfea\x00b\x00\r\x00\n\x00c\x00d\x00"} {
		if tokens, err := loadTokens(tokenFile(t, text)); !slices.Equal(tokens, []string{"ab", "cd"}) {
			t.Errorf("%q gave %q, %v", text, tokens, err)
		}
	}
}

func TestServeRefusesBadSettings(t *testing.T) {
	pair, noTokens := testcert.NewAuthority(t).Issue(t), tokenFile(t, "# none\n")
	for want, args := range map[string][]string{
		"--max-streams cannot be 0":      {"--max-streams=0"},
		"--max-stall cannot be -1s":      {"--max-stall=-1s"},
		"--rate cannot be NaN":           {"--rate=NaN"},
		"--listen needs an address":      {"--listen="},
		"an address for TCP":             {"--listen=unix:///run/sudoku.sock"},
		"--burst needs --rate":           {"--burst=5"},
		"tokens:3: a token must be":      {"--token-file", tokenFile(t, "good\n\nBearer bad\n")},
		"--pprof needs the web port":     {"--pprof", "--web="},
		"both --tls-cert and --tls-key":  {"--client-ca", pair.CertFile},
		"--tls-cert and --tls-key: tls:": {"--tls-cert", pair.KeyFile, "--tls-key", pair.CertFile},
		"holds no PEM certificate":       {"--tls-cert", pair.CertFile, "--tls-key", pair.KeyFile, "--client-ca", noTokens},
		"holds no token":                 {"--token-file", noTokens},
	} {
		if _, err := parseServeFlags(args...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v gave %v, want %q", args, err, want)
		}
	}
}
