package main

import (
	"context"
	"fmt"
	"log/slog"
	"net"
	"net/http"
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

func serveCommand() *cobra.Command {
	var f serveFlags
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Run the gRPC service and the visualizer",
		Long: `Run the gRPC service, and a web port with the visualizer, the API for browsers
and curl, and /metrics.

Each flag can also be set by a variable: --max-streams by SUDOKU_MAX_STREAMS, and
so on. Spans go out by OTLP if OTEL_EXPORTER_OTLP_ENDPOINT is set.

Certificates and tokens are read again when their files change, and on SIGHUP.`,
		Example:           "  sudoku serve\n  grpcurl -plaintext 127.0.0.1:50051 list",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		PreRunE:           func(cmd *cobra.Command, _ []string) error { return f.complete(cmd.Flags()) },
		RunE:              func(cmd *cobra.Command, _ []string) error { return serve(cmd.Context(), &f) },
	}
	f.register(cmd.Flags())
	completeWords(cmd, "log-level", "debug", "info", "warn", "error")
	return cmd
}

func serve(ctx context.Context, f *serveFlags) error {
	running, stop := context.WithCancel(ctx)
	defer stop()
	ctx, stopCatching := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	defer stopCatching()
	config := f.config
	flushSpans, err := exportSpans(ctx, &config)
	if err != nil {
		return err
	}
	defer flushSpans()
	var admin http.Handler
	if f.web != "" {
		config.Metrics, admin = newAdmin(f.pprof)
	}
	backend, err := server.New(config)
	if err != nil {
		return err
	}
	front, err := web.New(backend, web.Config{Files: visualizer.Files(), Origins: f.origins, Hosts: f.hosts, Admin: admin})
	if err != nil {
		return fmt.Errorf("--allow-origin or --allow-host: %w", err)
	}
	tuneCollector(backend.Config().MaxMemoryBytes)
	f.security.setTokens = backend.SetTokens
	keepCurrent(running, config.Logger, f.security.sources)

	failed := make(chan error, 2)
	address, err := f.open("--listen", f.listen, backend.Serve, failed)
	if err != nil {
		return err
	}
	ready := fmt.Sprintf("gRPC on %s\n", address)
	if f.web != "" {
		address, err := f.open("--web", f.web, front.Serve, failed)
		if err != nil {
			return err
		}
		scheme := "http"
		if config.TLS != nil {
			scheme = "https"
		}
		ready += fmt.Sprintf("web on %s://%s\n", scheme, address)
	}
	fmt.Print(ready)

	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	stopCatching() // From here on, a second signal ends the program at once.
	config.Logger.Info("shutting down", "delay", f.shutdownDelay, "grace", f.shutdownGrace)
	shutDown(backend, front, f.shutdownDelay, f.shutdownGrace)
	return nil
}

// open starts to serve a port, and returns the address that it really has.
func (f *serveFlags) open(flag, address string, serve func(net.Listener) error, failed chan<- error) (net.Addr, error) {
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return nil, fmt.Errorf("%w (choose another address with %s)", err, flag)
	}
	if tcp, _ := listener.Addr().(*net.TCPAddr); !tcp.IP.IsLoopback() {
		f.security.warnIfExposed(f.config.Logger.With(slog.String("address", tcp.String())))
	}
	go func() { failed <- serve(listener) }()
	return listener.Addr(), nil
}

func shutDown(backend *server.Server, front *web.Server, delay, grace time.Duration) {
	backend.Drain()
	time.Sleep(delay)
	ctx, cancel := context.WithTimeout(context.Background(), grace)
	defer cancel()
	var ports sync.WaitGroup
	ports.Go(func() { front.Shutdown(ctx) })
	ports.Go(func() { backend.Shutdown(ctx) })
	ports.Wait()
}
