package main

import (
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"strings"

	"github.com/spf13/pflag"

	"github.com/sudokutrace/sudokutrace/server"
)

// securityFlags name the files that say whom a server admits.
type securityFlags struct {
	cert, key, clientCA, tokens string
}

func (f *securityFlags) register(flags *pflag.FlagSet) {
	flags.StringVar(&f.cert, "tls-cert", "", "serve TLS on both ports with the certificate in this PEM `file`")
	flags.StringVar(&f.key, "tls-key", "", "PEM `file` with the key of --tls-cert")
	flags.StringVar(&f.clientCA, "client-ca", "", "admit only clients with a certificate from an authority in this PEM `file`")
	flags.StringVar(&f.tokens, "token-file", "", "admit only calls with one of the bearer tokens in this `file`, one a line")
}

func (f *securityFlags) apply(config *server.Config) (err error) {
	if config.TLS, err = f.loadTLS(); err != nil {
		return err
	}
	config.Tokens, err = f.loadTokens()
	return err
}

func (f *securityFlags) loadTLS() (*tls.Config, error) {
	if f.cert == "" && f.key == "" && f.clientCA == "" {
		return nil, nil
	}
	if f.cert == "" || f.key == "" {
		return nil, errors.New("TLS needs both --tls-cert and --tls-key")
	}
	certificate, err := tls.LoadX509KeyPair(f.cert, f.key)
	if err != nil {
		return nil, fmt.Errorf("--tls-cert and --tls-key: %w", err)
	}
	config := &tls.Config{Certificates: []tls.Certificate{certificate}}
	if f.clientCA == "" {
		return config, nil
	}
	authorities, err := os.ReadFile(f.clientCA)
	if err != nil {
		return nil, fmt.Errorf("--client-ca: %w", err)
	}
	config.ClientAuth, config.ClientCAs = tls.RequireAndVerifyClientCert, x509.NewCertPool()
	if !config.ClientCAs.AppendCertsFromPEM(authorities) {
		return nil, fmt.Errorf("--client-ca: %s holds no PEM certificate", f.clientCA)
	}
	return config, nil
}

func (f *securityFlags) loadTokens() ([]string, error) {
	if f.tokens == "" {
		return nil, nil
	}
	text, err := os.ReadFile(f.tokens)
	if err != nil {
		return nil, fmt.Errorf("--token-file: %w", err)
	}
	var tokens []string
	for line := range strings.Lines(string(text)) {
		if line = strings.TrimSpace(line); line != "" && !strings.HasPrefix(line, "#") {
			tokens = append(tokens, line)
		}
	}
	if len(tokens) == 0 { // which would admit everyone
		return nil, fmt.Errorf("--token-file: %s holds no token", f.tokens)
	}
	return tokens, nil
}

// warnIfExposed says what is amiss with a port that other machines can reach.
func warnIfExposed(logger *slog.Logger, config server.Config) {
	switch hasTokens := len(config.Tokens) > 0; {
	case hasTokens && config.TLS == nil:
		logger.Warn("tokens travel in the clear: set --tls-cert and --tls-key, unless a proxy encrypts them")
	case !hasTokens && (config.TLS == nil || config.TLS.ClientCAs == nil):
		logger.Warn("anyone who can reach this port may call it: see --token-file and --client-ca")
	}
}
