package server

import (
	"context"
	"log/slog"
	"runtime/debug"

	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors"
	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/recovery"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
)

// middleware returns what stands between the transport and the gate,
// outermost first. What is switched off is left out, and so costs nothing.
func middleware(config Config, log *callLog, metrics *metrics) []grpc.ServerOption {
	var options []grpc.ServerOption
	use := func(unary grpc.UnaryServerInterceptor, stream grpc.StreamServerInterceptor) {
		options = append(options, grpc.ChainUnaryInterceptor(unary), grpc.ChainStreamInterceptor(stream))
	}
	if config.Tracing != nil {
		options = append(options, tracing(config.Tracing))
	}
	if metrics != nil {
		use(metrics.calls.UnaryServerInterceptor(), metrics.calls.StreamServerInterceptor())
	}
	if metrics != nil || config.Logger.Enabled(context.Background(), slog.LevelError) {
		use(interceptors.UnaryServerInterceptor(log), interceptors.StreamServerInterceptor(log))
	}
	// Recovery is innermost, so that the others see a panic as a failed call.
	onPanic := recovery.WithRecoveryHandlerContext(func(ctx context.Context, cause any) error {
		config.Logger.ErrorContext(ctx, "panic in a call", "cause", cause, "stack", string(debug.Stack()))
		return status.Error(codes.Internal, "internal error")
	})
	use(recovery.UnaryServerInterceptor(onPanic), recovery.StreamServerInterceptor(onPanic))
	return options
}
