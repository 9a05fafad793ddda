package server

import (
	"context"
	"log/slog"
	"runtime/debug"

	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors"
	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/auth"
	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/logging"
	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/recovery"
	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/selector"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
)

// middleware returns the interceptor chains. Recovery is innermost, so that the
// others see a panic as a failed call.
func middleware(config Config) []grpc.ServerOption {
	logger, admit := config.Logger, authenticate(config.Tokens)
	log := logging.LoggerFunc(func(ctx context.Context, level logging.Level, message string, fields ...any) {
		logger.Log(ctx, slog.Level(level), message, fields...)
	})
	onFinish := logging.WithLogOnEvents(logging.FinishCall)
	// The logging interceptor is costly even when its lines are dropped.
	logged := selector.MatchFunc(func(ctx context.Context, _ interceptors.CallMeta) bool {
		return logger.Enabled(ctx, slog.LevelInfo)
	})
	onPanic := recovery.WithRecoveryHandlerContext(func(ctx context.Context, cause any) error {
		logger.ErrorContext(ctx, "panic in a call", "cause", cause, "stack", string(debug.Stack()))
		return status.Error(codes.Internal, "internal error")
	})
	return []grpc.ServerOption{
		grpc.ChainUnaryInterceptor(
			selector.UnaryServerInterceptor(logging.UnaryServerInterceptor(log, onFinish), logged),
			auth.UnaryServerInterceptor(admit),
			recovery.UnaryServerInterceptor(onPanic),
		),
		grpc.ChainStreamInterceptor(
			selector.StreamServerInterceptor(logging.StreamServerInterceptor(log, onFinish), logged),
			auth.StreamServerInterceptor(admit),
			recovery.StreamServerInterceptor(onPanic),
		),
	}
}
