package server

import (
	"strings"

	"google.golang.org/grpc/health"
	"google.golang.org/grpc/health/grpc_health_v1"

	sudokuv1 "github.com/sudokutrace/sudokutrace/gen/sudoku/v1"
)

// healthService is the standard one, except that a watch ends once it has said
// NOT_SERVING. Balancing clients always have one open, and would make every
// shutdown last for its whole grace period.
type healthService struct{ *health.Server }

func newHealthService() healthService {
	h := healthService{health.NewServer()}
	h.SetServingStatus(sudokuv1.SudokuService_ServiceDesc.ServiceName, grpc_health_v1.HealthCheckResponse_SERVING)
	return h
}

func (h healthService) Watch(req *grpc_health_v1.HealthCheckRequest, stream grpc_health_v1.Health_WatchServer) error {
	watch := &finiteWatch{Health_WatchServer: stream}
	if err := h.Server.Watch(req, watch); !watch.over {
		return err
	}
	return errShuttingDown
}

type finiteWatch struct {
	grpc_health_v1.Health_WatchServer
	over bool
}

func (w *finiteWatch) Send(update *grpc_health_v1.HealthCheckResponse) error {
	if err := w.Health_WatchServer.Send(update); err != nil {
		return err
	}
	if w.over = update.GetStatus() == grpc_health_v1.HealthCheckResponse_NOT_SERVING; w.over {
		return errShuttingDown
	}
	return nil
}

func isHealthCheck(fullMethod string) bool {
	return strings.HasPrefix(fullMethod, "/grpc.health.v1.Health/")
}
