package main

import (
	"context"
	"fmt"
	"log/slog"
	"net"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/sudokutrace/sudokutrace/server"
)

const shutdownGrace = 5 * time.Second

func serveCommand() *cobra.Command {
	var listen string
	var config server.Config
	cmd := &cobra.Command{
		Use:     "serve",
		Short:   "Run the gRPC service",
		Example: "  sudoku serve\n  grpcurl -plaintext 127.0.0.1:50051 list",
		Args:    cobra.NoArgs,
		RunE:    func(cmd *cobra.Command, _ []string) error { return serve(cmd.Context(), listen, config) },
	}
	cmd.Flags().StringVar(&listen, "listen", "127.0.0.1:50051", "`address` for gRPC")
	cmd.Flags().DurationVar(&config.MaxSearchTime, "max-search-time", server.DefaultMaxSearchTime, "longest search for one puzzle")
	return cmd
}

func serve(ctx context.Context, listen string, config server.Config) error {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	listener, err := net.Listen("tcp", listen)
	if err != nil {
		return err
	}
	config.Logger = slog.New(slog.NewTextHandler(os.Stderr, nil))
	service := server.New(config)
	failed := make(chan error, 1)
	go func() { failed <- service.Serve(listener) }()
	fmt.Println("gRPC on", listener.Addr())
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.Background(), shutdownGrace)
	defer cancel()
	service.Shutdown(grace)
	return nil
}
