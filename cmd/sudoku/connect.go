package main

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"os"
	"strings"
	"time"

	"github.com/spf13/pflag"
	"google.golang.org/grpc"

	"github.com/sudokutrace/sudokutrace/client"
	"github.com/sudokutrace/sudokutrace/server"
)

// tokenVariable has no flag, since other users can read a command's arguments.
const tokenVariable = "SUDOKU_CONNECT_TOKEN"

// connectFlags say which service a command calls, and how.
type connectFlags struct {
	server                    string
	tls, insecureToken        bool
	ca, cert, key, serverName string
	tokenFile                 string
	patience                  time.Duration

	set *pflag.FlagSet
}

func (f *connectFlags) register(flags *pflag.FlagSet) {
	f.set = pflag.NewFlagSet("connect", pflag.ContinueOnError)
	f.set.StringVar(&f.server, "server", "", "`address` of a running service, or several with commas (default: start one in this process)")
	f.set.BoolVar(&f.tls, "tls", false, "connect with TLS, which every --tls-* flag implies")
	f.set.StringVar(&f.ca, "tls-ca", "", "trust the authorities in this PEM `file`, not the system's")
	f.set.StringVar(&f.cert, "tls-cert", "", "present the client certificate in this PEM `file`")
	f.set.StringVar(&f.key, "tls-key", "", "PEM `file` with the key of --tls-cert")
	f.set.StringVar(&f.serverName, "tls-server-name", "", "expect this `name` in the server's certificate, not its address")
	f.set.StringVar(&f.tokenFile, "token-file", "", "send the first bearer token in this `file`, not $"+tokenVariable)
	f.set.BoolVar(&f.insecureToken, "insecure-token", false, "send the token to other machines even without TLS")
	f.set.DurationVar(&f.patience, "patience", client.DefaultPatience, "how long to retry a service that is unavailable")
	f.set.VisitAll(func(flag *pflag.Flag) { flag.Usage += " [$" + connectVariable(flag) + "]" })
	flags.AddFlagSet(f.set)
}

// connectVariable keeps clear of the variables of "sudoku serve", whose
// SUDOKU_TLS_CERT, for one, is the server's own certificate.
func connectVariable(flag *pflag.Flag) string {
	if flag.Name == "server" {
		return "SUDOKU_SERVER"
	}
	return "SUDOKU_CONNECT_" + strings.ToUpper(strings.ReplaceAll(flag.Name, "-", "_"))
}

// connect returns a client of the named service or, if none is named, of one in
// this process that allows searches of timeLimit. Both last until the program ends.
func (f *connectFlags) connect(timeLimit time.Duration) (*client.Client, error) {
	if err := f.complete(); err != nil {
		return nil, err
	}
	if f.server == "" {
		return connectInProcess(server.Config{Unlimited: true, MaxSearchTime: max(timeLimit, 0)})
	}
	options, err := f.options()
	if err != nil {
		return nil, err
	}
	service, err := client.New(f.server, options...)
	if errors.Is(err, client.ErrInsecureToken) {
		err = fmt.Errorf("%w: add --tls, or insist with --insecure-token", err)
	}
	return service, err
}

func connectInProcess(config server.Config) (*client.Client, error) {
	service, err := server.New(config)
	if err != nil {
		return nil, err
	}
	dial := grpc.WithContextDialer(func(ctx context.Context, _ string) (net.Conn, error) { return service.Dial(ctx) })
	return client.New("passthrough:///in-process", client.WithoutFailover(), client.WithDialOptions(dial))
}

// complete fills the flags that were not given from their variables.
func (f *connectFlags) complete() (err error) {
	var needsServer string
	f.set.VisitAll(func(flag *pflag.Flag) {
		switch value := os.Getenv(connectVariable(flag)); {
		case flag.Changed && flag.Name != "server":
			needsServer = flag.Name
		case !flag.Changed && value != "":
			if fault := flag.Value.Set(value); fault != nil {
				err = fmt.Errorf("$%s is %q, which is not a %s", connectVariable(flag), value, flag.Value.Type())
			}
		}
	})
	if f.server == "" && needsServer != "" {
		return fmt.Errorf("--%s needs --server", needsServer)
	}
	return err
}

func (f *connectFlags) options() ([]client.Option, error) {
	options := []client.Option{client.WithPatience(f.patience)}
	if f.tls || f.ca != "" || f.cert != "" || f.key != "" || f.serverName != "" {
		config, err := f.loadTLS()
		if err != nil {
			return nil, err
		}
		options = append(options, client.WithTLS(config))
	}
	tokens, err := loadTokens(f.tokenFile)
	if err != nil {
		return nil, err
	}
	token := strings.TrimSpace(os.Getenv(tokenVariable))
	if len(tokens) > 0 {
		token = tokens[0]
	}
	if token != "" {
		options = append(options, client.WithToken(token))
	}
	if f.insecureToken {
		options = append(options, client.WithInsecureToken())
	}
	return options, nil
}

func (f *connectFlags) loadTLS() (config *tls.Config, err error) {
	config = &tls.Config{ServerName: f.serverName}
	if f.cert != "" || f.key != "" {
		config.Certificates, err = loadCertificate(f.cert, f.key)
	}
	if err == nil && f.ca != "" {
		config.RootCAs, err = loadAuthorities("--tls-ca", f.ca)
	}
	return config, err
}
