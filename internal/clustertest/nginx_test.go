package clustertest

import (
	"fmt"
	"net"
	"os"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"google.golang.org/grpc/health/grpc_health_v1"

	"github.com/sudokutrace/sudokutrace/internal/testboard"
	"github.com/sudokutrace/sudokutrace/internal/testtool"
)

// nginxMain makes nginx one process, which touches nothing outside its prefix.
const nginxMain = `
daemon off;
master_process off;
pid nginx.pid;
error_log stderr;
events {}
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
	nginx, address := testtool.Path(t, "nginx", "/usr/sbin/nginx"), freeAddress(t)
	shipped, err := os.ReadFile(repository + "/deploy/nginx.conf")
	check(t, err)
	swaps := []string{"127.0.0.1:50051", address, "127.0.0.1:50061", c[0].address, "127.0.0.1:50062", c[1].address, "127.0.0.1:50063", c[2].address}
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
