package client_test

import (
	"context"
	"errors"
	"net"
	"strings"
	"sync/atomic"
	"testing"

	"google.golang.org/grpc"
	"google.golang.org/grpc/health"
	"google.golang.org/grpc/health/grpc_health_v1"

	"github.com/sudokutrace/sudokutrace/client"
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
)

// A counter is a replica that only counts its calls.
type counter struct {
	sudokuv1.UnimplementedSudokuServiceServer
	address string
	health  *health.Server
	calls   atomic.Int64
}

func (c *counter) Solve(context.Context, *sudokuv1.SolveRequest) (*sudokuv1.SolveResponse, error) {
	c.calls.Add(1)
	return new(sudokuv1.SolveResponse), nil
}

func startCounter(t *testing.T, network, address string) *counter {
	t.Helper()
	listener, err := net.Listen(network, address)
	if err != nil {
		t.Fatal(err)
	}
	c, s := &counter{address: listener.Addr().String(), health: health.NewServer()}, grpc.NewServer()
	sudokuv1.RegisterSudokuServiceServer(s, c)
	grpc_health_v1.RegisterHealthServer(s, c.health)
	go func() { _ = s.Serve(listener) }()
	t.Cleanup(s.Stop)
	return c
}

func solveEasy(t *testing.T, c *client.Client) {
	t.Helper()
	if _, err := c.Solve(t.Context(), testboard.Easy, nil); err != nil {
		t.Fatal(err)
	}
}

func TestCallsSpreadOverHealthyReplicas(t *testing.T) {
	a, b, sick := startCounter(t, "tcp", "127.0.0.1:0"), startCounter(t, "tcp", "127.0.0.1:0"), startCounter(t, "tcp", "127.0.0.1:0")
	sick.health.Shutdown()
	c := testserver.Dial(t, sick.address+", "+a.address+","+b.address)
	for a.calls.Load() < 10 || b.calls.Load() < 10 {
		solveEasy(t, c)
	}
	if n := sick.calls.Load(); n > 0 {
		t.Errorf("a replica that is not serving got %d calls", n)
	}
	for sick.health.Resume(); sick.calls.Load() == 0; {
		solveEasy(t, c)
	}
}

func TestLoneAddressIsCalledWhateverItsHealth(t *testing.T) {
	proxy := startCounter(t, "tcp", "127.0.0.1:0")
	proxy.health.Shutdown()
	solveEasy(t, testserver.Dial(t, proxy.address))
}

func TestFormsOfTarget(t *testing.T) {
	address := startCounter(t, "tcp", "127.0.0.1:0").address
	port := strings.TrimPrefix(address, "127.0.0.1")
	for _, target := range []string{address, port, "localhost" + port, "dns:///localhost" + port, "passthrough:///" + address, address + "," + address} {
		t.Run(target, func(t *testing.T) { solveEasy(t, testserver.Dial(t, target, client.WithToken("t"))) })
	}
	t.Run("unix", func(t *testing.T) {
		t.Chdir(t.TempDir()) // a socket's path must be short
		solveEasy(t, testserver.Dial(t, "unix:"+startCounter(t, "unix", "a,b").address, client.WithToken("t")))
	})
}

// New connects to nothing, so these names are never looked up.
func TestBadTargets(t *testing.T) {
	for target, words := range map[string]string{
		" ":                       "empty",
		"a.invalid:1,":            `"" is not of the form HOST:PORT`,
		"a.invalid:1,b.invalid":   `"b.invalid" is not of the form HOST:PORT`,
		"a.invalid:99999":         "not of the form HOST:PORT",
		"https://a.invalid:50051": "without https://",
	} {
		if _, err := client.New(target); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("%q: got %v, want %q", target, err, words)
		}
	}
}

func TestTokenLeavesTheMachineOnlyWithTLSOrConsent(t *testing.T) {
	token := client.WithToken("s3cret")
	for _, target := range []string{"a.invalid", "192.0.2.1:1", "127.0.0.1:1,a.invalid:1", "127.0.0.1.invalid:1", "dns:///a.invalid:1", "dns://127.0.0.1/a.invalid:1"} {
		if _, err := client.New(target, token); !errors.Is(err, client.ErrInsecureToken) || strings.Contains(err.Error(), "s3cret") {
			t.Errorf("%s: got %v", target, err)
		}
		testserver.Dial(t, target, token, client.WithTLS(nil))
		testserver.Dial(t, target, token, client.WithInsecureToken())
	}
}

func TestMalformedTokenIsRefusedUnseen(t *testing.T) {
	for _, token := range []string{"", "s3cret\n", "Bearer s3cret", "s3cret\u00e9"} {
		if _, err := client.New("127.0.0.1:1", client.WithToken(token)); err == nil || strings.Contains(err.Error(), "s3cret") {
			t.Errorf("%q: got %v", token, err)
		}
	}
}
