package clustertest

import (
	"context"
	"fmt"
	"net"
	"os"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"

	"google.golang.org/grpc/health/grpc_health_v1"

	"github.com/sudokutrace/sudokutrace/client"
	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/internal/testtool"
)

// nginxMain makes nginx one process, which touches nothing outside its prefix.
const nginxMain = `
daemon off;
master_process off;
pid nginx.pid;
error_log stderr;
events { worker_connections 8192; }
http {
    access_log off;
    client_body_temp_path temp;
    fastcgi_temp_path temp;
    proxy_temp_path temp;
    scgi_temp_path temp;
    uwsgi_temp_path temp;
    %s
}`

// startNginx runs deploy/nginx.conf in front of three replicas, and returns its address.
func startNginx(t *testing.T, c cluster) string {
	t.Helper()
	return startNginxWith(t, c)
}

// startNginxWith also takes pairs of words in that file, and what to put for them.
func startNginxWith(t *testing.T, c cluster, swaps ...string) string {
	t.Helper()
	nginx, address := testtool.Path(t, "nginx", "/usr/sbin/nginx"), freeAddress(t)
	shipped, err := os.ReadFile(repository + "/deploy/nginx.conf")
	check(t, err)
	if !hasHTTP2Directive(t, nginx) {
		swaps = append(swaps, "127.0.0.1:50051;\n    http2 on;", address+" http2;")
	}
	swaps = append(swaps, "127.0.0.1:50051", address, "127.0.0.1:50061", c[0].address, "127.0.0.1:50062", c[1].address, "127.0.0.1:50063", c[2].address)
	for i := 0; i < len(swaps); i += 2 {
		if !strings.Contains(string(shipped), swaps[i]) {
			t.Fatalf("deploy/nginx.conf no longer names %s", swaps[i])
		}
	}
	config := fmt.Sprintf(nginxMain, strings.NewReplacer(swaps...).Replace(string(shipped)))
	start(t, nginx, "-e", "stderr", "-p", t.TempDir(), "-c", writeFile(t, config))
	await(t, "nginx listens", func() bool {
		conn, err := net.Dial("tcp", address)
		return err == nil && conn.Close() == nil
	})
	return address
}

func hasHTTP2Directive(t *testing.T, nginx string) bool {
	version := make([]int, 3)
	_, err := fmt.Sscanf(start(t, nginx, "-v").finish().stderr, "nginx version: nginx/%d.%d.%d", &version[0], &version[1], &version[2])
	check(t, err)
	return slices.Compare(version, []int{1, 25, 1}) >= 0
}

func TestNginxHoldsNoCallBack(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), hung)
	defer cancel()
	rpc := sudokuv1.NewSudokuServiceClient(testserver.Conn(t, startNginx(t, startCluster(t))))
	for i := range 200 { // By default, nginx allows 128.
		stream, err := rpc.SolveStream(ctx, testserver.EndlessStream(0.01))
		if err == nil {
			_, err = stream.Recv()
		}
		if err != nil {
			t.Fatalf("stream %d: %v", i+1, err)
		}
	}
}

// The frozen replica here is a port at which nobody accepts. As with a stopped
// process, the system still completes connections to it.
func TestNginxGivesUpAFrozenReplica(t *testing.T) {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	check(t, err)
	defer listener.Close()
	live := startReplica(t)
	address := startNginxWith(t, cluster{{address: listener.Addr().String()}, live, live}, "grpc_read_timeout 45s", "grpc_read_timeout 500ms")
	ctx, cancel := context.WithTimeout(t.Context(), hung)
	defer cancel()
	service := testserver.Dial(t, address, client.WithPatience(hung))
	for range 3 { // One of these goes to the frozen replica.
		_, err := service.Solve(ctx, testboard.Easy, nil)
		check(t, err)
	}
}

func TestNginxKeepsOneReplicasHealthToItself(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no SIGTERM")
	}
	// These report NOT_SERVING, yet take calls.
	c := startCluster(t, "--shutdown-delay", "1h")
	for _, r := range c {
		check(t, r.Process.Signal(syscall.SIGTERM))
		await(t, "the replica drains", func() bool { return r.health(t) == grpc_health_v1.HealthCheckResponse_NOT_SERVING })
	}
	// A URI makes the client watch its target's health.
	if got := startSolve(t, "dns:///"+startNginx(t, c), testboard.Easy).finish(); got.status != 0 {
		t.Errorf("got %+v", got)
	}
}
