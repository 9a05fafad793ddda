package main

import (
	"context"
	"fmt"
	"log/slog"
	"net"
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/sudokutrace/sudokutrace/client/visualizer"
	"github.com/sudokutrace/sudokutrace/server"
	"github.com/sudokutrace/sudokutrace/server/web"
)

const shutdownGrace = 5 * time.Second

type serveFlags struct {
	listen, web string
	security    securityFlags
	config      server.Config
}

func serveCommand() *cobra.Command {
	var f serveFlags
	cmd := &cobra.Command{
		Use:     "serve",
		Short:   "Run the gRPC service and the visualizer",
		Example: "  sudoku serve\n  grpcurl -plaintext 127.0.0.1:50051 list",
		Args:    cobra.NoArgs,
		RunE:    func(cmd *cobra.Command, _ []string) error { return f.serve(cmd.Context()) },
	}
	cmd.Flags().StringVar(&f.listen, "listen", "127.0.0.1:50051", "`address` for gRPC")
	cmd.Flags().StringVar(&f.web, "web", "127.0.0.1:8080", "`address` for the visualizer and HTTP; empty turns them off")
	cmd.Flags().DurationVar(&f.config.MaxSearchTime, "max-search-time", server.DefaultMaxSearchTime, "longest search for one puzzle")
	f.security.register(cmd.Flags())
	return cmd
}

func (f *serveFlags) serve(ctx context.Context) error {
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	if err := f.security.apply(&f.config); err != nil {
		return err
	}
	listener, err := net.Listen("tcp", f.listen)
	if err != nil {
		return err
	}
	f.config.Logger = slog.New(slog.NewTextHandler(os.Stderr, nil))
	service := server.New(f.config)
	front, err := web.New(service, web.Config{Files: visualizer.Files()})
	if err != nil {
		return err
	}
	failed := make(chan error, 2)
	ready := fmt.Sprintln("gRPC on", listener.Addr())
	if f.web != "" {
		listener, err := net.Listen("tcp", f.web)
		if err != nil {
			return err
		}
		scheme := "http"
		if f.config.TLS != nil {
			scheme = "https"
		}
		ready += fmt.Sprintf("web on %s://%s\n", scheme, listener.Addr())
		go func() { failed <- front.Serve(listener) }()
	}
	go func() { failed <- service.Serve(listener) }()
	fmt.Print(ready)
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	grace, cancel := context.WithTimeout(context.Background(), shutdownGrace)
	defer cancel()
	var stopping sync.WaitGroup
	stopping.Go(func() { front.Shutdown(grace) })
	service.Shutdown(grace)
	stopping.Wait()
	return nil
}
