package server_test

import (
	"context"
	"testing"
	"time"

	"go.uber.org/goleak"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/status"

	"github.com/sudokutrace/sudokutrace/internal/testserver"
	"github.com/sudokutrace/sudokutrace/server"
)

// watchHealth returns a watch that has said SERVING.
func (f *fixture) watchHealth() grpc_health_v1.Health_WatchClient {
	f.t.Helper()
	watch, err := f.health.Watch(f.t.Context(), &grpc_health_v1.HealthCheckRequest{})
	if err != nil {
		f.t.Fatal(err)
	}
	if update, err := watch.Recv(); update.GetStatus() != grpc_health_v1.HealthCheckResponse_SERVING {
		f.t.Fatalf("the watch began with %v, %v", update, err)
	}
	return watch
}

func TestDrainedServerStillAnswers(t *testing.T) {
	f := newFixture(t, server.Config{})
	watch := f.watchHealth()
	f.server.Drain()
	if update, err := watch.Recv(); update.GetStatus() != grpc_health_v1.HealthCheckResponse_NOT_SERVING {
		t.Errorf("the watch went on with %v, %v", update, err)
	}
	f.wantHealth(grpc_health_v1.HealthCheckResponse_NOT_SERVING)
	f.wantAnswer(testserver.Cheap())
	// A watch that had ended would be opened again at once by a balancer.
	f.metrics.Await(0, "grpc_server_handled_total", "Watch")
}

func TestShutdownWaitsForCallsButNotForWatches(t *testing.T) {
	f := newFixture(t, server.Config{})
	long := testserver.EndlessStream(0)
	long.MaxEvents = 20_000 // That is more than the buffers hold, so the stream waits to be read.
	watch, unread, stopped := f.watchHealth(), f.open(t.Context(), long), make(chan struct{})
	go func() {
		defer close(stopped)
		f.server.Shutdown(t.Context())
	}()
	if update, err := watch.Recv(); update.GetStatus() != grpc_health_v1.HealthCheckResponse_NOT_SERVING {
		t.Errorf("the watch went on with %v, %v", update, err)
	}
	f.wantRefusal(readToEnd(unread), verdict{})
	<-stopped
}

func TestWatchOfAnUnknownServiceDoesNotHoldShutdown(t *testing.T) {
	f := newFixture(t, server.Config{})
	watch, err := f.health.Watch(t.Context(), &grpc_health_v1.HealthCheckRequest{Service: "unknown"})
	if err != nil {
		t.Fatal(err)
	}
	if update, err := watch.Recv(); update.GetStatus() != grpc_health_v1.HealthCheckResponse_SERVICE_UNKNOWN {
		t.Fatalf("the watch began with %v, %v", update, err)
	}
	grace, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	f.server.Shutdown(grace)
	if grace.Err() != nil {
		t.Error("the shutdown took its whole grace")
	}
}

func TestShutdownEndsCallsAfterTheGrace(t *testing.T) {
	before := goleak.IgnoreCurrent()
	f := newFixture(t, server.Config{})
	unary, paced := f.hog(t.Context(), 1), f.open(t.Context(), testserver.EndlessStream(0.01))
	f.metrics.Await(1, "sudoku_searches_running")
	stalled := f.open(t.Context(), testserver.EndlessStream(0))

	noGrace, cancel := context.WithCancel(t.Context())
	cancel()
	f.server.Shutdown(noGrace)
	for _, err := range []error{<-unary, readToEnd(paced), readToEnd(stalled)} {
		if status.Code(err) != codes.Unavailable {
			t.Errorf("a call ended with %v", err)
		}
	}
	f.metrics.Await(3, "sudoku_refusals_total", "SHUTTING_DOWN")
	_ = f.conn.Close()
	testserver.Await(t, "no goroutine is left", func() bool { return goleak.Find(before) == nil })
}
