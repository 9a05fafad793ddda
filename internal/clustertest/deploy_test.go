package clustertest

import (
	"os"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"google.golang.org/grpc/health/grpc_health_v1"
)

func TestDeploymentsFlagsStartAServerThatPassesItsProbes(t *testing.T) {
	manifest, err := os.ReadFile(repository + "/deploy/kubernetes/deployment.yaml")
	check(t, err)
	var flags []string
	for _, item := range regexp.MustCompile(`(?m)^ +- (--\S+)`).FindAllSubmatch(manifest, -1) {
		flags = append(flags, string(item[1]))
	}
	if !slices.Contains(flags, "--listen=:50051") {
		t.Fatalf("the manifest's flags are %q", flags)
	}
	if got := startReplica(t, flags...).health(t); got != grpc_health_v1.HealthCheckResponse_SERVING {
		t.Errorf("health is %v", got)
	}
}

func TestDeploymentAllowsTwiceTheMemoryOfItsCalls(t *testing.T) {
	manifest, err := os.ReadFile(repository + "/deploy/kubernetes/deployment.yaml")
	check(t, err)
	number := func(pattern string) int {
		found := regexp.MustCompile(pattern).FindSubmatch(manifest)
		if found == nil {
			t.Fatalf("the manifest has no %s", pattern)
		}
		n, err := strconv.Atoi(string(found[1]))
		check(t, err)
		return n
	}
	calls := number(`--max-memory-bytes=(\d+)`)
	for _, kind := range []string{"requests", "limits"} {
		if allowed := number(`(?s)`+kind+`:\n.*?memory: (\d+)Mi`) << 20; allowed < 2*calls {
			t.Errorf("under %s the pod has %d bytes, and its calls may take %d", kind, allowed, calls)
		}
	}
}
