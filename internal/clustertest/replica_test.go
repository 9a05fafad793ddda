package clustertest

import (
	"io"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/health/grpc_health_v1"
)

// A replica is a running "sudoku serve".
type replica struct {
	*process
	address, web string
}

func startReplica(t *testing.T, flags ...string) *replica {
	t.Helper()
	return startProgram(t, program(t), flags...)
}

func startProgram(t testing.TB, path string, flags ...string) *replica {
	t.Helper()
	// These come last, so that they override any address among the flags.
	loopback := []string{"--listen", "127.0.0.1:0", "--web", "127.0.0.1:0"}
	r := &replica{process: start(t, slices.Concat([]string{path, "serve"}, flags, loopback)...)}
	lastWord := func() string {
		words := strings.Fields(r.readLines(t, 1))
		return words[len(words)-1]
	}
	r.address = lastWord()
	r.web = lastWord()
	return r
}

// health asks as a Kubernetes probe does.
func (r *replica) health(t testing.TB) grpc_health_v1.HealthCheckResponse_ServingStatus {
	t.Helper()
	conn, err := grpc.NewClient(r.address, grpc.WithTransportCredentials(insecure.NewCredentials()))
	check(t, err)
	defer conn.Close()
	response, err := grpc_health_v1.NewHealthClient(conn).Check(t.Context(), new(grpc_health_v1.HealthCheckRequest))
	check(t, err)
	return response.GetStatus()
}

// metrics returns a function that sums the replica's samples, as they are now,
// that have a name and a label.
func (r *replica) metrics(t *testing.T) func(name, label string) int {
	t.Helper()
	response, err := http.Get(r.web + "/metrics")
	check(t, err)
	defer response.Body.Close()
	page, err := io.ReadAll(response.Body)
	check(t, err)
	return func(name, label string) (total int) {
		for _, sample := range regexp.MustCompile(name+`\{.*`+label+`.*\} (\d+)`).FindAllSubmatch(page, -1) {
			n, _ := strconv.Atoi(string(sample[1]))
			total += n
		}
		return total
	}
}

// calls returns how many calls of a method the replica has begun, and how many
// of those are still open.
func (r *replica) calls(t *testing.T, method string) (begun, open int) {
	t.Helper()
	sum, label := r.metrics(t), `grpc_method="`+method+`"`
	begun = sum("grpc_server_started_total", label)
	return begun, begun - sum("grpc_server_handled_total", label)
}

// A cluster is replicas that serve one target.
type cluster []*replica

func startCluster(t *testing.T, flags ...string) cluster {
	t.Helper()
	return cluster{startReplica(t, flags...), startReplica(t, flags...), startReplica(t, flags...)}
}

func (c cluster) begun(t *testing.T, method string) (total int) {
	t.Helper()
	for _, r := range c {
		begun, _ := r.calls(t, method)
		total += begun
	}
	return total
}

// serving returns a replica with an open call of a method, or nil.
func (c cluster) serving(t *testing.T, method string) *replica {
	t.Helper()
	for _, r := range c {
		if _, open := r.calls(t, method); open > 0 {
			return r
		}
	}
	return nil
}

func (c cluster) without(gone *replica) cluster {
	return slices.DeleteFunc(slices.Clone(c), func(r *replica) bool { return r == gone })
}

// eachBalancer runs a test twice: with the client balancing, and with nginx.
// The test starts its replicas, and gets their target from balance.
func eachBalancer(t *testing.T, test func(t *testing.T, balance func(*testing.T, cluster) string)) {
	t.Run("client", func(t *testing.T) { test(t, listOf) })
	t.Run("nginx", func(t *testing.T) { test(t, startNginx) })
}

func listOf(_ *testing.T, c cluster) string {
	var addresses []string
	for _, r := range c {
		addresses = append(addresses, r.address)
	}
	return strings.Join(addresses, ",")
}
