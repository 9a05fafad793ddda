package clustertest

import (
	"os"
	"regexp"
	"slices"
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
