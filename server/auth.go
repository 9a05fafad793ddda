package server

import (
	"context"
	"strings"

	"github.com/grpc-ecosystem/go-grpc-middleware/v2/interceptors/auth"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"

	"github.com/sudokutrace/sudokutrace/server/internal/bearer"
)

func authenticate(list []string) auth.AuthFunc {
	tokens := bearer.NewTokens(list)
	return func(ctx context.Context) (context.Context, error) {
		if method, _ := grpc.Method(ctx); len(tokens) == 0 || strings.HasPrefix(method, "/grpc.health.v1.Health/") {
			return ctx, nil
		}
		if header := metadata.ValueFromIncomingContext(ctx, "authorization"); len(header) == 0 || tokens.Find(header[0]) == 0 {
			return nil, status.Error(codes.Unauthenticated, bearer.Refusal)
		}
		return ctx, nil
	}
}
