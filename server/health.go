package server

import (
	"context"
	"sync"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/health"
	"google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/status"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// healthService is the standard one, except that its watches end when the
// server closes. Balancing clients always have one open, and would make every
// shutdown last for its whole grace period. A watch that ended while the server
// only drains would be opened again at once, over and over.
type healthService struct {
	*health.Server
	closing    chan struct{}
	endWatches func()
}

var errWatchOver = status.Error(codes.Unavailable, "the server is shutting down")

func newHealthService() healthService {
	closing := make(chan struct{})
	h := healthService{health.NewServer(), closing, sync.OnceFunc(func() { close(closing) })}
	h.SetServingStatus(sudokuv1.SudokuService_ServiceDesc.ServiceName, grpc_health_v1.HealthCheckResponse_SERVING)
	return h
}

func (h healthService) isServing() bool {
	response, _ := h.Check(context.Background(), &grpc_health_v1.HealthCheckRequest{}) // The empty name is always known.
	return response.GetStatus() == grpc_health_v1.HealthCheckResponse_SERVING
}

func (h healthService) Watch(req *grpc_health_v1.HealthCheckRequest, stream grpc_health_v1.Health_WatchServer) error {
	watch := &finiteWatch{Health_WatchServer: stream, closing: h.closing}
	err := h.Server.Watch(req, watch)
	if watch.over {
		return errWatchOver // The standard service would call it Canceled.
	}
	return err
}

// A finiteWatch ends the standard watch by failing its last Send.
type finiteWatch struct {
	grpc_health_v1.Health_WatchServer
	closing <-chan struct{}
	over    bool
}

func (w *finiteWatch) Send(update *grpc_health_v1.HealthCheckResponse) error {
	if err := w.Health_WatchServer.Send(update); err != nil {
		return err
	}
	if update.GetStatus() == grpc_health_v1.HealthCheckResponse_SERVING {
		return nil
	}
	// Any other status is final: draining is for good, and no service is added later.
	select {
	case <-w.closing:
		w.over = true
		return errWatchOver
	case <-w.Context().Done():
		return w.Context().Err()
	}
}
