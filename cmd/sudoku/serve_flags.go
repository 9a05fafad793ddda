package main

import (
	"errors"
	"fmt"
	"log/slog"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/sudokutrace/sudokutrace/server"
)

// serveFlags say how to run the service.
type serveFlags struct {
	listen, web    string
	origins, hosts []string
	security       securityFlags
	config         server.Config

	logLevel       slog.Level
	logJSON, pprof bool

	shutdownDelay, shutdownGrace time.Duration
}

func (f *serveFlags) register(flags *pflag.FlagSet) {
	flags.SortFlags = false
	flags.StringVar(&f.listen, "listen", "127.0.0.1:50051", "`address` for gRPC")
	flags.StringVar(&f.web, "web", "127.0.0.1:8080", "`address` for the visualizer, HTTP and /metrics; empty turns them off")
	f.security.register(flags)
	flags.StringSliceVar(&f.origins, "allow-origin", nil, "other `sites` whose pages may call the web port, as in https://example.com")
	flags.StringSliceVar(&f.hosts, "allow-host", nil, "answer in clear text on the web port only to these `names`, localhost and IP addresses")

	c, usual := &f.config, server.Config{}.WithDefaults()
	flags.DurationVar(&c.MaxSearchTime, "max-search-time", usual.MaxSearchTime, "longest search for one puzzle")
	flags.IntVar(&c.MaxRequestBytes, "max-request-bytes", usual.MaxRequestBytes, "largest request")
	flags.IntVar(&c.MaxBatch, "max-batch", usual.MaxBatch, "most puzzles in a batch")
	flags.DurationVar(&c.MaxBatchTime, "max-batch-time", usual.MaxBatchTime, "longest search for a whole batch")
	flags.IntVar(&c.MaxListed, "max-listed", usual.MaxListed, "most solutions listed in a response")
	flags.IntVar(&c.MaxSearches, "max-searches", 0, "most searches running at once (default: one for each core)")
	flags.IntVar(&c.MaxQueue, "max-queue", usual.MaxQueue, "most calls waiting for their turn to search")
	flags.DurationVar(&c.MaxQueueTime, "max-queue-time", usual.MaxQueueTime, "longest wait before a search is under way")
	flags.IntVar(&c.MaxStreams, "max-streams", usual.MaxStreams, "most streams open at once")
	flags.DurationVar(&c.MaxStall, "max-stall", usual.MaxStall, "longest that a stream may sit unread, or a request unfinished")
	flags.Int64Var(&c.MaxMemoryBytes, "max-memory-bytes", 0, "most memory for requests, searches and responses (default: 128 MiB for each core, at least 256 MiB)")
	flags.IntVar(&c.MaxConnections, "max-connections", 0, "most connections, and most health watches (default: twice --max-streams, at least 2048)")
	flags.Float64Var(&c.Rate, "rate", 0, "most `calls` a second from one client (default: any number)")
	flags.IntVar(&c.Burst, "burst", 0, "most `calls` at once from one client under --rate (default: a second's worth)")
	flags.DurationVar(&c.MaxConnectionAge, "max-connection-age", 0, "ask clients to reconnect after this long, to find new replicas (default: never)")

	flags.TextVar(&f.logLevel, "log-level", slog.LevelInfo, "least `level` to log: debug (every call), info, warn or error")
	flags.BoolVar(&f.logJSON, "log-json", false, "log JSON instead of text")
	flags.BoolVar(&f.pprof, "pprof", false, "serve /debug/pprof/ on the web port")
	flags.DurationVar(&f.shutdownDelay, "shutdown-delay", 0, "on SIGTERM, report NOT_SERVING but take calls for this long")
	flags.DurationVar(&f.shutdownGrace, "shutdown-grace", 5*time.Second, "then let open calls finish for this long")
}

// complete reads the variables of the flags that were not given, checks the
// values, and fills in the rest of f.config.
func (f *serveFlags) complete(flags *pflag.FlagSet) error {
	var faults []error
	flags.VisitAll(func(flag *pflag.Flag) {
		if flag.Name != "help" {
			faults = append(faults, readVariable(flag), checkRange(flag))
		}
	})
	// An empty address would be every interface.
	if f.listen == "" || strings.Contains(f.listen, "/") {
		faults = append(faults, errors.New("--listen needs an address for TCP, such as 127.0.0.1:50051"))
	}
	if f.config.Burst > 0 && f.config.Rate == 0 {
		faults = append(faults, errors.New("--burst needs --rate"))
	}
	if f.pprof && f.web == "" {
		faults = append(faults, errors.New("--pprof needs the web port, which is turned off"))
	}
	f.config.Logger = newLogger(f.logLevel, f.logJSON)
	return errors.Join(append(faults, f.security.apply(&f.config))...)
}

func readVariable(flag *pflag.Flag) error {
	name := "SUDOKU_" + strings.ToUpper(strings.ReplaceAll(flag.Name, "-", "_"))
	value, set := os.LookupEnv(name)
	if !set || flag.Changed || value == "" && flag.Value.Type() != "string" {
		return nil
	}
	if err := flag.Value.Set(value); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

// checkRange refuses the numbers that a [server.Config] would quietly replace
// with its default.
func checkRange(flag *pflag.Flag) error {
	kind, value := flag.Value.Type(), flag.Value.String()
	if !slices.Contains([]string{"int", "int64", "float64", "duration"}, kind) || value == flag.DefValue {
		return nil
	}
	isZero := value == "0" || value == "0s"
	if strings.HasPrefix(value, "-") || value == "NaN" || isZero && strings.HasPrefix(flag.Name, "max-") {
		return fmt.Errorf("--%s cannot be %s: give a value above 0", flag.Name, value)
	}
	return nil
}
