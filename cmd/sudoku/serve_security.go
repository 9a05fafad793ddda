package main

import (
	"crypto/tls"
	"log/slog"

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
	config.Tokens, err = loadTokens(f.tokens)
	return err
}

func (f *securityFlags) loadTLS() (*tls.Config, error) {
	if f.cert == "" && f.key == "" && f.clientCA == "" {
		return nil, nil
	}
	certificates, err := loadCertificate(f.cert, f.key)
	config := &tls.Config{Certificates: certificates}
	if err == nil && f.clientCA != "" {
		config.ClientAuth = tls.RequireAndVerifyClientCert
		config.ClientCAs, err = loadAuthorities("--client-ca", f.clientCA)
	}
	return config, err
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
